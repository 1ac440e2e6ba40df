package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.hearing.Listener;
import org.earworm.audio.network.Network;
import org.earworm.audio.onset.OnsetDetector;
import org.earworm.audio.onset.OnsetFeatures;
import org.earworm.audio.pitch.PitchTracker;
import org.earworm.audio.pitch.SoloCandidates;
import org.earworm.bench.corpus.Folders;
import org.earworm.bench.corpus.SungNotes;
import org.earworm.bench.corpus.Take;
import org.earworm.bench.measure.NoteTally;
import org.earworm.bench.sound.Room;

/** Fits the pitch network, then the onset network on what that one hears. */
public final class FitHearing {
  static final Path RESOURCES = Path.of("audio/src/main/resources/org/earworm/audio/network");
  private static final String CREDIT =
      """
      Written by `bench/run fit-hearing`; docs/hearing.md has the method.
      Fitted on SSVD v2.0 (X. Wang and others), MIR-QBSH (J.-S. Roger Jang),
      and melodies of POP909 (Music X Lab).""";

  private static final double PITCH_LABEL_SECONDS = 0.032;

  private FitHearing() {}

  public static void run(Path data) throws IOException {
    List<Take> takes = Rehearsal.takes(data);
    PitchTracker tracker = new PitchTracker(fitPitch(takes, data), SoloCandidates::new);
    Listener listener = new Listener(tracker, new OnsetDetector(fitOnsets(takes, tracker)));
    System.out.println(
        "held-out singing: " + NoteTally.of(SungNotes.heldOut(data), listener).onsetF());
  }

  private static Network fitPitch(List<Take> takes, Path data) throws IOException {
    List<PitchLesson> lessons = new ArrayList<>();
    takes.parallelStream().map(PitchLesson::of).forEachOrdered(lessons::addAll);
    List<Path> labels = Folders.find(data.resolve("hums/mir-qbsh"), ".pv");
    Random random = new Random(5);
    for (Path file : labels.subList(0, labels.size() / 3)) {
      double[] semitones = Folders.rows(file).stream().mapToDouble(row -> row[0]).toArray();
      Recording hum = AudioFiles.read(Folders.beside(file, ".wav"));
      for (Recording version : List.of(hum, hum, Room.any(hum, random), Room.any(hum, random))) {
        lessons.addAll(PitchLesson.of(version, semitones, PITCH_LABEL_SECONDS));
      }
    }
    Trainer trainer = new Trainer(SoloCandidates.FEATURES, 32, 16, 1);
    Network network = trainer.fit(lessons, 50_000);
    trainer.write(RESOURCES.resolve("pitch.txt"), CREDIT);
    return network;
  }

  private static Network fitOnsets(List<Take> takes, PitchTracker tracker) throws IOException {
    List<OnsetLesson> lessons = new ArrayList<>();
    IntStream.range(0, takes.size())
        .parallel()
        .mapToObj(
            i ->
                OnsetLesson.of(
                    takes.get(i), tracker, i % 4 == 0 ? takes.get(i).instrument() : Instrument.ANY))
        .forEachOrdered(lessons::addAll);
    Trainer trainer = new Trainer(OnsetFeatures.COUNT, 64, 32, 1);
    Network network = trainer.fit(lessons, 30_000);
    trainer.write(RESOURCES.resolve("onset.txt"), CREDIT);
    return network;
  }
}
