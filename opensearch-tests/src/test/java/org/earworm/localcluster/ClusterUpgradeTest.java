package org.earworm.localcluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.earworm.index.store.IndexVersion;
import org.earworm.index.store.UpgradeResult;
import org.earworm.indexer.Indexer;
import org.earworm.opensearch.ClusterStore;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;
import org.earworm.searcher.RandomMelodies;
import org.earworm.searcher.Tune;
import org.earworm.symbolic.midi.MidiWriter;
import org.earworm.webapp.WebServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Searches and upgrades each release's OpenSearch index on a real cluster. */
class ClusterUpgradeTest {
  private static final Path RELEASES = Path.of("../compatibility/releases");
  private static final String FORMAT_KEY = "earworm.format";
  private static final String ELISE = "E5 D#5 E5 D#5 E5 B4 D5 C5 A4:2";

  private final LocalCluster cluster = SharedCluster.get();

  static List<String> releases() {
    return Stream.of(RELEASES.toFile().list()).sorted().toList();
  }

  private static JsonObject definition(String release) throws IOException {
    return JsonParser.parseString(
            Files.readString(RELEASES.resolve(release + "/opensearch/index.json")))
        .getAsJsonObject();
  }

  /** Replays the requests with which a release made its index, and returns the index's URLs. */
  private String load(String release, String alias) throws IOException {
    JsonObject definition = definition(release);
    definition.add("aliases", JsonParser.parseString("{\"" + alias + "\": {}}"));
    cluster.require("PUT", "/" + alias + ".released", definition.toString());
    String documents = Files.readString(RELEASES.resolve(release + "/opensearch/documents.ndjson"));
    assertThat(cluster.require("POST", "/" + alias + "/_bulk?refresh", documents))
        .contains("\"errors\":false");
    return cluster.urls(alias);
  }

  /**
   * Overwrites the index's format version. No release wrote format 0, so tests use it to stand for
   * any earlier format.
   */
  private void setFormat(String alias, String version) {
    cluster.require(
        "PUT",
        "/" + alias + "/_mapping",
        "{\"_meta\": {\"%s\": \"%s\"}}".formatted(FORMAT_KEY, version));
  }

  /** Returns the mapping and every document with its doc values. */
  private List<JsonElement> contents(String alias) {
    List<JsonElement> contents =
        new ArrayList<>(json("GET", "/" + alias + "/_mapping", "").asMap().values());
    String request =
        "{\"size\": 1000, \"sort\": \"id\", \"_source\": true, \"docvalue_fields\": [\"line\"]}";
    for (JsonElement hit :
        json("POST", "/" + alias + "/_search", request)
            .getAsJsonObject("hits")
            .getAsJsonArray("hits")) {
      hit.getAsJsonObject().remove("_index");
      contents.add(hit);
    }
    return contents;
  }

  private JsonObject json(String method, String path, String body) {
    return JsonParser.parseString(cluster.require(method, path, body)).getAsJsonObject();
  }

  private static List<List<Match>> runSearches(MelodySearcher searcher) {
    return Stream.of(Query.notes(ELISE), Query.parsons("*RUURDDDDRUU"), Query.text("god save"))
        .map(query -> searcher.search(query, 3, 3))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aReleasedIndexIsIntactBeforeAndAfterAnUpgrade(String release) throws IOException {
    String alias = "of-" + release;
    String urls = load(release, alias);
    List<JsonElement> released = contents(alias);
    try (MelodySearcher searcher = MelodySearcher.openCluster(urls)) {
      List<Tune> songs = List.copyOf(searcher.songs());
      List<List<Match>> answers = runSearches(searcher);
      assertThat(answers.get(0).get(0).title()).isEqualTo("Für Elise");
      assertThat(answers).noneMatch(List::isEmpty);

      UpgradeResult result = new ClusterStore(urls).upgrade(true);

      assertThat(result.songs()).isEqualTo(songs.size());
      assertThat(searcher.songs()).isEqualTo(songs);
      if (!result.from().isOutdated()) {
        assertThat(runSearches(searcher)).isEqualTo(answers);
        assertThat(contents(alias))
            .as("format %s, as this build writes it", result.from())
            .isEqualTo(released);
      }
    }
  }

  @Test
  void aServerAnswersEverySearchDuringAnUpgrade() throws Exception {
    String urls = load(releases().get(0), "served");
    setFormat("served", "0");
    try (WebServer server = ClusterTest.serve(urls)) {
      String search = "api/v1/search?notes=" + URLEncoder.encode(ELISE, UTF_8);
      FutureTask<UpgradeResult> upgrade =
          new FutureTask<>(() -> new ClusterStore(urls).upgrade(false));
      new Thread(upgrade).start();
      for (boolean done = false; !done; ) {
        done = upgrade.isDone();
        assertThat(ClusterTest.get(server, search).body()).contains("Für Elise");
      }

      assertThat(upgrade.get().rewritten()).isTrue();
      assertThat(new ClusterStore(urls).upgrade(false).from()).isEqualTo(IndexVersion.CURRENT);
    }
  }

  @Test
  void aWriteUpgradesFirstAndCleansUpAfterAKilledUpgrade(@TempDir Path songs) throws IOException {
    String urls = load(releases().get(0), "written");
    setFormat("written", "0");
    cluster.require("PUT", "/written.killed", "{\"aliases\": {\"written.loading-killed\": {}}}");
    MidiWriter.write(RandomMelodies.random(20, new Random(1)), 0, songs.resolve("new.mid"));
    try (MelodySearcher searcher = MelodySearcher.openCluster(urls)) {
      List<Tune> before = List.copyOf(searcher.songs());

      Indexer.indexCluster(List.of(songs), urls, false, (done, files) -> {});

      assertThat(searcher.songs()).containsAll(before).hasSize(before.size() + 1);
      assertThat(new ClusterStore(urls).upgrade(false).from()).isEqualTo(IndexVersion.CURRENT);
      assertThat(cluster.require("GET", "/_cat/indices/written*?h=index", "")).hasLineCount(1);
    }
  }

  @Test
  void anExistingSearcherReportsAnUpgradeByALaterRelease() throws IOException {
    String urls = load(releases().get(0), "later");
    try (MelodySearcher searcher = MelodySearcher.openCluster(urls)) {
      new ClusterStore(urls).upgrade(true);
      setFormat("later", "999");

      assertThatThrownBy(() -> runSearches(searcher)).hasMessageContaining("from a later release");
      assertThatThrownBy(() -> new ClusterStore(urls).upgrade(true))
          .hasMessageContaining("from a later release");
    }
  }
}
