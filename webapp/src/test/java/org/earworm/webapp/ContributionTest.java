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
import org.earworm.indexer.Indexer;
import org.earworm.indexer.contributed.Contributed;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.store.Update;
import org.earworm.searcher.MelodySearcher;
import org.earworm.webapp.vault.Backup;
import org.earworm.webapp.vault.Vault;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContributionTest {
  @TempDir Path folder;
  private Site site;
  private String alto;
  private byte[] air;

  @BeforeEach
  void start() throws IOException {
    site = new Site(folder);
    alto = site.register("alto");
    air = Site.wav(Site.AIR, 11);
  }

  @AfterEach
  void stop() throws IOException {
    site.close();
  }

  private List<String> found() {
    return site.send("POST", "search", air).titles();
  }

  private static String higher(String notes) {
    return notes.replace('4', '5').replace('3', '4');
  }

  @Test
  void onlyWhatIsApprovedIsSearched() throws IOException {
    String id = site.contribute(alto, "title=Air&artist=Trad.", air);
    site.reindex(folder);
    assertThat(found()).doesNotContain("Air").hasSize(10);
    site.reindex(site.contributions.resolve("audio"));
    site.reindex(site.contributions.resolve("audio/" + id + ".wav"));
    try (MelodySearcher fresh = MelodySearcher.open(site.index)) {
      assertThat(fresh.songs()).hasSize(148);
    }

    assertThat(site.review(id, "approved").field("state")).isEqualTo("approved");
    assertThat(found()).startsWith("Air");
    assertThat(site.admin("DELETE", "/songs/" + id, "").status()).isEqualTo(409);

    site.admin(
        "PATCH", "/contributions/" + id, "{\"state\": \"rejected\", \"reason\": \"Not a song\"}");
    assertThat(found()).doesNotContain("Air");
    assertThat(site.as(alto, "GET", "account").each("contributions", "reason"))
        .containsExactly("Not a song");
    assertThat(site.contributions.resolve("audio/" + id + ".wav")).doesNotExist();
    assertThat(site.review(id, "approved").status()).isEqualTo(409);
  }

  @Test
  void aRecordingJoinsItsSongAndFollowsItsName() throws IOException {
    String song = site.idOf("happy birthday");
    String good = site.contribute(alto, "song=" + song, Site.wav(Site.BIRTHDAY, 11));
    site.contribute(alto, "song=" + song, air);
    assertThat(site.admin("GET", "/contributions", "").each("contributions", "agreement"))
        .map(Double::valueOf)
        .satisfiesExactly(
            right -> assertThat(right).isGreaterThan(0.9),
            wrong -> assertThat(wrong).isLessThan(0.1));
    site.review(good, "approved");

    site.done(site.admin("PATCH", "/songs/" + song, "{\"title\": \"Good Morning\"}"));

    Site.until(
        () -> site.get("songs/" + good),
        now -> now.status() == 200 && now.field("title").equals("Good Morning"));
    JsonObject row =
        site.send("POST", "search", Site.wav(Site.BIRTHDAY, 11))
            .json()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    assertThat(row.get("id").getAsString()).isEqualTo(song);
    assertThat(row.get("versions").toString()).isEqualTo("[\"contributions/" + good + ".wav\"]");
  }

  @Test
  void whatIsUnfitIsRefusedWithTheReason() throws IOException {
    site.contribute(alto, "title=Air", air);
    Recording whole = WavReader.read(air, 60).orElseThrow();
    byte[] cut =
        WavWriter.bytes(
            new Recording(Arrays.copyOfRange(whole.samples(), 20_333, 150_000), 16_000));
    String tenor = site.register("tenor");
    String path = "contributions?consent=true&title=air!";

    assertThat(site.as(tenor, "POST", path, cut).field("detail")).contains("duplicate");
    assertThat(site.as(tenor, "POST", path + "y", air).field("detail")).contains("duplicate");
    assertThat(site.as(tenor, "POST", path, Site.wav(Site.AIR, 2)).field("detail"))
        .contains("too short");
    assertThat(
            site.as(tenor, "POST", path, WavWriter.bytes(new Recording(new float[80_000], 8000)))
                .field("detail"))
        .contains("silent");
    assertThat(site.as(tenor, "POST", path, Site.wav(Site.AIR, 61)).status()).isEqualTo(413);
    assertThat(site.as(tenor, "POST", path, Site.DUET.getBytes(UTF_8)).field("detail"))
        .contains("not a recording");
    assertThat(site.as(tenor, "POST", "contributions?title=New", air).field("detail"))
        .contains("consent");
    assertThat(
            site.as(tenor, "POST", "contributions?consent=true&title=%E2%80%8B", air)
                .field("detail"))
        .contains("Give a title");
    assertThat(site.contributions.resolve("audio").toFile().list()).hasSize(2);
    site.contribute(tenor, "title=Air", Site.wav(higher(Site.AIR), 11));
  }

  @Test
  void aDeletedAccountLeavesNothing() throws IOException {
    site.review(site.contribute(alto, "title=Unforgettable", air), "approved");
    assertThat(found()).startsWith("Unforgettable");

    site.as(alto, "DELETE", "account");

    assertThat(found()).doesNotContain("Unforgettable");
    assertThat(site.as(alto, "GET", "account").status()).isEqualTo(401);
    assertThat(site.contributions.resolve("audio").toFile().list()).containsExactly(".noindex");
    assertThat(
            Files.readString(
                site.contributions.resolve("earworm.sqlite"), StandardCharsets.ISO_8859_1))
        .doesNotContain("Unforgettable", "alto");
  }

  @Test
  void whatIsDeletedIsGoneEvenWhileTheIndexIsBusy() throws IOException {
    String id = site.contribute(alto, "title=Zephyr", air);
    site.review(id, "approved");

    try (Update unused = IndexUpdate.begin(site.index)) {
      site.as(alto, "DELETE", "contributions/" + id);

      assertThat(found()).doesNotContain("Zephyr");
      assertThat(site.get("songs/" + id).status()).isEqualTo(404);
      assertThat(site.get("songs?q=zephyr").field("total")).isEqualTo("0");
      assertThat(site.get("songs?offset=140").each("songs", "id")).hasSize(8);
      assertThat(site.get("songs").each("songs", "id")).doesNotContain(id);
    }
  }

  @Test
  void theRecordingsOfATaughtSongAreRenamedTogether() throws IOException {
    String taught = site.contribute(alto, "title=Air", air);
    site.review(taught, "approved");
    String tenor = site.register("tenor");
    site.review(
        site.contribute(tenor, "song=" + taught, Site.wav(higher(Site.AIR), 11)), "approved");

    site.admin(
        "PATCH", "/contributions/" + taught, "{\"state\": \"approved\", \"title\": \"Aria\"}");

    Site.until(
        () -> site.as(tenor, "GET", "account").each("contributions", "title"),
        List.of("Aria")::equals);
    site.as(alto, "DELETE", "account");
    assertThat(found()).startsWith("Aria").doesNotContain("Air");
  }

  @Test
  void aSuggestionPassesOverWhatIsSkippedOrSung() throws IOException {
    List<String> ids = new ArrayList<>(site.get("songs?top=100").each("songs", "id"));
    ids.addAll(site.get("songs?top=100&offset=100").each("songs", "id"));
    String tenor = site.register("tenor");
    Indexer.remove(ids.subList(3, ids.size()), site.index);
    Site.until(() -> site.get("/healthz").field("songs"), "3"::equals);
    site.contribute(tenor, "song=" + ids.get(0), air);

    assertThat(site.as(alto, "GET", "suggestion?skip=" + ids.get(1)).field("id"))
        .isEqualTo(ids.get(2));
    assertThat(site.as(tenor, "GET", "suggestion?skip=" + ids.get(1) + "," + ids.get(2)).status())
        .isEqualTo(404);
  }

  @Test
  void theIndexIsRebuiltFromTheContributions() throws IOException {
    site.review(site.contribute(alto, "title=Air", air), "approved");
    site.close();
    IOUtils.rm(site.index);
    Path orphan = Files.write(site.contributions.resolve("audio/0123456789abcdef.wav"), air);

    site = new Site(folder);

    assertThat(found()).startsWith("Air");
    assertThat(orphan).doesNotExist();
    assertThatThrownBy(() -> Vault.open(site.contributions)).hasMessageContaining("Another server");
    assertThatThrownBy(() -> Contributed.requireNone(site.index))
        .hasMessageContaining("Give that folder");
  }

  @Test
  void aRestoredBackupGivesTheSameResults() throws IOException {
    site.review(site.contribute(alto, "title=Air", air), "approved");
    String waiting = site.contribute(alto, "title=Later", Site.wav(Site.BIRTHDAY, 11));
    Path zip = folder.resolve("backup.zip");
    Path other = folder.resolve("other place");

    Backup.write(zip, site.index, Optional.of(site.contributions));
    Backup.restore(zip, other.resolve("index"), Optional.of(other.resolve("contributions")));

    try (Site restored = new Site(other)) {
      assertThat(restored.send("POST", "search", air).json().get("results"))
          .isEqualTo(site.send("POST", "search", air).json().get("results"));
      assertThat(restored.as(alto, "GET", "account").status()).isEqualTo(401);
      String token = restored.enter("sessions", "alto", Site.PASSWORD).field("token");
      assertThat(restored.as(token, "GET", "contributions/" + waiting + "/audio").response().body())
          .isEqualTo(site.as(alto, "GET", "contributions/" + waiting + "/audio").response().body());
    }
    assertThatThrownBy(() -> Backup.restore(zip, site.index, Optional.of(folder.resolve("new"))))
        .hasMessageContaining("not empty");
    byte[] damaged = Files.readAllBytes(zip);
    damaged[damaged.length / 2] ^= 1;
    assertThatThrownBy(
            () ->
                Backup.restore(
                    Files.write(zip, damaged),
                    folder.resolve("a"),
                    Optional.of(folder.resolve("b"))))
        .hasMessageContaining("not a whole backup");
    Files.delete(site.contributions.resolve("audio/" + waiting + ".wav"));
    assertThatThrownBy(
            () ->
                Backup.write(
                    folder.resolve("second.zip"), site.index, Optional.of(site.contributions)))
        .hasMessageContaining("is missing");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("index", "contributions", "backup.zip", "other place");
  }
}
