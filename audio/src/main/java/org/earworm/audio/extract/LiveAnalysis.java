package org.earworm.audio.extract;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.salience.FrameEstimate;
import org.earworm.audio.salience.GrowingSpectrum;
import org.earworm.audio.salience.LogSpectrum;
import org.earworm.audio.salience.NoteDecoder;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.melody.contour.PitchTrack;

/**
 * Follows a recording as it grows. Each update runs the networks once, on the newest sound and a
 * little before it, and serves both the pitch trace and any search. Not thread-safe.
 */
public final class LiveAnalysis {
  /** Often enough for a pitch trace to look live. */
  public static final int TRACE_UPDATES_PER_SECOND = 5;

  /** The newest estimates are made again at the next update, with the sound that follows them. */
  private static final int REVISED_FRAMES = 3 * FrameEstimate.PER_SECOND / 5;

  /** The frames before those that the networks also see. */
  private static final int CONTEXT_FRAMES = FrameEstimate.PER_SECOND;

  /** The frames before those that set the noise floor and the level. */
  private static final int FLOOR_FRAMES = 4 * FrameEstimate.PER_SECOND;

  /** The newest pitches are held back, because later sound may change them. */
  private static final int UNSETTLED_PITCHES = 8;

  private final GrowingSpectrum spectrum;
  private final Instrument hint;
  private final List<FrameEstimate> frames = new ArrayList<>();
  private int pitchesReturned;

  public LiveAnalysis(int sampleRate, Instrument hint) {
    spectrum = new GrowingSpectrum(sampleRate);
    this.hint = hint;
  }

  /** Returns the time of the first pitch that {@link #update} will return. */
  public double seconds() {
    return PitchTrack.seconds(pitchesReturned);
  }

  /** Returns whether enough has been recorded for the next update of a pitch trace. */
  public boolean isDue(double recordedSeconds) {
    return recordedSeconds - frames.size() / (double) FrameEstimate.PER_SECOND
        >= 1.0 / TRACE_UPDATES_PER_SECOND;
  }

  /**
   * Hears the new sound, and returns the pitch of each new 10 ms, or NaN where there is none.
   *
   * @param samplesFrom returns the samples from a given time in seconds to the current end
   */
  public float[] update(DoubleFunction<float[]> samplesFrom) {
    boolean isSilent = spectrum.extend(samplesFrom);
    int from = Math.max(0, frames.size() - REVISED_FRAMES - CONTEXT_FRAMES);
    int kept = from == 0 ? 0 : from + CONTEXT_FRAMES;
    List<FrameEstimate> latest = spectrum.track(hint, Math.max(0, from - FLOOR_FRAMES), from);
    frames.subList(kept, frames.size()).clear();
    frames.addAll(latest.subList(kept - from, latest.size()));

    PitchTrack track = NoteDecoder.pitchTrack(latest);
    // The pitch track has two frames for each estimate.
    int first = pitchesReturned - 2 * from;
    float[] pitches = new float[Math.max(0, track.frames() - UNSETTLED_PITCHES - first)];
    for (int i = 0; i < pitches.length; i++) {
      pitches[i] = isSilent ? Float.NaN : track.semitones(first + i);
    }
    pitchesReturned += pitches.length;
    return pitches;
  }

  /** Returns the analysis of a recording, which must be all that the updates have heard. */
  public QueryAnalysis of(Recording soFar) {
    NormalisedSignal signal = NormalisedSignal.of(soFar.samples(), soFar.sampleRate());
    return new QueryAnalysis(
        SoloAnalysis.of(soFar, signal, new ArrayList<>(frames)),
        signal,
        () -> new LogSpectrum(signal));
  }
}
