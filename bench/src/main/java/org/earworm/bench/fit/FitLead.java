package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.mix.LeadCandidates;
import org.earworm.audio.network.Network;
import org.earworm.audio.onset.OnsetFeatures;
import org.earworm.audio.pitch.PitchTracker;

/** Fits the two networks that hear the leading melody of a mix. */
public final class FitLead {
  private static final String CREDIT =
      """
      Written by `bench/run fit-lead`; docs/recordings.md has the method.
      Fitted on SSVD v2.0 (X. Wang and others) and MIR-QBSH (J.-S. Roger Jang), over renderings
      of arrangements by various sequencers.""";

  private FitLead() {}

  public static void run(Path data) throws IOException {
    List<MixRehearsal.Mix> mixes = MixRehearsal.mixes(data);
    PitchTracker tracker = new PitchTracker(fitPitch(mixes), LeadCandidates::new);
    List<OnsetLesson> lessons = new ArrayList<>();
    mixes.parallelStream()
        .map(mix -> OnsetLesson.of(mix.take(), tracker, Instrument.ANY))
        .forEachOrdered(lessons::addAll);
    Trainer trainer = new Trainer(OnsetFeatures.COUNT, 64, 32, 1);
    trainer.fit(lessons, 20_000);
    trainer.write(FitHearing.RESOURCES.resolve("lead-onset.txt"), CREDIT);
  }

  private static Network fitPitch(List<MixRehearsal.Mix> mixes) throws IOException {
    List<PitchLesson> lessons = new ArrayList<>();
    mixes.parallelStream().map(PitchLesson::of).forEachOrdered(lessons::addAll);
    Trainer trainer = new Trainer(LeadCandidates.FEATURES, 80, 32, 1);
    Network network = trainer.fit(lessons, 100_000);
    trainer.write(FitHearing.RESOURCES.resolve("lead-pitch.txt"), CREDIT);
    return network;
  }
}
