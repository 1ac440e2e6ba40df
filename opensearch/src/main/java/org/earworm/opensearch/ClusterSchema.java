package org.earworm.opensearch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.index.ngram.NGramType;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.TextKind;
import org.earworm.index.store.IndexFormat;
import org.earworm.index.store.IndexVersion;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.IndexedMelody;

/** The mappings and documents of an index in OpenSearch. See docs/internals/index-format.md. */
final class ClusterSchema {
  static final String KIND = "kind";
  static final String SONG = "song";
  static final String ADDED = "added";
  static final String FILE = "file";
  static final String RECORD = "record";

  private static final String SHARDS = "EARWORM_OPENSEARCH_SHARDS";
  private static final String REPLICAS = "EARWORM_OPENSEARCH_REPLICAS";

  private ClusterSchema() {}

  /**
   * Returns the body of a create-index request, with the alias through which the index is filled.
   *
   * @param zones the number that the copies of each shard must be a multiple of
   */
  static Map<String, Object> createIndexRequest(
      String alias, Map<String, String> environment, int zones) {
    int copies = (intSetting(environment, REPLICAS, 1, 0) + zones) / zones * zones;
    Map<String, Object> fields = new TreeMap<>();
    Stream.of(NGramType.values()).forEach(type -> fields.put(type.field(), textMapping("docs")));
    Stream.of(TextKind.values())
        .forEach(kind -> fields.put(kind.field(), textMapping("positions")));
    fields.put(IndexFormat.LINE, Map.of("type", "binary", "doc_values", true));
    List<String> excludedFromSource = List.copyOf(fields.keySet());
    Stream.of(KIND, IndexFormat.ID, IndexFormat.SOURCE_KEY)
        .forEach(name -> fields.put(name, Map.of("type", "keyword")));
    Stream.of(IndexFormat.TIE_BREAK, ADDED)
        .forEach(name -> fields.put(name, Map.of("type", "long")));
    return Map.of(
        "aliases", Map.of(alias, Map.of()),
        "settings",
            Map.of(
                "number_of_shards",
                intSetting(environment, SHARDS, 3, 1),
                "auto_expand_replicas",
                "0-" + (copies - 1),
                // A search looks up hundreds of terms in every segment, so segments are kept few.
                "merge.policy.segments_per_tier",
                2,
                "merge.policy.floor_segment",
                "16mb"),
        "mappings",
            Map.of(
                "_meta",
                Map.of(IndexFormat.VERSION_KEY, IndexVersion.CURRENT.toString()),
                "dynamic",
                false,
                "_source",
                Map.of("excludes", excludedFromSource),
                "properties",
                fields));
  }

  private static Map<String, Object> textMapping(String indexOptions) {
    return Map.of(
        "type", "text", "analyzer", "whitespace", "index_options", indexOptions, "norms", false);
  }

  private static int intSetting(
      Map<String, String> environment, String name, int defaultValue, int min) {
    String text = environment.getOrDefault(name, "").strip();
    if (text.isEmpty()) {
      return defaultValue;
    } else if (!text.matches("\\d{1,3}") || Integer.parseInt(text) < min) {
      throw new BadInputException(name + " must be from " + min + " to 999, not " + text + ".");
    }
    return Integer.parseInt(text);
  }

  /**
   * Returns the index behind a client's alias, if there is one.
   *
   * @throws BadInputException if it is another program's, or from a later release
   */
  static Optional<ClusterIndex> current(ClusterClient client) throws IOException {
    return describe(client, "", ClusterClient.MAX_READ_TIME);
  }

  /**
   * Like {@link #current}, but as the answering node knows it. That may be a moment out of date,
   * and does not wait for a cluster manager that hangs.
   */
  static Optional<ClusterIndex> forSearching(ClusterClient client) throws IOException {
    return describe(client, "?local=true", ClusterClient.OPEN_TIMEOUT);
  }

  private static Optional<ClusterIndex> describe(
      ClusterClient client, String parameters, Duration timeLimit) throws IOException {
    JsonObject indexes;
    try {
      indexes =
          client.read(
              "GET", "/" + client.address().index() + "/_mapping" + parameters, "", timeLimit);
    } catch (ClusterException e) {
      if (e.status() == 404 && String.valueOf(e.getMessage()).contains("index_not_found")) {
        return Optional.empty();
      }
      throw e;
    }
    JsonElement element = indexes.size() == 1 ? indexes.asMap().values().iterator().next() : null;
    for (String key : List.of("mappings", "_meta", IndexFormat.VERSION_KEY)) {
      element = element instanceof JsonObject parent ? parent.get(key) : null;
    }
    IndexVersion version =
        IndexVersion.of(
            client.address().toString(), element == null ? null : element.getAsString());
    return indexes.keySet().stream().findFirst().map(name -> new ClusterIndex(name, version));
  }

  /** Like {@link #forSearching}, but throws if the cluster lacks the index. */
  static ClusterIndex require(ClusterClient client) throws IOException {
    return forSearching(client)
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no index at "
                        + client.address()
                        + ". Make one with: earworm index FOLDER --opensearch "
                        + client.address()));
  }

  /**
   * Returns a song's document. It holds all of the song's lines, so the song changes atomically.
   */
  static Map<String, Object> songDocument(IndexEntry entry, Instant added) {
    Map<String, Object> document = new HashMap<>(entry.fields());
    document.put(KIND, SONG);
    document.put(ADDED, added.toEpochMilli());
    document.put(IndexFormat.SOURCE_KEY, SongMetadata.sourceKey(entry.metadata().source()));
    document.put(IndexFormat.LYRICS, entry.lyrics());
    document.put(IndexFormat.TIE_BREAK, entry.lines().get(0).tieBreak());
    document.put(
        IndexFormat.LINE,
        entry.lines().stream()
            .map(line -> Base64.getEncoder().encodeToString(line.encode()))
            .toList());
    List<Melody> lines = entry.lines().stream().map(line -> line.notes().unpack()).toList();
    for (NGramType type : NGramType.values()) {
      document.put(
          type.field(),
          lines.stream().flatMap(type::ngrams).distinct().collect(Collectors.joining(" ")));
    }
    for (TextKind kind : TextKind.values()) {
      document.put(kind.field(), entry.words(kind));
    }
    return document;
  }

  /**
   * Returns a hit's lines, likeliest melody first. The request must have asked for the doc values
   * of {@link IndexFormat#LINE}.
   */
  static List<IndexedMelody> lines(JsonObject hit) {
    return hit.getAsJsonObject("fields").getAsJsonArray(IndexFormat.LINE).asList().stream()
        .map(text -> Base64.getDecoder().decode(text.getAsString()))
        .map(bytes -> IndexedMelody.decode(bytes, 0, bytes.length))
        .sorted(Comparator.comparingInt(IndexedMelody::rank))
        .toList();
  }

  /** Returns a reader of a hit's stored fields. A field that the hit lacks reads as empty. */
  static UnaryOperator<String> storedFields(JsonObject hit) {
    JsonObject source = hit.getAsJsonObject("_source");
    return field -> source.has(field) ? source.get(field).getAsString() : "";
  }
}
