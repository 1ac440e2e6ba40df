package org.earworm.searcher;

import org.earworm.melody.Melody;

/**
 * A song of the catalog. The texts are as in a {@link Match}.
 *
 * @param melody its likeliest one
 */
public record Tune(
    String id, String source, String title, String artist, String link, Melody melody) {}
