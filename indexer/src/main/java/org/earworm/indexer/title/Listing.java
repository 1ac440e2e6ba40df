package org.earworm.indexer.title;

import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.earworm.melody.pack.Medium;

/**
 * What catalogs say of one file, and of the songs inside it.
 *
 * @param rows by what follows the file's path: nothing, {@code #3}, or {@code /inner.mid}
 */
public record Listing(SortedMap<String, Catalog.Row> rows) {
  public static final Listing NONE = new Listing(Collections.emptySortedMap());

  Catalog.Row row() {
    return rows.getOrDefault("", Catalog.Row.NONE);
  }

  public boolean givesTitle() {
    return !row().names().title().isEmpty();
  }

  /** What a recording is said to be. */
  public Optional<Medium> medium() {
    return row().medium();
  }

  /** These rows, which say that the file is a recording of this kind unless they know better. */
  public Listing orHeardAs(Medium medium) {
    Catalog.Row row = row();
    SortedMap<String, Catalog.Row> all = new TreeMap<>(rows);
    all.put(
        "",
        new Catalog.Row(
            row.number(),
            row.file(),
            row.names(),
            row.link(),
            row.medium().or(() -> Optional.of(medium))));
    return new Listing(all);
  }

  /** The row about a tune in this file. */
  public Listing tune(String number) {
    return below(rows, "#" + number, Function.identity());
  }

  /** The rows about a file in this archive. */
  public Listing member(String path) {
    return below(rows, "/" + Catalog.key(path), Function.identity());
  }

  /** These rows, and the others' wherever these have none. */
  public Listing orElse(Listing others) {
    SortedMap<String, Catalog.Row> all = new TreeMap<>(others.rows);
    all.putAll(rows);
    return new Listing(all);
  }

  /** The part of a table that is about one file. */
  static <T> Listing below(
      SortedMap<String, T> table, String key, Function<T, Catalog.Row> choice) {
    SortedMap<String, Catalog.Row> rows = new TreeMap<>();
    // Both '#' and '/' come before '0'.
    table
        .subMap(key, key + '0')
        .forEach(
            (path, value) -> {
              String rest = path.substring(key.length());
              if (rest.isEmpty() || rest.startsWith("#") || rest.startsWith("/")) {
                rows.put(rest, choice.apply(value));
              }
            });
    return new Listing(rows);
  }

  /** A text that changes when any of the rows does. */
  public String digest() {
    return rows.entrySet().stream()
        .map(
            each ->
                String.join(
                    "\t",
                    each.getKey(),
                    each.getValue().names().title(),
                    each.getValue().names().artist(),
                    each.getValue().link(),
                    each.getValue().medium().map(Medium::label).orElse("")))
        .collect(Collectors.joining("\n"));
  }
}
