package org.earworm.indexer.edit;

import org.earworm.index.manifest.SongSignature;
import org.earworm.melody.Melody;

/**
 * A corrected song's own title, and a hash of its pitches.
 *
 * @param pitchesHash its {@link SongSignature#pitches}, in hexadecimal
 */
public record SongFingerprint(String title, String pitchesHash) {
  public static SongFingerprint of(String title, Melody melody) {
    return new SongFingerprint(title, Integer.toHexString(SongSignature.pitchesOf(melody)));
  }

  /** Returns the song's signature, as far as this gives it. */
  public SongSignature signature(long content) {
    int pitches =
        pitchesHash.matches("\\p{XDigit}{1,8}") ? Integer.parseUnsignedInt(pitchesHash, 16) : 0;
    return new SongSignature(content, title.hashCode(), pitches, 0);
  }
}
