package org.earworm.webapp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.earworm.audio.file.AudioFiles;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.json.LinkTemplate;
import org.earworm.webapp.TestServer.TestResponse;
import org.earworm.webapp.media.AudioAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests serving a library's sound and covers, and watching its folder. */
class LibraryRoutesTest {
  private static final String TUNE = TestServer.UNKNOWN_TUNE;

  @TempDir Path folder;

  private static LibrarySettings settings(List<Path> watched, boolean shareAudio) {
    LinkTemplate links = new LinkTemplate("https://player.example/{source}?q={title}&t={seconds}");
    return new LibrarySettings(watched, shareAudio, Optional.of(links), line -> {});
  }

  private Path indexMp3() throws IOException {
    Path mp3 =
        TestLibrary.mp3(folder.resolve("music/a b.mp3"), "R:4 " + TUNE, 13, "Ebb & $1", "Low Tide");
    Indexer.index(List.of(mp3.getParent()), folder.resolve("index"), (done, files) -> {});
    return mp3;
  }

  @Test
  void aResultHasItsAlbumCoverAndLinkAndIsServedInRanges() throws IOException {
    Path mp3 = indexMp3();
    byte[] whole = Files.readAllBytes(mp3);
    try (TestServer server = new TestServer(folder, false, settings(List.of(), false))) {
      JsonObject best =
          server
              .get("search?notes=" + TUNE)
              .json()
              .getAsJsonArray("results")
              .get(0)
              .getAsJsonObject();
      assertThat(
              Stream.of("album", "hasAudio", "hasCover", "playerLink")
                  .map(name -> best.get(name).getAsString()))
          .containsExactly(
              "Low Tide",
              "true",
              "true",
              "https://player.example/a%20b.mp3?q=Ebb%20%26%20%241&t=2");
      String song = "songs/" + best.get("id").getAsString();
      assertThat(
              ImageIO.read(new ByteArrayInputStream(server.get(song + "/cover").response().body()))
                  .getWidth())
          .isEqualTo(256);

      String audio = song + "/audio";
      assertThat(server.get(audio).response().body()).isEqualTo(whole);
      assertThat(server.send("HEAD", audio, new byte[0]).header("Content-Length"))
          .isEqualTo("" + whole.length);
      TestResponse part = server.get(audio, "Range", "bytes=100-199");
      assertThat(List.of(part.status(), part.header("Content-Type"), part.header("Content-Range")))
          .containsExactly(206, "audio/mpeg", "bytes 100-199/" + whole.length);
      assertThat(part.response().body()).isEqualTo(Arrays.copyOfRange(whole, 100, 200));
      assertThat(server.get(audio, "Range", "bytes=-5").response().body())
          .isEqualTo(Arrays.copyOfRange(whole, whole.length - 5, whole.length));
      assertThat(server.get(audio, "Range", "bytes=" + whole.length + "-").status()).isEqualTo(416);
      assertThat(server.get(audio, "Range", "bytes=5-", "If-Range", "\"older\"").status())
          .isEqualTo(200);

      Files.writeString(mp3, "a private note");
      assertThat(server.get(audio).status()).isEqualTo(404);
    }
  }

  @Test
  void audioLeavesThisMachineOnlyIfItIsShared() throws IOException {
    indexMp3();
    String[] proxied = {"X-Forwarded-For", "192.0.2.1"};
    String song;
    try (TestServer server = new TestServer(folder, false, settings(List.of(), false))) {
      song = "songs/" + server.idOf("ebb");
      assertThat(server.get(song + "/audio", proxied).status()).isEqualTo(403);
    }
    try (TestServer server = new TestServer(folder, true, settings(List.of(), false))) {
      assertThat(server.get(song + "/audio").field("detail")).contains("--share-audio");
      assertThat(server.get(song).field("hasAudio")).isEqualTo("false");
    }
    try (TestServer server = new TestServer(folder, true, settings(List.of(), true))) {
      assertThat(server.get(song + "/audio", proxied).status()).isEqualTo(200);
    }
    assertThat(AudioAccess.of("0.0.0.0", false, false)).isEqualTo(AudioAccess.NOBODY);
  }

  @Test
  void neitherAScoreNorAContributionIsServed() throws IOException {
    try (TestServer server = new TestServer(folder, false, settings(List.of(), true))) {
      String id =
          server.contribute(server.register("singer"), "title=Mine", TestServer.wav(TUNE, 11));
      server.review(id, "approved");
      assertThat(server.get("songs/" + id).field("hasAudio")).isEqualTo("false");
      assertThat(server.get("songs/" + id + "/audio").status()).isEqualTo(404);
      assertThat(server.get("songs/" + server.idOf("twinkle") + "/audio").status()).isEqualTo(404);
    }
  }

  @Test
  void aTrackOfAnAlbumInAnArchiveIsCutOutAndConverted() throws IOException {
    Path archive = folder.resolve("box.zip");
    try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", true))) {
      Files.write(zip.getPath("album.wav"), TestServer.wav(TUNE, 11));
      Files.write(zip.getPath("front.png"), TestLibrary.cover());
      Files.writeString(
          zip.getPath("album.cue"),
          "FILE album.wav WAVE\nTRACK 1 AUDIO\nINDEX 1 0:00:00\nTRACK 2 AUDIO\nTITLE Ebb\nINDEX 1 0:04:00");
    }
    Indexer.index(List.of(archive), folder.resolve("index"), (done, files) -> {});
    try (TestServer server = new TestServer(folder)) {
      String song = "songs/" + server.idOf("ebb");
      TestResponse track = server.get(song + "/audio");
      assertThat(track.header("Content-Type")).isEqualTo("audio/mpeg");
      assertThat(
              AudioFiles.read(Files.write(folder.resolve("track"), track.response().body()))
                  .seconds())
          .isCloseTo(7, within(0.1));
      assertThat(server.get(song + "/cover").header("Content-Type")).isEqualTo("image/jpeg");
    }
  }

  @Test
  void aNewIndexFollowsAWatchedFolder() throws IOException {
    Path music = Files.createDirectory(folder.resolve("music"));
    LuceneUpdate.createIfMissing(folder.resolve("index"));
    try (TestServer server = new TestServer(folder, false, settings(List.of(music), false))) {
      assertThat(server.get("search?notes=" + TUNE).titles()).isEmpty();

      Path wav = Files.write(music.resolve("first.wav"), TestServer.wav(TUNE, 11));
      String id = awaitSources(server, "first.wav").fieldOfEach("songs", "id").get(0);
      Path renamed = Files.move(wav, music.resolve("second.wav"));
      assertThat(awaitSources(server, "second.wav").fieldOfEach("songs", "id")).containsExactly(id);
      Files.delete(renamed);
      awaitSources(server);
    }
  }

  @Test
  void aWatchedFolderMayBeMissingUnpluggedOrWithdrawn() throws IOException {
    Path music = folder.resolve("music");
    LuceneUpdate.createIfMissing(folder.resolve("index"));
    List<String> report = new CopyOnWriteArrayList<>();
    LibrarySettings watch =
        new LibrarySettings(List.of(music), false, Optional.empty(), report::add);
    try (TestServer server = new TestServer(folder, false, watch)) {
      Path usb = Files.createDirectories(music.resolve("usb"));
      Files.write(usb.resolve("take.wav"), TestServer.wav(TUNE, 11));
      String id = awaitSources(server, "usb/take.wav").fieldOfEach("songs", "id").get(0);

      Path away = Files.move(usb, folder.resolve("away"));
      Files.createDirectory(usb);
      TestServer.pollUntil(() -> String.join("", report), text -> text.contains("songs were kept"));
      assertThat(server.get("songs/" + id).status()).isEqualTo(200);

      Files.move(away, usb, StandardCopyOption.REPLACE_EXISTING);
      assertThat(server.get("songs/" + id + "/audio").status()).isEqualTo(200);
      Files.createFile(usb.resolve(".noindex"));
      assertThat(server.get("songs/" + id + "/audio").status()).isEqualTo(404);
      awaitSources(server);
    }
  }

  private static TestResponse awaitSources(TestServer server, String... sources) {
    return TestServer.pollUntil(
        () -> server.get("songs"),
        page -> page.fieldOfEach("songs", "source").equals(List.of(sources)));
  }

  @Test
  void aLinkTemplateThatCannotWorkIsRefused() {
    assertThatThrownBy(() -> new LinkTemplate("javascript:{title}"))
        .hasMessageContaining("must start");
    assertThatThrownBy(() -> new LinkTemplate("https://player.example/{name}"))
        .hasMessageContaining("{name} is unknown");
  }
}
