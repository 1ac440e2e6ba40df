package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.mix.LeadCandidates;
import org.earworm.audio.onset.OnsetFeatures;
import org.earworm.audio.pitch.PitchTracker;
import org.earworm.melody.numeric.MultilayerPerceptron;

/** Trains the pitch and onset networks that extract the lead melody from a mix. */
public final class FitMixNetworks {
  private static final Path RESOURCES =
      Path.of("audio/src/main/resources/org/earworm/audio/network");
  private static final String CREDIT =
      """
      Written by `bench/run fit-lead`; docs/recordings.md has the method.
      Fitted on SSVD v2.0 (X. Wang and others) and MIR-QBSH (J.-S. Roger Jang), over renderings
      of arrangements by various sequencers.""";

  private FitMixNetworks() {}

  public static void run(Path data) throws IOException {
    List<MixTrainingSet.TrainingMix> mixes = MixTrainingSet.build(data);
    PitchTracker tracker = new PitchTracker(fitPitch(mixes), LeadCandidates::new);
    List<OnsetExample> examples = new ArrayList<>();
    mixes.parallelStream()
        .map(mix -> OnsetExample.of(mix.labelled(), tracker, Instrument.ANY))
        .forEachOrdered(examples::addAll);
    AdamTrainer trainer = new AdamTrainer(OnsetFeatures.COUNT, 64, 32, 1);
    trainer.fit(examples, 20_000);
    trainer.write(RESOURCES.resolve("lead-onset.txt"), CREDIT);
  }

  private static MultilayerPerceptron fitPitch(List<MixTrainingSet.TrainingMix> mixes)
      throws IOException {
    List<PitchExample> examples = new ArrayList<>();
    mixes.parallelStream().map(PitchExample::of).forEachOrdered(examples::addAll);
    AdamTrainer trainer = new AdamTrainer(LeadCandidates.FEATURES, 80, 32, 1);
    MultilayerPerceptron network = trainer.fit(examples, 100_000);
    trainer.write(RESOURCES.resolve("lead-pitch.txt"), CREDIT);
    return network;
  }
}
