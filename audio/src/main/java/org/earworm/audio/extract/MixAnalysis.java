package org.earworm.audio.extract;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.audio.extract.SoundStream.SoundOpener;
import org.earworm.audio.extract.SoundWindows.SoundWindow;
import org.earworm.audio.mix.LeadSegmenter;
import org.earworm.audio.salience.FrameEstimate;
import org.earworm.audio.salience.LeadTracker;
import org.earworm.audio.salience.LeadTracker.TrackedLead;
import org.earworm.audio.salience.NoteDecoder;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.contour.QueryLength;
import org.earworm.melody.pack.RecordingFeatures;

/** The front end's result for a mix: its lead voice, and its lead instrument. */
public record MixAnalysis(HeardLead voice, HeardLead instrument) {
  private static final int WINDOW_SECONDS = 30;
  private static final int MARGIN_SECONDS = 1;
  private static final int CHROMA_PER_SECOND = 10;

  /** The voice is the main lead if it sounds for this share of the instrument's time. */
  private static final double MIN_VOICE_SHARE = 0.3;

  /** The least onset probabilities of the main lead's two readings: see {@link LeadSegmenter}. */
  private static final double STRICT_ONSET = 0.5;

  private static final double EAGER_ONSET = 0.15;

  /** What the lesser lead counts for in the salience map. */
  private static final float OTHER_LEAD_WEIGHT = 0.7f;

  /** One lead. {@code salience} has the probability of each pitch class, for every 100 ms. */
  public record HeardLead(PitchAndOnsets performance, List<float[]> salience) {
    PitchContour contour() {
      return PitchContour.of(performance.pitch(), 0, performance.pitch().frames());
    }
  }

  public static MixAnalysis of(SoundOpener sound) throws IOException {
    try (SoundWindows windows = new SoundWindows(sound)) {
      return of(windows);
    }
  }

  static MixAnalysis of(SoundWindows windows) throws IOException {
    LeadBuilder voice = new LeadBuilder();
    LeadBuilder instrument = new LeadBuilder();
    for (Optional<SoundWindow> window = windows.next(WINDOW_SECONDS, MARGIN_SECONDS);
        window.isPresent();
        window = windows.next(WINDOW_SECONDS, MARGIN_SECONDS)) {
      LeadTracker.Leads leads = LeadTracker.fastest().track(window.get().sound());
      voice.append(window.get(), leads.voice());
      instrument.append(window.get(), leads.instrument());
    }
    return new MixAnalysis(voice.build(), instrument.build());
  }

  private boolean isSung() {
    return voice.contour().voicedSteps() >= MIN_VOICE_SHARE * instrument.contour().voicedSteps();
  }

  HeardLead mainLead() {
    return isSung() ? voice : instrument;
  }

  /**
   * Returns what is indexed: two readings of the main lead, one of the other, and their salience.
   *
   * @throws UnusableRecordingException if neither lead has a note
   */
  public ReferenceRecording toReference() {
    HeardLead main = mainLead();
    HeardLead other = isSung() ? instrument : voice;
    List<Melody> lines =
        usable(
            Stream.of(
                LeadSegmenter.notes(main.performance, STRICT_ONSET),
                LeadSegmenter.notes(main.performance, EAGER_ONSET),
                LeadSegmenter.notes(other.performance, STRICT_ONSET)));
    if (lines.isEmpty()) {
      throw new UnusableRecordingException(RecordingProblem.NOISY, "No tune was heard in it.");
    }
    return reference(lines, main.contour(), main.salience, other.salience);
  }

  /** Like {@link #toReference}, but known lines take the voice's place. */
  ReferenceRecording withKnownMelody(List<Melody> known) {
    PitchContour contour =
        PitchContour.of(
            known.get(0), Math.max(1, voice.salience.size()) * LeadSalience.STEPS_PER_FRAME);
    Melody riff = LeadSegmenter.notes(instrument.performance, STRICT_ONSET);
    return reference(
        usable(Stream.concat(known.stream(), Stream.of(riff))),
        contour,
        Arrays.asList(LeadSalience.probabilitiesOf(contour)),
        instrument.salience);
  }

  private static List<Melody> usable(Stream<Melody> lines) {
    return lines
        .filter(line -> line.size() >= QueryLength.MIN_NOTES)
        .distinct()
        .collect(Collectors.toList());
  }

  private static ReferenceRecording reference(
      List<Melody> lines, PitchContour contour, List<float[]> main, List<float[]> other) {
    float[][] frames = new float[main.size()][];
    for (int frame = 0; frame < frames.length; frame++) {
      frames[frame] = main.get(frame).clone();
      for (int pitchClass = 0;
          frame < other.size() && pitchClass < LeadSalience.CLASSES;
          pitchClass++) {
        frames[frame][pitchClass] += OTHER_LEAD_WEIGHT * other.get(frame)[pitchClass];
      }
    }
    return new ReferenceRecording(
        lines, new RecordingFeatures(false, 0, contour, LeadSalience.of(frames)));
  }

  private static final class LeadBuilder {
    private final PerformanceBuilder performance = new PerformanceBuilder();
    private final List<float[]> salience = new ArrayList<>();

    void append(SoundWindow window, TrackedLead lead) {
      performance.append(window, NoteDecoder.decode(lead.frames()));
      int count = FrameEstimate.PER_SECOND / CHROMA_PER_SECOND;
      int end = Math.min(window.toFrame(CHROMA_PER_SECOND), lead.frames().size() / count);
      for (int step = window.fromFrame(CHROMA_PER_SECOND); step < end; step++) {
        float[] classes = new float[LeadSalience.CLASSES];
        int lowest = LeadSalience.classOf(TrackedLead.semitones(0));
        for (int frame = step * count; frame < (step + 1) * count; frame++) {
          float[] posterior = lead.posterior()[frame];
          for (int pitch = 0; pitch < posterior.length - 1; pitch++) {
            classes[(lowest + pitch) % LeadSalience.CLASSES] += posterior[pitch] / count;
          }
        }
        salience.add(classes);
      }
    }

    HeardLead build() {
      return new HeardLead(performance.build(), salience);
    }
  }
}
