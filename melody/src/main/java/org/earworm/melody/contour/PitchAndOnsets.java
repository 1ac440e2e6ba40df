package org.earworm.melody.contour;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/**
 * The pitch track and candidate onsets of a recording. Uncertain onsets are kept, so that the
 * alignment can choose the note boundaries separately for each song.
 *
 * @param onsets in time order, each followed by at least one voiced frame before the next
 */
public record PitchAndOnsets(PitchTrack pitch, List<Onset> onsets, SalienceMap salience)
    implements HeardTune, OnsetTimes {
  /** A note ends after this many consecutive unvoiced frames. */
  private static final int RELEASE_FRAMES = 10;

  /** A singer who is silent for longer than this may have stopped to think. */
  private static final int LONG_PAUSE_FRAMES = 200;

  private static final double DEFAULT_MIN_PROBABILITY = 0.4;

  /** Creates a performance whose pitch track is certain. */
  public PitchAndOnsets(PitchTrack pitch, List<Onset> onsets) {
    this(pitch, onsets, SalienceMap.of(pitch));
  }

  /** Returns the most likely notes. */
  public Melody melody() {
    return melody(DEFAULT_MIN_PROBABILITY);
  }

  /** Returns the notes that start at the onsets with at least the given probability. */
  public Melody melody(double minProbability) {
    List<Onset> likelyOnsets = new ArrayList<>(onsets);
    likelyOnsets.removeIf(onset -> onset.probability() < minProbability);
    List<Note> notes = new ArrayList<>();
    for (int i = 0; i < likelyOnsets.size(); i++) {
      int nextFrame =
          i + 1 < likelyOnsets.size() ? likelyOnsets.get(i + 1).frame() : pitch.frames();
      notes.add(note(likelyOnsets.get(i).frame(), nextFrame));
    }
    return Melody.of(notes);
  }

  /**
   * Returns the note that starts at frame {@code from} and ends no later than frame {@code limit}.
   * Its pitch is the median of its voiced frames.
   */
  public Note note(int from, int limit) {
    int end = from;
    for (int frame = from; frame < limit; frame++) {
      if (pitch.isVoiced(frame)) {
        end = frame + 1;
      } else if (end > from && frame - end >= RELEASE_FRAMES) {
        break;
      }
    }
    float[] pitches = pitch.sortedPitches(from, end);
    return new Note(
        PitchTrack.seconds(from), PitchTrack.seconds(end - from), pitches[pitches.length / 2]);
  }

  /**
   * Returns the frame of an onset, or the end of the recording for an index past the last onset.
   */
  public int onsetFrame(int onset) {
    return onset < onsets.size() ? onsets.get(onset).frame() : pitch.frames();
  }

  @Override
  public double onsetSeconds(int onset) {
    return PitchTrack.seconds(onsetFrame(onset));
  }

  @Override
  public boolean isFollowedByLongPause(int onset) {
    int from = onsetFrame(onset);
    int to = onsetFrame(onset + 1);
    return to - from > LONG_PAUSE_FRAMES
        && to - from - pitch.sortedPitches(from, to).length > LONG_PAUSE_FRAMES;
  }

  /**
   * Returns whether a long pause or the end follows an onset, so that its note's length is unknown.
   */
  public boolean isOpenEnded(int onset) {
    return onset + 1 == onsets.size() || isFollowedByLongPause(onset);
  }
}
