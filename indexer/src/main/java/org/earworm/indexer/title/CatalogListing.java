package org.earworm.indexer.title;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.earworm.index.manifest.ContentHash;
import org.earworm.indexer.title.CatalogCsv.CatalogRow;
import org.earworm.melody.pack.SongOrigin;

/**
 * The catalog rows for one file and for the songs inside it.
 *
 * @param rows keyed by the suffix after the file's path: empty, {@code #3} or {@code /inner.mid}.
 *     Each is decoded when it is needed, since an archive may have very many.
 * @param sources the ids of the catalogs on disk that the rows come from
 * @param unreadable the ids of the catalogs above the file that could not be read
 */
public record CatalogListing(
    SortedMap<String, Supplier<CatalogRow>> rows, List<String> sources, List<String> unreadable) {
  public static final CatalogListing NONE = new CatalogListing(Collections.emptySortedMap());

  private static final String MARK = "@";

  CatalogListing(SortedMap<String, Supplier<CatalogRow>> rows) {
    this(rows, List.of(), List.of());
  }

  CatalogRow row() {
    return rows.getOrDefault("", () -> CatalogRow.NONE).get();
  }

  public boolean hasTitle() {
    return !row().names().title().isEmpty();
  }

  /** Returns whether the catalog declares the file a solo or a mix. */
  public Optional<SongOrigin> origin() {
    return row().origin();
  }

  /** Returns the listing for one tune in this ABC file. */
  public CatalogListing tune(String number) {
    return within("#" + number);
  }

  /** Returns the listing for one file in this archive. */
  public CatalogListing member(String path) {
    return within("/" + CatalogCsv.key(path));
  }

  private CatalogListing within(String key) {
    SortedMap<String, Supplier<CatalogRow>> found = new TreeMap<>();
    // Both '#' and '/' come before '0'.
    rows.subMap(key, key + '0')
        .forEach(
            (path, row) -> {
              String suffix = path.substring(key.length());
              if (suffix.isEmpty() || suffix.startsWith("#") || suffix.startsWith("/")) {
                found.put(suffix, row);
              }
            });
    return new CatalogListing(found);
  }

  /** Returns these rows, with missing rows and empty cells taken from {@code fallback}. */
  public CatalogListing orElse(CatalogListing fallback) {
    if (rows.isEmpty() || fallback.rows.isEmpty()) {
      return rows.isEmpty() ? fallback : this;
    }
    SortedMap<String, Supplier<CatalogRow>> merged = new TreeMap<>(rows);
    fallback.rows.forEach(
        (suffix, row) ->
            merged.merge(suffix, row, (own, other) -> () -> own.get().orElse(other.get())));
    return new CatalogListing(merged);
  }

  /** Returns a string that changes whenever any row does; empty if there is none. */
  public String digest() {
    String digest = "";
    for (var entry : rows.entrySet()) {
      CatalogRow row = entry.getValue().get();
      digest =
          ContentHash.ofText(
              String.join(
                  "\t",
                  digest,
                  entry.getKey(),
                  row.names().title(),
                  row.names().artist(),
                  row.link(),
                  row.origin().map(SongOrigin::label).orElse(""),
                  row.fields().encode()));
    }
    return digest;
  }

  /** Returns the ending for a file's stored digest that says which catalogs named the file. */
  public String sourcesMark() {
    return MARK + String.join(",", sources);
  }

  /**
   * Returns whether a catalog that named the file when it was indexed is now unreadable.
   *
   * @param recorded the file's stored digest. If that lacks a {@link #sourcesMark}, rows that have
   *     gone are put down to any unreadable catalog.
   * @param current the digest that the file would get now
   */
  public boolean hasLostSource(String recorded, String current) {
    int mark = recorded.lastIndexOf(MARK);
    return mark >= 0
        ? !Collections.disjoint(unreadable, List.of(recorded.substring(mark + 1).split(",", -1)))
        : !unreadable.isEmpty() && rows.isEmpty() && !current.startsWith(recorded);
  }
}
