package org.earworm.android.state;

import org.earworm.melody.rank.Overlay;

/**
 * A song that was found.
 *
 * @param artist empty if unknown
 * @param confidence from 0 to 1
 */
public record Result(String title, String artist, double confidence, Overlay passage) {}
