package org.earworm.melody.contour;

import java.util.HashSet;
import java.util.Set;
import org.earworm.melody.Melody;

/**
 * The set of interval n-grams (shingles) in one or more melodies. It detects copies of a melody
 * regardless of key, timing and position.
 */
public final class IntervalShingles {
  private final int intervalsPerShingle;
  private final Set<Long> shingles = new HashSet<>();

  /** Creates an empty set whose shingles have the given number of intervals, at most eight. */
  public IntervalShingles(int intervalsPerShingle) {
    this.intervalsPerShingle = intervalsPerShingle;
  }

  /** Adds a melody's shingles. Repeated pitches count once, since versions differ most in those. */
  public IntervalShingles add(Melody melody) {
    long shingle = 0;
    int length = 0;
    for (int i = 1; i < melody.size(); i++) {
      long interval =
          Math.round(melody.note(i).pitchSemitones() - melody.note(i - 1).pitchSemitones());
      if (interval != 0) {
        shingle = shingle << Byte.SIZE | (interval & 0xFF);
        if (++length >= intervalsPerShingle) {
          shingles.add(shingle << (Long.SIZE - intervalsPerShingle * Byte.SIZE));
        }
      }
    }
    return this;
  }

  /**
   * Returns four 16-bit MinHash values (Broder, 1997), or zero if there are no shingles. Two sets
   * agree in each value with the probability of their Jaccard similarity.
   */
  public long sketch() {
    long sketch = 0;
    for (int seed = 1; seed <= Long.SIZE / Short.SIZE && !shingles.isEmpty(); seed++) {
      long least = Long.MAX_VALUE;
      for (long shingle : shingles) {
        long hash = (shingle ^ shingle >>> 32 ^ seed) * 0x9E3779B97F4A7C15L;
        hash = (hash ^ hash >>> 29) * 0xBF58476D1CE4E5B9L;
        least = Math.min(least, hash ^ hash >>> 32);
      }
      sketch = sketch << Short.SIZE | (least & 0xFFFF);
    }
    return sketch;
  }

  /** Returns whether two {@linkplain #sketch sketches} agree in any of their values. */
  public static boolean overlap(long sketch, long other) {
    for (int shift = 0; shift < Long.SIZE && sketch != 0; shift += Short.SIZE) {
      if ((short) ((sketch ^ other) >>> shift) == 0) {
        return true;
      }
    }
    return false;
  }

  public int size() {
    return shingles.size();
  }

  /**
   * Returns the fraction of these shingles that the other set contains, or zero if this is empty.
   */
  public double containmentIn(IntervalShingles other) {
    return shingles.stream().filter(other.shingles::contains).count()
        / (double) Math.max(1, size());
  }
}
