package org.earworm.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earworm.melody.Note;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.webapp.http.Embedding;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the routes behind the song and browse pages, embedding, and password resets. */
class SongRoutesTest {
  private static final String TITLE = "50% <b>\\\"A\"</b> & ]]>";

  @TempDir static Path folder;
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server = new TestServer(folder);
    Path songs = Files.createDirectories(folder.resolve("Attic/deep"));
    String music = "K:Bb\nF|\"Bb\"B>c d2 (3cde|\"F7\"f3 z ^F=E|F6-|F2 z2 A,/B,/C|]\n";
    Files.writeString(
        songs.resolve("a.abc"),
        "X:1\nT:Attic Air\nM:3/4\nL:1/8\n" + music + "W:K:C <i>words</i>\n");
    Files.writeString(songs.resolve("b.abc"), "X:1\nT:Attic Air (live)\nM:3/4\nL:1/8\n" + music);
    Files.writeString(
        songs.resolve("c.abc"), "X:1\nM:3/4\nL:1/8\nK:C\nCEG ceg|\nW:K:D <i>words</i>\n");
    Files.writeString(
        songs.resolve("catalog.csv"),
        "file,title\nc.abc,\"" + TITLE.replace("\"", "\"\"") + "\"\n");
    server.reindex(songs.getParent());
    TestServer.pollUntil(
        () -> server.get("songs?q=attic").titlesOfSongs(), titles -> !titles.isEmpty());
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  private static Arrangement read(TestServer.TestResponse download) {
    byte[] file = download.response().body();
    return ScoreFormat.of(file).orElseThrow().songs(file).get(0).parser().get();
  }

  @Test
  void notationKeepsTheBarsKeyChordsAndRhythmOfTheScore() {
    String song = "songs/" + server.idOf("attic air");

    assertThat(server.get(song + "/notation").field("abc"))
        .isEqualTo(
            "X:1\nM:3/4\nL:1/8\nK:Bb\nF | \"Bb\"B3/2c/2 d2 (3cde | \"F7\"f3z ^F=E | F6- |\nF2 z2 A,/2B,/2C |]\n");
    assertThat(server.get(song + "/notation?transpose=-3").field("abc"))
        .contains("K:G\nD | \"G\"G3/2A/2 B2", "\"D7\"");
    assertThat(server.get("songs/" + server.idOf("attic air live") + "/versions").titlesOfSongs())
        .containsExactly("Attic Air");
  }

  @ParameterizedTest
  @ValueSource(strings = {"midi", "abc", "musicxml"})
  void everyStarterSongIsReadBackFromItsDownload(String format) {
    for (String id : server.get("songs?sort=title&top=60").fieldOfEach("songs", "id")) {
      List<Double> pitches =
          server.get("songs/" + id).fieldOfEach("notes", "pitch").stream()
              .map(pitch -> Double.parseDouble(pitch) + 1)
              .toList();

      assertThat(
              read(server.get("songs/" + id + "/" + format + "?transpose=1"))
                  .parts()
                  .get(0)
                  .notes())
          .map(Note::pitchSemitones)
          .as(id)
          .isEqualTo(pitches);
    }
  }

  @Test
  void markupStaysTextInPagesAndDownloads() {
    String id = server.idOf("50");

    assertThat(server.get("/songs/" + id).text())
        .contains("<title>50% &lt;b&gt;")
        .doesNotContain("<b>");
    assertThat(read(server.get("songs/" + id + "/musicxml")).tags().title()).isEqualTo(TITLE);
    Arrangement abc = read(server.get("songs/" + id + "/abc"));
    assertThat(abc.tags().title()).isEqualTo(TITLE);
    assertThat(abc.lyrics().text()).contains("K:D <i>words</i>");
  }

  @Test
  void theCatalogIsGroupedAndSorted() {
    assertThat(server.get("facets?by=collection").fieldOfEach("values", "value"))
        .containsExactly("Attic", "starter");
    assertThat(server.get("songs?by=collection&value=attic").titlesOfSongs())
        .containsExactly(TITLE, "Attic Air", "Attic Air (live)");
    assertThat(server.get("songs?q=attic&sort=source&from=Attic Air L").titlesOfSongs())
        .containsExactly("Attic Air (live)");
    assertThat(server.get("songs?sort=size").status()).isEqualTo(400);
  }

  @Test
  void onlyAnAllowedSiteReadsAndOnlyPublicRoutes() {
    String allow = "Access-Control-Allow-Origin";

    assertThat(server.get("search?q=attic", "Origin", TestServer.OTHER_SITE).header(allow))
        .isEqualTo(TestServer.OTHER_SITE);
    assertThat(server.get("search?q=attic", "Origin", "https://other.example").header(allow))
        .isEmpty();
    assertThat(
            server
                .get(
                    "admin",
                    "Origin",
                    TestServer.OTHER_SITE,
                    "Authorization",
                    "Bearer " + TestServer.TOKEN)
                .status())
        .isEqualTo(403);
    assertThat(server.get("/tunes/api/v1/search?q=attic").status()).isEqualTo(200);
    assertThatThrownBy(() -> new Embedding("", List.of("example.org/page"), List.of()))
        .hasMessageContaining("--allow-origin");
  }

  @Test
  void aResetCodeWorksOnceAndEndsOldSessions() {
    String session = server.register("Ida");
    String code = server.admin("POST", "/resets", "{\"name\": \"ida\"}").field("code");
    Function<String, Integer> reset =
        password ->
            server
                .send(
                    "POST",
                    "resets",
                    new Gson().toJson(Map.of("code", code, "password", password)).getBytes(UTF_8))
                .status();

    assertThat(server.sendAs(code, "GET", "account").status()).isEqualTo(401);
    assertThat(Stream.of("short", "a long password", "another password").map(reset))
        .containsExactly(400, 201, 403);
    assertThat(server.sendAs(session, "GET", "account").status()).isEqualTo(401);
    assertThat(server.postCredentials("sessions", "Ida", "a long password").status())
        .isEqualTo(201);
    assertThat(server.postCredentials("sessions", "Ida", TestServer.PASSWORD).status())
        .isEqualTo(403);
  }
}
