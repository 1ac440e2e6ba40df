package org.earworm.localcluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.earworm.audio.Instrument;
import org.earworm.audio.file.WavWriter;
import org.earworm.contributions.publish.ApprovedRecording;
import org.earworm.index.song.SongLabel;
import org.earworm.index.store.IndexBusyException;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.IndexUpdate;
import org.earworm.indexer.Indexer;
import org.earworm.opensearch.ClusterStore;
import org.earworm.searcher.Answer;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;
import org.earworm.searcher.RandomMelodies;
import org.earworm.searcher.RecordingsTest;
import org.earworm.searcher.Tune;
import org.earworm.symbolic.midi.MidiWriter;
import org.earworm.webapp.LibrarySettings;
import org.earworm.webapp.ServerSettings;
import org.earworm.webapp.WebServer;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Embedding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests behaviour specific to OpenSearch: aliases, paging, and the loss of nodes and shards. */
class ClusterTest {
  private static final Path STARTER = Path.of("../index-data/starter");
  private static final String TWINKLE = "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4";
  private static final Indexer.Progress NO_PROGRESS = (done, files) -> {};

  @TempDir Path folder;
  private final LocalCluster cluster = SharedCluster.get();

  private Path writeRandomSongs(int count) throws IOException {
    Random random = new Random(1);
    for (int song = 0; song < count; song++) {
      MidiWriter.write(RandomMelodies.random(20, random), 0, folder.resolve(song + ".mid"));
    }
    return folder;
  }

  private List<String> indexes(String alias) {
    return cluster.require("GET", "/_cat/indices/" + alias + "*?h=index", "").lines().toList();
  }

  @Test
  void aRebuildIsAtomicAndLeavesOneIndex() throws IOException {
    String urls = cluster.urls("rebuilt");
    int starterSongs = Indexer.indexCluster(List.of(STARTER), urls, false, NO_PROGRESS).songs();
    try (MelodySearcher searcher = MelodySearcher.openCluster(urls)) {
      Set<Integer> countsDuringRebuild = new HashSet<>();

      Indexer.indexCluster(
          List.of(writeRandomSongs(3)),
          urls,
          true,
          (done, files) -> countsDuringRebuild.add(searcher.songs().size()));

      assertThat(countsDuringRebuild).containsExactly(starterSongs);
      assertThat(searcher.songs()).hasSize(3);
      assertThat(indexes("rebuilt")).hasSize(1);
    }
  }

  @Test
  void aRecordingKeepsItsIdAndHearingThroughADeletionAndARebuild() throws IOException {
    String urls = cluster.urls("returning");
    List<Path> music = List.of(writeRandomSongs(1));
    byte[] sound = WavWriter.bytes(RecordingsTest.sing(RecordingsTest.AIR, 0, 1, 0, false));
    Path first = Files.write(folder.resolve("air.wav"), sound);
    Indexer.indexCluster(music, urls, false, NO_PROGRESS);
    Map<String, String> ids = idsBySource(urls);
    String hearings = hearings("returning");
    assertThat(hearings).containsOnlyOnce("_version").contains("\"_version\":1");

    Files.delete(first);
    assertThat(Indexer.indexCluster(music, urls, false, NO_PROGRESS).removed()).isEqualTo(1);
    assertThat(idsBySource(urls)).containsOnlyKeys("0.mid");
    Path second = Files.write(folder.resolve("back.wav"), sound);
    Indexer.indexCluster(music, urls, false, NO_PROGRESS);
    assertThat(idsBySource(urls))
        .isEqualTo(Map.of("0.mid", ids.get("0.mid"), "back.wav", ids.get("air.wav")));

    Files.move(second, folder.resolve("moved.wav"));
    Files.move(folder.resolve("0.mid"), folder.resolve("moved.mid"));
    Indexer.indexCluster(music, urls, true, NO_PROGRESS);
    assertThat(idsBySource(urls))
        .isEqualTo(Map.of("moved.mid", ids.get("0.mid"), "moved.wav", ids.get("air.wav")));
    assertThat(hearings("returning")).isEqualTo(hearings);
  }

  private static Map<String, String> idsBySource(String urls) throws IOException {
    try (MelodySearcher searcher = MelodySearcher.openCluster(urls)) {
      return searcher.songs().stream().collect(Collectors.toMap(Tune::source, Tune::id));
    }
  }

  /** Lists the hearings with their versions, which hearing a recording again would raise. */
  private String hearings(String alias) {
    String index = "/" + alias + ".hearings";
    cluster.require("POST", index + "/_refresh", "");
    return cluster.require(
        "GET", index + "/_search?version=true&filter_path=hits.hits._id,hits.hits._version", "");
  }

  @Test
  void aRebuildFromAnEmptyOrMissingFolderChangesNothing() throws IOException {
    String urls = cluster.urls("kept");
    Indexer.indexCluster(List.of(STARTER), urls, false, NO_PROGRESS);
    List<String> before = indexes("kept");

    assertThatThrownBy(
            () -> Indexer.indexCluster(List.of(STARTER, folder), urls, true, NO_PROGRESS))
        .hasMessageContaining("rebuild would drop");
    assertThatThrownBy(
            () ->
                Indexer.indexCluster(
                    List.of(writeRandomSongs(1), folder.resolve("typo")), urls, true, NO_PROGRESS))
        .hasMessageContaining("rebuild would drop");

    assertThat(indexes("kept")).isEqualTo(before);
  }

  @Test
  void anotherProgramsIndexIsLeftAlone() {
    cluster.require("PUT", "/logs", "{}");

    assertThatThrownBy(
            () -> Indexer.indexCluster(List.of(STARTER), cluster.urls("logs"), true, NO_PROGRESS))
        .hasMessageContaining("another program");
    assertThat(indexes("logs")).containsExactly("logs");
  }

  @Test
  void indexingMoreThanAPageSurvivesLosingTheClusterManager() throws IOException {
    Indexer.indexCluster(List.of(STARTER), cluster.urls("searched"), false, NO_PROGRESS);
    int count = 10_500;

    NodeOutage outage =
        NodeOutage.of(
            cluster,
            cluster.manager(),
            "searched",
            List.of(Query.notes(TWINKLE)),
            "loaded",
            List.of(writeRandomSongs(count)));

    assertThat(List.of(outage.acknowledged(), outage.found())).containsOnly(count);
    assertThat(outage.searches()).isGreaterThan(outage.failed());
    assertThat(outage.wrong()).isZero();
    try (MelodySearcher searcher = MelodySearcher.openCluster(cluster.urls("loaded"))) {
      assertThat(searcher.search(Query.notes(TWINKLE), count, count - 1))
          .extracting(Match::id)
          .hasSize(count - 1)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aServerReportsAMissingShardAndRecoversByItself() throws Exception {
    String urls = cluster.urls("bare");
    Indexer.indexCluster(List.of(STARTER), urls, false, NO_PROGRESS);
    cluster.require(
        "PUT", "/bare/_settings", "{\"auto_expand_replicas\": false, \"number_of_replicas\": 0}");
    cluster.startAllNodes();
    String shardNode = cluster.require("GET", "/_cat/shards/bare?h=node", "").substring(1, 2);
    try (WebServer server = serve(urls)) {
      String search = "api/v1/search?notes=" + URLEncoder.encode(TWINKLE, UTF_8);
      assertThat(get(server, search).body()).contains("Twinkle");
      assertThat(get(server, "api/v1/admin").statusCode()).isEqualTo(403);

      cluster.kill(Integer.parseInt(shardNode));
      assertThat(get(server, search).statusCode()).isEqualTo(503);

      cluster.startAllNodes();
      assertThat(get(server, search).body()).contains("Twinkle");
    }
  }

  static WebServer serve(String urls) throws IOException {
    return serve(urls, Optional.empty());
  }

  static WebServer serve(String urls, Optional<Path> contributions) throws IOException {
    ServerSettings settings =
        new ServerSettings(
            new ClusterStore(urls),
            contributions,
            MelodySearcher.NO_LIMIT,
            "127.0.0.1",
            0,
            Optional.empty(),
            "",
            false,
            Quotas.defaults(OptionalInt.empty()),
            Optional.empty(),
            LibrarySettings.DEFAULT,
            Embedding.NONE,
            Optional.empty());
    return WebServer.start(settings);
  }

  static HttpResponse<String> get(WebServer server, String path) throws Exception {
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(server.address().resolve(path)).build(),
            HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void aFailedRunIsCompletedByTheNext(@TempDir Path moreSongs) throws IOException {
    String urls = cluster.urls("mended");
    Indexer.indexCluster(List.of(writeRandomSongs(3)), urls, false, NO_PROGRESS);
    Random random = new Random(2);
    for (int song = 0; song < 400; song++) {
      MidiWriter.write(RandomMelodies.random(600, random), 0, moreSongs.resolve(song + ".mid"));
    }
    Indexer.Progress failsAtTheEnd =
        (done, files) -> {
          if (done == files) {
            throw new IllegalStateException("cut off");
          }
        };

    assertThatThrownBy(() -> Indexer.indexCluster(List.of(moreSongs), urls, false, failsAtTheEnd))
        .hasMessage("cut off");

    assertThat(Indexer.removeFromCluster(List.of(moreSongs.toString()), urls).get(0)).isPositive();
    assertThat(Indexer.indexCluster(List.of(moreSongs), urls, false, NO_PROGRESS).songs())
        .isEqualTo(400);
    try (MelodySearcher searcher = MelodySearcher.openCluster(urls)) {
      assertThat(searcher.songs()).map(Tune::id).hasSize(403).doesNotHaveDuplicates();
    }
  }

  @Test
  void aSecondWriterIsToldToWait() throws IOException {
    String urls = cluster.urls("leased");
    Indexer.indexCluster(List.of(writeRandomSongs(2)), urls, false, NO_PROGRESS);

    try (IndexUpdate first = new ClusterStore(urls).beginUpdate()) {
      assertThatThrownBy(() -> Indexer.removeFromCluster(List.of(folder.toString()), urls))
          .isInstanceOf(IndexBusyException.class);
      assertThatThrownBy(() -> new ClusterStore(urls).upgrade(true))
          .isInstanceOf(IndexBusyException.class);
      first.commit();
    }

    assertThat(Indexer.removeFromCluster(List.of(folder.toString()), urls)).containsExactly(2);
  }

  @Test
  void aLeaseThatIsNotRenewedIsTakenOverAndItsOldHolderCannotWrite() throws IOException {
    String urls = cluster.urls("taken");
    Indexer.indexCluster(List.of(writeRandomSongs(2)), urls, false, NO_PROGRESS);

    try (IndexUpdate ousted = new ClusterStore(urls).beginUpdate()) {
      cluster.require("PUT", "/taken.lease/_doc/writer", "{\"holder\": \"a run that was killed\"}");

      assertThat(Indexer.removeFromCluster(List.of(folder.toString()), urls)).containsExactly(2);
      assertThatThrownBy(ousted::commit).hasMessageContaining("This run stalled");
    }
  }

  @Test
  void anIndexGetsACopyInEachZoneWhereThatIsEnforced() throws IOException {
    String settings =
        "{\"persistent\": {\"cluster.routing.allocation.awareness\": {\"attributes\": %s, \"force.zone.values\": %s, \"balance\": %s}}}";
    cluster.require(
        "PUT", "/_cluster/settings", settings.formatted("\"zone\"", "\"z0,z1,z2\"", true));
    try {
      Indexer.indexCluster(List.of(writeRandomSongs(2)), cluster.urls("zoned"), false, NO_PROGRESS);

      assertThat(cluster.require("GET", "/zoned/_settings", "")).contains("\"0-2\"");
    } finally {
      cluster.require("PUT", "/_cluster/settings", settings.formatted(null, null, null));
    }
  }

  @Test
  void aSearchIsAnsweredWhileAnyNodeHangs() throws IOException {
    String urls = cluster.urls("hung");
    Indexer.indexCluster(List.of(STARTER), urls, false, NO_PROGRESS);
    for (int node = 0; node < LocalCluster.NODES; node++) {
      cluster.signal(node, "STOP");
      try (MelodySearcher searcher = MelodySearcher.openCluster(urls)) {
        Answer answer = searcher.search(Query.notes(TWINKLE), 1, 1000, Duration.ofSeconds(10));

        assertThat(answer.cutShort()).isFalse();
        assertThat(answer.matches().get(0).title()).contains("Twinkle");
      } finally {
        cluster.signal(node, "CONT");
      }
    }
  }

  @Test
  void anApprovedContributionIsSearchedUntilItIsWithdrawn() throws Exception {
    String urls = cluster.urls("contributed");
    Indexer.indexCluster(List.of(STARTER), urls, false, NO_PROGRESS);
    Path wav =
        Files.write(
            folder.resolve("air.wav"),
            WavWriter.bytes(RecordingsTest.sing(RecordingsTest.AIR, 0, 1, 0, false)));
    IndexStore target = new ClusterStore(urls);
    var recording = new ApprovedRecording("00000000000000a1", wav, SongLabel.of("An Air", ""), "");

    try (MelodySearcher searcher = MelodySearcher.openCluster(urls)) {
      assertThat(ApprovedRecording.publish(List.of(recording), target)).isEmpty();
      assertThat(searcher.search(Query.file(wav, Instrument.ANY), 1).get(0).title())
          .isEqualTo("An Air");
      assertThatThrownBy(() -> serve(urls, Optional.of(folder.resolve("other"))))
          .hasMessageContaining("holds contributions");

      ApprovedRecording.publish(List.of(), target);
      assertThat(searcher.song(recording.id())).isEmpty();
    }
    try (WebServer server = serve(urls, Optional.of(folder.resolve("new")))) {
      assertThat(get(server, "api/v1/contributing").body()).contains("\"enabled\":true");
      assertThat(server.adminToken()).isNotEmpty();
    }
  }
}
