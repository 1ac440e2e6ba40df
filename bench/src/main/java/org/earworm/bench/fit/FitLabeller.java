package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.LabelledRecording;
import org.earworm.bench.corpus.SsvdCorpus;
import org.earworm.bench.label.OnsetDetector;
import org.earworm.bench.label.OnsetFeatures;
import org.earworm.bench.label.PitchOnsetExtractor;
import org.earworm.bench.label.PitchTracker;
import org.earworm.bench.label.SoloCandidates;
import org.earworm.bench.measure.NoteAccuracy;
import org.earworm.bench.sound.RoomSimulator;
import org.earworm.melody.numeric.MultilayerPerceptron;

/** Trains the labeller's pitch network, and then its onset network on the resulting tracks. */
public final class FitLabeller {
  private static final Path RESOURCES = Path.of("bench/src/main/resources/org/earworm/bench/label");
  private static final String CREDIT =
      """
      Written by `bench/run fit-labeller`; docs/internals/hearing.md has the method.
      Fitted on SSVD v2.0 (X. Wang and others), MIR-QBSH (J.-S. Roger Jang),
      and melodies of POP909 (Music X Lab).""";

  private static final double PITCH_LABEL_SECONDS = 0.032;

  private static final int HUM_STRIDE = 9;

  private FitLabeller() {}

  public static void run(Path data) throws IOException {
    List<LabelledRecording> recordings = SoloTrainingSet.build(data);
    PitchTracker tracker = new PitchTracker(fitPitch(recordings, data), SoloCandidates::new);
    PitchOnsetExtractor extractor =
        new PitchOnsetExtractor(tracker, new OnsetDetector(fitOnsets(recordings, tracker)));
    System.out.println(
        "held-out singing: "
            + NoteAccuracy.of(SsvdCorpus.heldOut(data), extractor).onsetFMeasure());
  }

  private static MultilayerPerceptron fitPitch(List<LabelledRecording> recordings, Path data)
      throws IOException {
    List<PitchExample> examples = new ArrayList<>();
    recordings.parallelStream().map(PitchExample::of).forEachOrdered(examples::addAll);
    Random random = new Random(5);
    List<HumCorpus.LabelledHum> hums = HumCorpus.forFitting(data);
    for (int i = 0; i < hums.size(); i += HUM_STRIDE) {
      Path file = DataFiles.withSuffix(hums.get(i).file(), ".pv");
      if (Files.notExists(file)) {
        continue;
      }
      double[] semitones =
          DataFiles.readNumberRows(file).stream().mapToDouble(row -> row[0]).toArray();
      Recording hum = hums.get(i).recording();
      for (Recording variant :
          List.of(
              hum,
              hum,
              RoomSimulator.degradeRandomly(hum, random),
              RoomSimulator.degradeRandomly(hum, random))) {
        examples.addAll(PitchExample.of(variant, semitones, PITCH_LABEL_SECONDS));
      }
    }
    AdamTrainer trainer = new AdamTrainer(SoloCandidates.FEATURES, 32, 16, 1);
    MultilayerPerceptron network = trainer.fit(examples, 50_000);
    trainer.write(RESOURCES.resolve("pitch.txt"), CREDIT);
    return network;
  }

  private static MultilayerPerceptron fitOnsets(
      List<LabelledRecording> recordings, PitchTracker tracker) throws IOException {
    List<OnsetExample> examples = new ArrayList<>();
    IntStream.range(0, recordings.size())
        .parallel()
        .mapToObj(
            i ->
                OnsetExample.of(
                    recordings.get(i),
                    tracker,
                    i % 4 == 0 ? recordings.get(i).instrument() : Instrument.ANY))
        .forEachOrdered(examples::addAll);
    AdamTrainer trainer = new AdamTrainer(OnsetFeatures.COUNT, 64, 32, 1);
    MultilayerPerceptron network = trainer.fit(examples, 30_000);
    trainer.write(RESOURCES.resolve("onset.txt"), CREDIT);
    return network;
  }
}
