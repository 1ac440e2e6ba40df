package org.earworm.webapp.browse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.symbolic.text.TextNormalizer;

/**
 * The names and fields of a catalog's songs, held in memory so that they can be sorted and grouped.
 */
final class CatalogTable {
  /** A larger catalog is browsed by its newest songs. */
  static final int MAX_SONGS = 100_000;

  static final List<String> ORDERS = List.of("title", "artist", "source");

  /**
   * A song.
   *
   * @param values its artist, album, collection and fields, by name; none is empty
   */
  record CatalogEntry(String id, String titleKey, String source, Map<String, String> values) {
    String value(String name) {
      return values.getOrDefault(name, "");
    }
  }

  /** The songs that share a value, which is spelled as the first of them has it. */
  record FacetValue(String value, int count) {}

  private final List<CatalogEntry> byTitle = new ArrayList<>();

  CatalogTable(SearchEngine searcher) {
    Map<Map<String, String>, Map<String, String>> shared = new HashMap<>();
    searcher
        .songs(searcher.ids(Optional.empty()).page(0, MAX_SONGS))
        .map(StoredSong::metadata)
        .forEach(
            song ->
                byTitle.add(
                    new CatalogEntry(
                        song.id(),
                        key(song.label().title()),
                        song.source(),
                        shared.computeIfAbsent(values(song), Function.identity()))));
    byTitle.sort(
        Comparator.comparing(CatalogEntry::titleKey)
            .thenComparing(CatalogEntry::source)
            .thenComparing(CatalogEntry::id));
  }

  private static Map<String, String> values(SongMetadata song) {
    Map<String, String> values =
        new HashMap<>(
            Map.of(
                "artist",
                song.label().artist(),
                "album",
                song.media().album(),
                "collection",
                collection(song)));
    values.putAll(song.label().fields().values());
    values.values().removeIf(String::isEmpty);
    return Map.copyOf(values);
  }

  /** Returns the name of the folder that was indexed. The rest of its path stays private. */
  private static String collection(SongMetadata song) {
    FileLocation folder = new FileLocation(song.address());
    List<String> source = List.of(song.source().split("/", -1));
    int depth = source.indexOf(folder.name()) + 1;
    for (int level = 0; level < depth; level++) {
      folder = folder.parent();
    }
    return depth == 0 ? "" : folder.name();
  }

  /** Sorts without regard to case, accents and punctuation, and numbers by their size. */
  static String key(String text) {
    return TextNormalizer.of(text).stream()
        .map(word -> word.matches("\\d{1,8}") ? "0".repeat(9 - word.length()) + word : word)
        .collect(Collectors.joining(" "));
  }

  /** Words alone would not tell F# minor from F minor. */
  private static String identity(String value) {
    return value.toLowerCase(Locale.ROOT);
  }

  List<String> names() {
    return byTitle.stream()
        .map(CatalogEntry::values)
        .distinct()
        .flatMap(values -> values.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  List<FacetValue> facet(String name) {
    Map<String, FacetValue> values = new HashMap<>();
    byTitle.stream()
        .map(entry -> entry.value(name))
        .filter(value -> !value.isEmpty())
        .forEach(
            value ->
                values.merge(
                    identity(value),
                    new FacetValue(value, 1),
                    (first, next) -> new FacetValue(first.value, first.count + 1)));
    return sorted(values.values().stream(), value -> key(value.value) + "\0" + value.value);
  }

  /** Returns the songs that pass a test, in one of the {@link #ORDERS}. */
  List<CatalogEntry> songs(Predicate<CatalogEntry> test, String order) {
    Stream<CatalogEntry> songs = byTitle.stream().filter(test);
    return switch (order) {
      case "artist" ->
          sorted(
              songs,
              entry -> entry.value("artist").isEmpty() ? "\uFFFF" : key(entry.value("artist")));
      case "source" -> sorted(songs, CatalogEntry::source);
      default -> songs.toList();
    };
  }

  static Predicate<CatalogEntry> having(String name, String value) {
    return entry -> identity(entry.value(name)).equals(identity(value));
  }

  private static <T> List<T> sorted(Stream<T> items, Function<T, String> key) {
    return items
        .map(item -> Map.entry(key.apply(item), item))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }
}
