package org.earworm.melody.align;

/**
 * For each column, the best alignment that ends there: its score, and how far the query lies above
 * the song in pitch and in note length. All are in {@link Units}.
 */
@SuppressWarnings("ArrayRecordComponent") // The hot loop's own arrays; never compared.
public record Row(short[] score, short[] key, short[] tempo) {
  Row(int columns) {
    this(new short[columns], new short[columns], new short[columns]);
  }
}
