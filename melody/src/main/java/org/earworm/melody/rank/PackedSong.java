package org.earworm.melody.rank;

import java.util.List;
import java.util.stream.Collectors;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.Line;

/** A song of a {@link CatalogPack}. It has at least one line, and its likeliest melody first. */
public record PackedSong(
    String title, String artist, int titleWords, int artistWords, List<Line> packedLines)
    implements Namesake {
  @Override
  public long number() {
    return packedLines.get(0).song();
  }

  @Override
  public List<Melody> lines() {
    return packedLines.stream().map(line -> line.notes().unpack()).collect(Collectors.toList());
  }
}
