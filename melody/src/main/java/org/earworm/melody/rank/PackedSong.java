package org.earworm.melody.rank;

import java.util.List;
import org.earworm.melody.pack.Imprint;
import org.earworm.melody.pack.Line;

/** A song of a {@link CatalogPack}. */
public record PackedSong(
    String title,
    String artist,
    int titleWords,
    int artistWords,
    List<Line> packedLines,
    Imprint imprint)
    implements Namesake {}
