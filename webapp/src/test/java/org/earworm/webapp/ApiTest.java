package org.earworm.webapp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.earworm.webapp.http.Route;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the search, song and monitoring routes against the starter catalog. */
class ApiTest {
  @TempDir static Path folder;
  private static TestServer server;

  @BeforeAll
  static void start() throws IOException {
    server = new TestServer(folder);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Test
  void openApiDocumentListsEveryRouteAndItsSecurity() {
    List<String> documented = new ArrayList<>();
    server
        .get("openapi.json")
        .json()
        .getAsJsonObject("paths")
        .asMap()
        .forEach(
            (path, methods) ->
                methods
                    .getAsJsonObject()
                    .asMap()
                    .forEach(
                        (method, operation) ->
                            documented.add(
                                method.toUpperCase(Locale.ROOT)
                                    + path
                                    + operation.getAsJsonObject().has("security"))));

    assertThat(server.webServer.routes())
        .filteredOn(
            route ->
                !route
                    .path()
                    .matches(
                        "/|/(browse|manage|contribute|studio|share|manifest.*|service-worker.js)|/(page|vendor|songs)/.*"))
        .map(
            route ->
                route.method()
                    + route.path()
                    + (route.access() == Route.AccessLevel.ADMIN
                        || route.access() == Route.AccessLevel.MEMBER))
        .containsExactlyInAnyOrderElementsOf(documented);
  }

  @ParameterizedTest
  @CsvSource({
    "notes=E4 D#4 E4 D#4 E4 B3 D4 C4 A3,Für Elise",
    "parsons=*RUDUDDRUDUDDRUDDDD,Happy Birthday to You",
    "taps=0 0.75 1 1.5 3 3.75 4 4.5 6 7 7.5 9 10 10.5 12 13 13.5 14.25 14.5 15,Silent Night",
    "q=fr%C3%A8re jaques,Frère Jacques",
    "q=how I wonder what you are,'Twinkle, Twinkle, Little Star'",
    "parsons=*RUDUD&q=beethoven ode,Ode to Joy"
  })
  void findsATypedTune(String query, String title) {
    assertThat(server.get("search?" + query).titles()).first().isEqualTo(title);
  }

  @Test
  void findsAndTranscribesARecordingAndKeepsNothing() throws IOException {
    byte[] wav = TestServer.wav(TestServer.BIRTHDAY, 7);
    File temporary = new File(System.getProperty("java.io.tmpdir"));
    String prefix = "earworm-query-" + ProcessHandle.current().pid() + "-";
    Supplier<String[]> tempFiles = () -> temporary.list((folder, name) -> name.startsWith(prefix));
    String[] before = tempFiles.get();

    assertThat(server.send("POST", "search?instrument=voice", wav).titles())
        .first()
        .isEqualTo("Happy Birthday to You");
    assertThat(server.send("POST", "transcribe", wav).fieldOfEach("notes", "pitch")).hasSize(14);
    assertThat(tempFiles.get()).containsExactlyInAnyOrder(before);
  }

  @Test
  void aRecordingThatFindsNoSongGetsItsProblem() throws IOException {
    TestServer.TestResponse tooFewNotes =
        server.send("POST", "search", TestServer.wav("C4 D4 E4", 3));
    TestServer.TestResponse noLikelySong =
        server.send("POST", "search", TestServer.wav("C4 F#4 C#4 A4 D#4", 4));

    assertThat(tooFewNotes.status()).isEqualTo(400);
    assertThat(tooFewNotes.field("problem")).isEqualTo("short");
    assertThat(noLikelySong.field("problem")).isEqualTo("short");
    assertThat(noLikelySong.field("advice")).contains("for longer");
    assertThat(
            server
                .send("POST", "search", TestServer.wav("C4 C4 G4 G4 A4 A4 G4", 4))
                .json()
                .keySet())
        .doesNotContain("problem", "advice");
  }

  @Test
  void pagesJoinUpToTheWholeList() {
    String query = "search?parsons=*RURURDD&top=";
    List<String> allTitles = server.get(query + 12).titles();

    assertThat(server.get(query + "5&offset=7").titles()).isEqualTo(allTitles.subList(7, 12));
    assertThat(server.get(query + 100).json().get("more").getAsBoolean()).isTrue();
    assertThat(server.get(query + "100&offset=100").json().get("more").getAsBoolean()).isFalse();
  }

  @Test
  void aPassageShowsTheQueryInTheSongsKeyWithItsWrongNote() {
    JsonObject passage =
        server
            .get("search?passages=true&notes=D4 D4 A4 A4 B4 B4 A4 G4 G#4 F#4 F#4 E4 E4 D4")
            .json()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("passage");

    assertThat(passage.getAsJsonArray("query").asList())
        .map(note -> note.getAsJsonObject().get("pitch").getAsInt())
        .containsExactly(60, 60, 67, 67, 69, 69, 67, 65, 66, 64, 64, 62, 62, 60);
    assertThat(passage.getAsJsonArray("song")).hasSize(14);
  }

  @Test
  void servesASongsNotesMidiAndSimilarSongs() {
    String song = "songs/" + server.idOf("alouette");
    TestServer.TestResponse midi = server.get(song + "/midi");

    assertThat(server.get(song).fieldOfEach("notes", "pitch"))
        .startsWith("65.00", "67.00", "69.00");
    assertThat(server.send("POST", "search", midi.response().body()).titles())
        .first()
        .isEqualTo("Alouette");
    assertThat(midi.header("Content-Disposition")).endsWith("Alouette.mid");
    assertThat(server.get(song + "/similar").titles()).hasSize(10).doesNotContain("Alouette");
  }

  @ParameterizedTest
  @CsvSource({
    "GET,search,400,Give one of",
    "GET,search?notes=C D E F G&parsons=UUUUU,400,Give one of",
    "GET,search?notes=C D,400,at least 4 notes",
    "GET,search?q=a&q=b,400,only once",
    "GET,search?q=%FF,400,UTF-8",
    "GET,search?q=a&top=0,400,from 1 to 100",
    "GET,search?q=a&offset=99999999999,400,whole number",
    "POST,search,400,empty",
    "POST,search?instrument=kazoo,400,kazoo",
    "PUT,search,405,GET",
    "GET,songs/nothing,404,no song",
    "GET,live?rate=8000,426,WebSocket",
    "GET,/page/..%2Fopenapi.json,400,Bad Request",
    "GET,/page/missing.js,404,nothing"
  })
  void aBadRequestGetsAProblemResponse(String method, String path, int status, String detail) {
    TestServer.TestResponse response = server.send(method, path, new byte[0]);

    assertThat(response.status()).isEqualTo(status);
    assertThat(response.json().get("detail").getAsString()).contains(detail);
  }

  @Test
  void reportsHealthAndRequestMetrics() {
    server.get("songs/unknown");

    assertThat(server.get("/healthz").json().get("songs").getAsInt()).isGreaterThan(100);
    assertThat(server.get("/metrics").text())
        .contains(
            "earworm_request_seconds_count{route=\"/api/v1/songs/{id}\",status=\"404\"}",
            "jvm_memory_used_bytes");
    assertThat(server.get("/").header("Content-Security-Policy"))
        .contains("default-src 'none'")
        .doesNotContain("unsafe");
  }
}
