package org.earworm.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.IOUtils;
import org.earworm.audio.Recording;
import org.earworm.audio.file.WavReader;
import org.earworm.audio.file.WavWriter;
import org.earworm.contributions.publish.ApprovedRecording;
import org.earworm.contributions.store.Backup;
import org.earworm.contributions.store.ContributionStore;
import org.earworm.contributions.store.Restoration;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.store.IndexUpdate;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.webapp.guard.AdminToken;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests submitting, reviewing, deleting and backing up contributions on a running server. */
class ContributionTest {
  @TempDir Path folder;
  private TestServer server;
  private String altoToken;
  private byte[] unknownTuneWav;

  @BeforeEach
  void start() throws IOException {
    server = new TestServer(folder);
    altoToken = server.register("alto");
    unknownTuneWav = TestServer.wav(TestServer.UNKNOWN_TUNE, 11);
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private List<String> titlesFound() {
    return server.send("POST", "search", unknownTuneWav).titles();
  }

  private static String octaveHigher(String notes) {
    return notes.replace('4', '5').replace('3', '4');
  }

  @Test
  void onlyApprovedContributionsAreSearched() throws IOException {
    String id = server.contribute(altoToken, "title=Air&artist=Trad.", unknownTuneWav);
    server.reindex(folder);
    assertThat(titlesFound()).doesNotContain("Air").hasSize(10);
    server.reindex(server.contributions.resolve("audio"));
    server.reindex(server.contributions.resolve("audio/" + id + ".wav"));
    try (SearchEngine fresh = SearchEngine.open(new FolderStore(server.index))) {
      assertThat(fresh.songCount()).isEqualTo(148);
    }

    assertThat(server.review(id, "approved").field("state")).isEqualTo("approved");
    assertThat(titlesFound()).startsWith("Air");
    assertThat(server.admin("DELETE", "/songs/" + id, "").status()).isEqualTo(409);

    server.admin(
        "PATCH", "/contributions/" + id, "{\"state\": \"rejected\", \"reason\": \"Not a song\"}");
    assertThat(titlesFound()).doesNotContain("Air");
    assertThat(server.sendAs(altoToken, "GET", "account").fieldOfEach("contributions", "reason"))
        .containsExactly("Not a song");
    assertThat(server.contributions.resolve("audio/" + id + ".wav")).doesNotExist();
    assertThat(server.review(id, "approved").status()).isEqualTo(409);
  }

  @Test
  void anotherTuneFromTheSameFileHasLowAgreement() throws IOException {
    String birthday = server.idOf("happy birthday");
    String twinkle = server.idOf("twinkle");
    assertThat(server.get("songs/" + twinkle).field("source"))
        .isEqualTo(server.get("songs/" + birthday).field("source"));

    server.contribute(altoToken, "song=" + twinkle, TestServer.wav(TestServer.BIRTHDAY, 11));

    assertThat(server.admin("GET", "/contributions", "").fieldOfEach("contributions", "agreement"))
        .map(Double::valueOf)
        .satisfiesExactly(agreement -> assertThat(agreement).isLessThan(0.1));
  }

  @Test
  void aRecordingBecomesAVersionOfItsSongAndIsRenamedWithIt() throws IOException {
    String song = server.idOf("happy birthday");
    String matchingId =
        server.contribute(altoToken, "song=" + song, TestServer.wav(TestServer.BIRTHDAY, 11));
    server.contribute(altoToken, "song=" + song, unknownTuneWav);
    assertThat(server.admin("GET", "/contributions", "").fieldOfEach("contributions", "agreement"))
        .map(Double::valueOf)
        .satisfiesExactly(
            right -> assertThat(right).isGreaterThan(0.9),
            wrong -> assertThat(wrong).isLessThan(0.1));
    server.review(matchingId, "approved");

    server.awaitJob(server.admin("PATCH", "/songs/" + song, "{\"title\": \"Good Morning\"}"));

    TestServer.pollUntil(
        () -> server.get("songs/" + matchingId),
        response -> response.status() == 200 && response.field("title").equals("Good Morning"));
    JsonObject row =
        server
            .send("POST", "search", TestServer.wav(TestServer.BIRTHDAY, 11))
            .json()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    assertThat(row.get("id").getAsString()).isEqualTo(song);
    assertThat(row.get("versions").toString())
        .isEqualTo("[\"contributions/" + matchingId + ".wav\"]");
  }

  @Test
  void invalidContributionsAreRejectedWithAReason() throws IOException {
    server.contribute(altoToken, "title=Air", unknownTuneWav);
    Recording whole = WavReader.read(unknownTuneWav, 60).orElseThrow();
    byte[] excerpt =
        WavWriter.bytes(
            new Recording(Arrays.copyOfRange(whole.samples(), 20_333, 150_000), 16_000));
    String tenorToken = server.register("tenor");
    String path = "contributions?consent=true&title=air!";

    assertThat(server.sendAs(tenorToken, "POST", path, excerpt).field("detail"))
        .contains("duplicate");
    assertThat(server.sendAs(tenorToken, "POST", path + "y", unknownTuneWav).field("detail"))
        .contains("duplicate");
    assertThat(
            server
                .sendAs(tenorToken, "POST", path, TestServer.wav(TestServer.UNKNOWN_TUNE, 2))
                .field("detail"))
        .contains("too short");
    assertThat(
            server
                .sendAs(
                    tenorToken,
                    "POST",
                    path,
                    WavWriter.bytes(new Recording(new float[80_000], 8000)))
                .field("detail"))
        .contains("silent");
    assertThat(
            server
                .sendAs(tenorToken, "POST", path, TestServer.wav(TestServer.UNKNOWN_TUNE, 61))
                .status())
        .isEqualTo(413);
    assertThat(
            server
                .sendAs(tenorToken, "POST", path, TestServer.DUET.getBytes(UTF_8))
                .field("detail"))
        .contains("not a recording");
    assertThat(
            server
                .sendAs(tenorToken, "POST", "contributions?title=New", unknownTuneWav)
                .field("detail"))
        .contains("consent");
    assertThat(
            server
                .sendAs(
                    tenorToken,
                    "POST",
                    "contributions?consent=true&title=%E2%80%8B",
                    unknownTuneWav)
                .field("detail"))
        .contains("Give a title");
    assertThat(server.contributions.resolve("audio").toFile().list()).hasSize(2);
    server.contribute(
        tenorToken, "title=Air", TestServer.wav(octaveHigher(TestServer.UNKNOWN_TUNE), 11));
  }

  @Test
  void deletingAnAccountRemovesAllItsData() throws IOException {
    server.review(server.contribute(altoToken, "title=Unforgettable", unknownTuneWav), "approved");
    assertThat(titlesFound()).startsWith("Unforgettable");

    server.sendAs(altoToken, "DELETE", "account");

    assertThat(titlesFound()).doesNotContain("Unforgettable");
    assertThat(server.sendAs(altoToken, "GET", "account").status()).isEqualTo(401);
    assertThat(server.contributions.resolve("audio").toFile().list()).containsExactly(".noindex");
    assertThat(
            Files.readString(
                server.contributions.resolve("earworm.sqlite"), StandardCharsets.ISO_8859_1))
        .doesNotContain("Unforgettable", "alto");
  }

  @Test
  void aDeletedContributionIsHiddenEvenWhileTheIndexIsLocked() throws IOException {
    byte[] packWithout = server.get("pack").response().body();
    String id = server.contribute(altoToken, "title=Zephyr", unknownTuneWav);
    server.review(id, "approved");
    byte[] packWithIt = server.get("pack").response().body();

    try (IndexUpdate unused = LuceneUpdate.begin(server.index)) {
      server.sendAs(altoToken, "DELETE", "contributions/" + id);

      assertThat(server.get("pack").response().body())
          .isEqualTo(packWithout)
          .isNotEqualTo(packWithIt);

      assertThat(titlesFound()).doesNotContain("Zephyr");
      assertThat(server.get("songs/" + id).status()).isEqualTo(404);
      assertThat(server.get("songs?q=zephyr").field("total")).isEqualTo("0");
      assertThat(server.get("songs?offset=140").fieldOfEach("songs", "id")).hasSize(8);
      assertThat(server.get("songs").fieldOfEach("songs", "id")).doesNotContain(id);
    }
  }

  @Test
  void aDeletedContributionStaysHiddenAfterARestartWhileTheIndexIsLocked() throws IOException {
    String id = server.contribute(altoToken, "title=Zephyr", unknownTuneWav);
    server.review(id, "approved");
    String keptId =
        server.contribute(altoToken, "title=Kept", TestServer.wav(TestServer.BIRTHDAY, 11));
    server.review(keptId, "approved");

    try (IndexUpdate unused = LuceneUpdate.begin(server.index)) {
      server.sendAs(altoToken, "DELETE", "contributions/" + id);
      server.close();
      server = new TestServer(folder);

      assertThat(titlesFound()).doesNotContain("Zephyr");
      assertThat(server.get("songs/" + id).status()).isEqualTo(404);
      assertThat(server.get("songs/" + keptId).status()).isEqualTo(200);
    }
  }

  @Test
  void theRecordingsOfAContributedSongAreRenamedTogether() throws IOException {
    String newSongId = server.contribute(altoToken, "title=Air", unknownTuneWav);
    server.review(newSongId, "approved");
    String tenorToken = server.register("tenor");
    server.review(
        server.contribute(
            tenorToken,
            "song=" + newSongId,
            TestServer.wav(octaveHigher(TestServer.UNKNOWN_TUNE), 11)),
        "approved");

    server.admin(
        "PATCH", "/contributions/" + newSongId, "{\"state\": \"approved\", \"title\": \"Aria\"}");

    TestServer.pollUntil(
        () -> server.sendAs(tenorToken, "GET", "account").fieldOfEach("contributions", "title"),
        List.of("Aria")::equals);
    server.sendAs(altoToken, "DELETE", "account");
    assertThat(titlesFound()).startsWith("Aria").doesNotContain("Air");
  }

  @Test
  void suggestionsExcludeSkippedAndAlreadySungSongs() throws IOException {
    List<String> ids = new ArrayList<>(server.get("songs?top=100").fieldOfEach("songs", "id"));
    ids.addAll(server.get("songs?top=100&offset=100").fieldOfEach("songs", "id"));
    String tenorToken = server.register("tenor");
    Indexer.remove(ids.subList(3, ids.size()), server.index);
    TestServer.pollUntil(() -> server.get("/healthz").field("songs"), "3"::equals);
    server.contribute(tenorToken, "song=" + ids.get(0), unknownTuneWav);

    assertThat(server.sendAs(altoToken, "GET", "suggestion?skip=" + ids.get(1)).field("id"))
        .isEqualTo(ids.get(2));
    assertThat(
            server
                .sendAs(tenorToken, "GET", "suggestion?skip=" + ids.get(1) + "," + ids.get(2))
                .status())
        .isEqualTo(404);
  }

  @Test
  void theIndexIsRebuiltFromTheContributions() throws IOException {
    server.review(server.contribute(altoToken, "title=Air", unknownTuneWav), "approved");
    server.close();
    IOUtils.rm(server.index);
    Path orphan =
        Files.write(server.contributions.resolve("audio/0123456789abcdef.wav"), unknownTuneWav);

    server = new TestServer(folder);

    assertThat(titlesFound()).startsWith("Air");
    assertThat(orphan).doesNotExist();
    assertThatThrownBy(() -> ContributionStore.open(server.contributions))
        .hasMessageContaining("Another server");
    assertThatThrownBy(() -> ApprovedRecording.requireNoneIndexed(new FolderStore(server.index)))
        .hasMessageContaining("Give that folder");
  }

  @Test
  void aRestoredBackupGivesTheSameResults() throws IOException {
    server.review(server.contribute(altoToken, "title=Air", unknownTuneWav), "approved");
    String pendingId =
        server.contribute(altoToken, "title=Later", TestServer.wav(TestServer.BIRTHDAY, 11));
    Path zip = folder.resolve("backup.zip");
    Path other = folder.resolve("other place");

    Backup.write(
        zip, server.index, Optional.of(server.contributions), AdminToken.file(server.index));
    Restoration.restore(
        zip, Optional.of(other.resolve("index")), Optional.of(other.resolve("contributions")));

    try (TestServer restored = new TestServer(other)) {
      assertThat(restored.send("POST", "search", unknownTuneWav).json().get("results"))
          .isEqualTo(server.send("POST", "search", unknownTuneWav).json().get("results"));
      assertThat(restored.sendAs(altoToken, "GET", "account").status()).isEqualTo(401);
      String token =
          restored.postCredentials("sessions", "alto", TestServer.PASSWORD).field("token");
      assertThat(
              restored
                  .sendAs(token, "GET", "contributions/" + pendingId + "/audio")
                  .response()
                  .body())
          .isEqualTo(
              server
                  .sendAs(altoToken, "GET", "contributions/" + pendingId + "/audio")
                  .response()
                  .body());
    }
    assertThatThrownBy(
            () ->
                Restoration.restore(
                    zip, Optional.of(server.index), Optional.of(folder.resolve("new"))))
        .hasMessageContaining("not empty");
    byte[] damaged = Files.readAllBytes(zip);
    damaged[damaged.length / 2] ^= 1;
    assertThatThrownBy(
            () ->
                Restoration.restore(
                    Files.write(zip, damaged),
                    Optional.of(folder.resolve("a")),
                    Optional.of(folder.resolve("b"))))
        .hasMessageContaining("not a whole backup");
    Files.delete(server.contributions.resolve("audio/" + pendingId + ".wav"));
    assertThatThrownBy(
            () ->
                Backup.write(
                    folder.resolve("second.zip"),
                    server.index,
                    Optional.of(server.contributions),
                    AdminToken.file(server.index)))
        .hasMessageContaining("is missing");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("index", "contributions", "backup.zip", "other place");
  }
}
