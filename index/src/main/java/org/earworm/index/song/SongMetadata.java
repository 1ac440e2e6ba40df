package org.earworm.index.song;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.earworm.files.DelimitedTable;
import org.earworm.index.manifest.ContentHash;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.store.IndexFormat;
import org.earworm.symbolic.score.SongFields;

/**
 * A song's id, place and label.
 *
 * @param source the file's path relative to the indexed folder, with {@code /} as separator
 * @param address the file's {@linkplain FileLocation#addressFrom address}; empty for a
 *     contribution, and for a song from index format 1
 * @param chart a score's {@link ChartText}; otherwise empty
 */
public record SongMetadata(
    String id, String source, SongLabel label, String address, SongMedia media, String chart) {
  /** Creates the metadata of a song whose file is never served. */
  public SongMetadata(String id, String source, SongLabel label) {
    this(id, source, label, "", SongMedia.NONE, "");
  }

  /** Returns a stable id for an address: the start of its SHA-256 hash, in hexadecimal. */
  public static String idOf(String address) {
    return ContentHash.ofText(address);
  }

  /** Returns the index term for a source. Different spellings of one path give the same term. */
  public static String sourceKey(String source) {
    return idOf(DelimitedTable.path(source));
  }

  /** Returns this metadata as stored fields, by field name. */
  public Map<String, String> fields() {
    Map<String, String> fields = new TreeMap<>(media.fields());
    if (!address.isEmpty()) {
      fields.put("address", address);
    }
    if (!chart.isEmpty()) {
      fields.put("chart", chart);
    }
    if (!label.fields().values().isEmpty()) {
      fields.put("fields", label.fields().encode());
    }
    fields.putAll(
        Map.of(
            IndexFormat.ID,
            id,
            "source",
            source,
            "title",
            label.title(),
            "artist",
            label.artist(),
            "link",
            label.link(),
            "alias",
            label.alias(),
            "credited",
            String.valueOf(label.credited())));
    return fields;
  }

  /** Reads the metadata from the stored fields that {@link #fields} returns. */
  public static SongMetadata of(UnaryOperator<String> field) {
    return new SongMetadata(
        field.apply(IndexFormat.ID),
        field.apply("source"),
        new SongLabel(
            field.apply("title"),
            field.apply("artist"),
            field.apply("link"),
            field.apply("alias"),
            Boolean.parseBoolean(field.apply("credited")),
            SongFields.decode(field.apply("fields"))),
        field.apply("address"),
        SongMedia.of(field),
        field.apply("chart"));
  }
}
