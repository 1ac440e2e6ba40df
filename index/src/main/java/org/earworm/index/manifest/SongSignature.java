package org.earworm.index.manifest;

import java.util.HexFormat;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.IntervalShingles;

/**
 * What a song is recognised by when a file is read. It is stored, so the hashes must not change.
 *
 * @param content the {@link #contentOf} its file; zero if that is unknown
 * @param title the hash code of its title, before any correction
 * @param pitches the {@link #pitchesOf} its melody; zero if that and the title are unknown
 * @param sketch the {@link IntervalShingles#sketch} of its melody; zero if that is unknown
 */
public record SongSignature(long content, int title, int pitches, long sketch) {
  /** Unrelated tunes seldom share six intervals in a row. */
  private static final int SKETCH_INTERVALS = 6;

  public static SongSignature of(long content, String title, Melody melody) {
    return new SongSignature(
        content,
        title.hashCode(),
        pitchesOf(melody),
        new IntervalShingles(SKETCH_INTERVALS).add(melody).sketch());
  }

  /** Shortens either of the {@link FileHashes}. An unknown one gives zero. */
  public static long contentOf(String hash) {
    return hash.isEmpty()
        ? 0
        : HexFormat.fromHexDigitsToLong(hash.substring(hash.indexOf(' ') + 1));
  }

  /** Hashes the pitches in semitones. They are rounded to cents first, as an index stores them. */
  public static int pitchesOf(Melody melody) {
    int hash = 1;
    for (Note note : melody.notes()) {
      hash = 31 * hash + (int) Math.round(Math.round(note.pitchSemitones() * 100) / 100.0);
    }
    return hash;
  }

  public boolean hasMelody() {
    return pitches != 0;
  }

  /** Returns whether a song that has just been read has the same pitches. */
  public boolean hasPitchesOf(SongSignature read) {
    return pitches == read.pitches && (sketch == 0 || resembles(read));
  }

  /** Returns whether the melodies share much, as they do after an edit. */
  public boolean resembles(SongSignature other) {
    return IntervalShingles.overlap(sketch, other.sketch);
  }
}
