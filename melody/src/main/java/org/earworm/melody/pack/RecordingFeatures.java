package org.earworm.melody.pack;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.PitchContour;

/**
 * The data stored for a recording besides its notes. It is read only for the top results of a
 * search. The layout is part of the stored formats; see docs/internals/index-format.md.
 *
 * @param named whether a person supplied the title, and so identified the song
 * @param song the id of the song that this recording was sung for, or zero
 * @param salience that of a mix; empty for a solo
 */
public record RecordingFeatures(
    boolean named, long song, PitchContour contour, LeadSalience salience) {
  /** The empty features of a song that comes from a score. */
  public static final RecordingFeatures NONE =
      new RecordingFeatures(false, 0, new PitchContour(new float[0]), LeadSalience.NONE);

  private static final int HEADER_BYTES = 1 + Long.BYTES + Integer.BYTES;

  public SongOrigin origin() {
    return salience.frames() > 0
        ? SongOrigin.MIX
        : contour.steps() > 0 ? SongOrigin.SOLO : SongOrigin.SCORE;
  }

  /**
   * Returns a copy marked as identified by a person and linked to the given song id, or to none for
   * zero. Empty features are returned unchanged.
   */
  public RecordingFeatures namedFor(long linkedSong) {
    return contour.steps() == 0 ? this : new RecordingFeatures(true, linkedSong, contour, salience);
  }

  /** Returns a copy that is neither marked as identified nor linked to a song. */
  public RecordingFeatures unnamed() {
    return new RecordingFeatures(false, 0, contour, salience);
  }

  public byte[] encode() {
    if (contour.steps() == 0) {
      return new byte[0];
    }
    // A last byte tells a salience map from the chromagram that index format 1 has in its place.
    byte[] strengths =
        salience.frames() == 0
            ? new byte[0]
            : Arrays.copyOf(salience.bytes(), salience.frames() * LeadSalience.CLASSES + 1);
    ByteBuffer out =
        ByteBuffer.allocate(HEADER_BYTES + Short.BYTES * contour.steps() + strengths.length);
    out.put((byte) (named ? 1 : 0)).putLong(song).putInt(contour.steps());
    for (int step = 0; step < contour.steps(); step++) {
      // NaN rounds to zero.
      out.putShort((short) Math.round(100 * contour.semitones(step)));
    }
    return out.put(strengths).array();
  }

  public static RecordingFeatures decode(byte[] bytes) {
    if (bytes.length == 0) {
      return NONE;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    boolean named = in.get() == 1;
    long song = in.getLong();
    int steps = in.getInt();
    if (steps < 0 || steps > in.remaining() / Short.BYTES) {
      throw new IllegalArgumentException(
          "these " + bytes.length + " bytes are not the features of a recording");
    }
    float[] semitones = new float[steps];
    for (int step = 0; step < steps; step++) {
      int cents = in.getShort();
      semitones[step] = cents == 0 ? Float.NaN : cents / 100f;
    }
    PitchContour contour = new PitchContour(semitones);
    boolean isChromagram = in.hasRemaining() && in.remaining() % LeadSalience.CLASSES == 0;
    byte[] strengths =
        Arrays.copyOfRange(
            bytes, in.position(), bytes.length - in.remaining() % LeadSalience.CLASSES);
    return new RecordingFeatures(
        named,
        song,
        contour,
        isChromagram
            ? LeadSalience.of(LeadSalience.probabilitiesOf(contour))
            : new LeadSalience(strengths));
  }
}
