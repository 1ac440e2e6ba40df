package org.earworm.melody.contour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/**
 * What sounds in music with several parts, as probabilities for every 20 ms and MIDI pitch. It
 * decides on no notes, and leaves that to each song that it is matched with.
 */
public final class PianoRoll implements HeardTune {
  public static final int FRAMES_PER_SECOND = 50;
  public static final int PITCHES = 128;

  /** Later music is not searched with. */
  public static final int MAX_SECONDS = 60;

  /** Where a roll comes from, which decides how far it can be trusted. */
  public enum RollSource {
    /** The sound of a band, a piano or one player. */
    PLAYERS,
    /** The sound of a record, in which a voice or an instrument leads. */
    RECORD,
    /** The notes of a file or a keyboard. */
    NOTES
  }

  /**
   * One frame. An onset's probability is spread over about three frames.
   *
   * @param melody that the melody sounds at each pitch
   * @param melodyOnsets that it starts a note there
   * @param onsets that any part does
   */
  @SuppressWarnings("ArrayRecordComponent") // Used directly by hot loops; never compared.
  public record RollFrame(float[] melody, float[] melodyOnsets, float[] onsets) {
    public RollFrame() {
      this(new float[PITCHES], new float[PITCHES], new float[PITCHES]);
    }
  }

  private final RollSource source;
  private final List<RollFrame> frames;

  public PianoRoll(RollSource source, List<RollFrame> frames) {
    this.source = source;
    this.frames = frames;
  }

  /** Returns the roll of known notes, from the first of them on, of which some are the melody. */
  public static PianoRoll of(Melody melody, List<Note> notes) {
    double start = notes.stream().mapToDouble(Note::onsetSeconds).min().orElse(0);
    double end = notes.stream().mapToDouble(Note::endSeconds).max().orElse(0);
    List<RollFrame> frames = new ArrayList<>();
    while (frames.size() <= Math.min(MAX_SECONDS, end - start) * FRAMES_PER_SECOND + 1) {
      frames.add(new RollFrame());
    }
    for (Note note : notes) {
      int frame = frameAt(note.onsetSeconds() - start);
      if (frame < frames.size()) {
        frames.get(frame).onsets[pitchOf(note)] = 1;
      }
    }
    for (Note note : melody.notes()) {
      int first = frameAt(note.onsetSeconds() - start);
      int last =
          Math.min(frames.size() - 1, Math.max(first + 1, frameAt(note.endSeconds() - start) - 1));
      for (int frame = first; frame <= last; frame++) {
        frames.get(frame).melodyOnsets[pitchOf(note)] = frame == first ? 1 : 0;
        Arrays.fill(frames.get(frame).melody, 0);
        frames.get(frame).melody[pitchOf(note)] = 1;
      }
    }
    return new PianoRoll(RollSource.NOTES, frames);
  }

  private static int pitchOf(Note note) {
    return (int) Math.round(note.pitchSemitones());
  }

  public static int frameAt(double seconds) {
    return (int) Math.round(seconds * FRAMES_PER_SECOND);
  }

  public static double seconds(double frames) {
    return frames / FRAMES_PER_SECOND;
  }

  public RollSource source() {
    return source;
  }

  public int frames() {
    return frames.size();
  }

  public RollFrame frame(int frame) {
    return frames.get(frame);
  }
}
