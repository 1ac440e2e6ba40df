package org.earworm.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.earworm.index.lucene.FileManifest;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.indexer.Indexer;
import org.earworm.webapp.guard.AdminToken;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the admin's uploads, corrections and deletions. */
class ManageTest {
  @TempDir Path folder;
  private TestServer server;

  @BeforeEach
  void start() throws IOException {
    server = new TestServer(folder);
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private TestServer.TestResponse upload(String name, String content) {
    return server.awaitJob(server.admin("POST", "/uploads?name=" + name, content));
  }

  private List<String> titlesMatching(String words) {
    return server.get("songs?q=" + words).fieldOfEach("songs", "title");
  }

  private String[] uploads() {
    return server.index.resolve("uploads").toFile().list();
  }

  @Test
  void anUploadIsSearchableAndIsDeletedWithItsSong() {
    assertThat(upload("duet.abc", TestServer.DUET).json().get("added").getAsInt()).isEqualTo(1);
    assertThat(server.get("search?notes=" + TestServer.DUET_TUNE).titles())
        .first()
        .isEqualTo("<b>Duet</b>");

    server.awaitJob(server.admin("DELETE", "/songs/" + server.idOf("duet"), ""));

    assertThat(titlesMatching("duet")).isEmpty();
    assertThat(uploads()).isEmpty();
    assertThat(upload("duet.abc", TestServer.DUET).json().get("added").getAsInt()).isEqualTo(1);
  }

  @Test
  void rejectedFilesAreListedAndDeleted() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      zip.putNextEntry(new ZipEntry("../../duet.abc"));
      zip.write(TestServer.DUET.getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("empty.mid"));
    }

    TestServer.TestResponse zipped =
        server.awaitJob(server.admin("POST", "/uploads?name=all.zip", archive.toByteArray()));
    TestServer.TestResponse page = upload("page.mid", "<html>");

    assertThat(zipped.fieldOfEach("refused", "file")).containsExactly("all.zip/empty.mid");
    assertThat(page.fieldOfEach("refused", "error"))
        .singleElement()
        .asString()
        .contains("web page");
    assertThat(uploads()).containsExactly("all.zip");
  }

  @Test
  void aNameThatIsTakenOverwritesNothing() {
    upload("x.abc", TestServer.DUET);
    upload("x.abc", TestServer.DUET);
    upload("x.abc", TestServer.DUET.replace("Duet", "Trio"));

    assertThat(uploads()).containsExactlyInAnyOrder("x.abc", "x (2).abc");
  }

  @Test
  void concurrentUploadsAreAllIndexed() {
    IntStream.range(0, 20)
        .parallel()
        .mapToObj(i -> server.admin("POST", "/uploads?name=" + i + ".abc", TestServer.DUET))
        .toList()
        .forEach(server::awaitJob);

    assertThat(server.get("songs?q=duet").json().get("total").getAsInt()).isEqualTo(20);
  }

  @Test
  void aNameCannotLeaveItsFolder() {
    assertThat(
            List.of(
                "../x.abc",
                "..%5Cx.abc",
                "/x.abc",
                "C:x.abc",
                ".x.abc",
                "x%00.abc",
                "x".repeat(300) + ".abc",
                "x.exe",
                "catalog.csv",
                ""))
        .map(name -> server.admin("POST", "/uploads?name=" + name, TestServer.DUET).status())
        .containsOnly(400, 415);
    assertThat(server.index.toFile().list()).containsExactly("lucene");
  }

  @Test
  void correctionsSurviveAReindexAndARebuild() throws IOException {
    Path songs = Files.createDirectory(folder.resolve("songs"));
    Path file =
        Files.writeString(
            songs.resolve("two.abc"), TestServer.DUET + "\nX:2\nT:Unwanted\nK:C\nCDEFG|");
    server.reindex(songs);
    TestServer.pollUntil(() -> titlesMatching("duet"), titles -> !titles.isEmpty());
    String song = "/songs/" + server.idOf("duet");

    server.awaitJob(
        server.admin("PATCH", song, "{\"title\": \" Zwiegespräch=#\\n\", \"artist\": \"Us\"}"));
    server.awaitJob(
        server.admin("PATCH", song, "{\"melodyPart\": {\"track\": 1, \"channel\": 0}}"));
    server.awaitJob(server.admin("DELETE", "/songs/" + server.idOf("unwanted"), ""));
    Files.writeString(file, "% edited\n", StandardOpenOption.APPEND);
    server.reindex(songs);
    Files.move(server.index.resolve("lucene"), folder.resolve("old"));
    server.reindex(songs);

    assertThat(
            TestServer.pollUntil(
                () -> server.get("songs").fieldOfEach("songs", "title"),
                titles -> titles.size() < 10))
        .containsExactly("Zwiegespräch=#");
    assertThat(server.get(song.substring(1)).fieldOfEach("notes", "pitch"))
        .startsWith("48.00", "55.00");
    assertThat(server.admin("GET", song + "/parts", "").fieldOfEach("parts", "track"))
        .containsExactly("1", "0");
    assertThat(file).exists();
  }

  @Test
  void aBadCorrectionChangesNothing() {
    String song = "/songs/" + server.idOf("alouette");

    assertThat(
            List.of(
                "",
                "[]",
                "{}",
                "{\"title\": \" \"}",
                "{\"title\": 5}",
                "{\"year\": \"\"}",
                "{\"melodyPart\": 1}",
                "{\"melodyPart\": {\"track\": 9, \"channel\": 0}}"))
        .map(body -> server.admin("PATCH", song, body).status())
        .containsOnly(400);
    assertThat(server.index.toFile().list()).containsExactly("lucene");
  }

  /** Submits changes while another writer holds the index lock, then waits for them to finish. */
  private void submitWhileLocked(Supplier<List<TestServer.TestResponse>> changes)
      throws IOException {
    List<TestServer.TestResponse> accepted;
    LuceneUpdate other = LuceneUpdate.begin(server.index);
    try (other) {
      accepted = changes.get();
    }
    accepted.forEach(change -> assertThat(server.awaitJob(change).text()).contains("\"done\""));
  }

  @Test
  void changesThatWaitKeepTheirOrder() throws IOException {
    upload("duet.abc", TestServer.DUET);
    String duet = "/songs/" + server.idOf("duet");
    String alouette = "/songs/" + server.idOf("alouette");

    submitWhileLocked(
        () ->
            List.of(
                server.admin("DELETE", duet, ""),
                server.admin("POST", "/uploads?name=duet.abc", TestServer.DUET),
                server.admin("DELETE", alouette, ""),
                server.admin("PATCH", alouette, "{\"artist\": \"Us\"}")));

    assertThat(titlesMatching("duet")).hasSize(1);
    assertThat(titlesMatching("alouette")).isEmpty();
  }

  @Test
  void acceptedChangesSurviveAShutdown() throws IOException {
    LuceneUpdate other = LuceneUpdate.begin(server.index);
    try (other) {
      server.admin("DELETE", "/songs/" + server.idOf("alouette"), "");
      server.admin("PATCH", "/songs/" + server.idOf("bingo"), "{\"title\": \"Lotto\"}");
      server.admin("POST", "/uploads?name=duet.abc", TestServer.DUET);
      server.close();
    }

    server = new TestServer(folder);

    TestServer.pollUntil(() -> titlesMatching("duet"), titles -> !titles.isEmpty());
    assertThat(titlesMatching("lotto")).containsExactly("Lotto");
    assertThat(titlesMatching("alouette")).isEmpty();
  }

  @Test
  void anIndexMovesWithItsUploadsAndTheirCorrections() throws IOException {
    upload("two.abc", TestServer.DUET + "\nX:2\nT:Unwanted\nK:C\nCDEFG|");
    String id = server.idOf("duet");
    server.awaitJob(server.admin("PATCH", "/songs/" + id, "{\"title\": \"Lotto\"}"));
    server.awaitJob(server.admin("DELETE", "/songs/" + server.idOf("unwanted"), ""));
    server.close();
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.move(server.index, elsewhere.resolve("index"));

    server = new TestServer(elsewhere);

    assertThat(upload("other.abc", "T:Other\nK:C\nGFEDC|").json().get("added").getAsInt())
        .isEqualTo(1);
    assertThat(server.get("songs?q=lotto").fieldOfEach("songs", "id")).containsExactly(id);
    assertThat(titlesMatching("unwanted")).isEmpty();
  }

  @Test
  void aRenumberedTuneDoesNotInheritAnothersDeletion() throws IOException {
    Path book = Files.writeString(folder.resolve("book.abc"), "X:1\nT:Unwanted\nK:C\nCDEFG|");
    server.reindex(book);
    TestServer.pollUntil(() -> titlesMatching("unwanted"), titles -> !titles.isEmpty());
    server.awaitJob(server.admin("DELETE", "/songs/" + server.idOf("unwanted"), ""));

    Indexer.Summary summary =
        Indexer.index(
            List.of(Files.writeString(book, TestServer.DUET)), server.index, (done, files) -> {});

    assertThat(summary.added()).isEqualTo(1);
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void anotherUploadUnderADeletedOnesNameGetsAnotherId() {
    upload("x.abc", TestServer.DUET);
    String id = server.idOf("duet");
    server.awaitJob(server.admin("DELETE", "/songs/" + id, ""));

    upload("x.abc", "X:1\nT:Other\nK:C\nGFEDC|");

    assertThat(server.idOf("other")).isNotEqualTo(id);
  }

  @Test
  void anUploadPublishesACopyOfADeletedSong() throws IOException {
    server.reindex(Files.writeString(folder.resolve("duet.abc"), TestServer.DUET));
    TestServer.pollUntil(() -> titlesMatching("duet"), titles -> !titles.isEmpty());
    server.awaitJob(server.admin("DELETE", "/songs/" + server.idOf("duet"), ""));

    assertThat(upload("duet.abc", TestServer.DUET).field("added")).isEqualTo("1");
    assertThat(titlesMatching("duet")).hasSize(1);
  }

  @Test
  void aLinkedUploadFolderIsKnownByItsPlaceInTheIndex() throws IOException {
    Files.createSymbolicLink(
        server.index.resolve("uploads"), Files.createDirectory(folder.resolve("disk")));
    upload("duet.abc", TestServer.DUET);

    String id = server.idOf("duet");
    FileRecord record =
        FileManifest.query(server.index, records -> records.containingSong(id)).orElseThrow();
    assertThat(record.file().addressFrom(FileLocation.real(server.index)))
        .isEqualTo("index:/uploads/duet.abc");
  }

  @Test
  void everyAdminRouteNeedsTheTokenAndTheSameOrigin() {
    assertThat(server.webServer.routes())
        .filteredOn(route -> route.path().contains("admin"))
        .hasSize(10)
        .allSatisfy(
            route -> {
              String path = route.path().replace("{id}", server.idOf("alouette"));
              byte[] none = new byte[0];
              assertThat(server.send(route.method(), path, none).status()).isEqualTo(401);
              assertThat(
                      server
                          .send(route.method(), path, none, "Authorization", "Bearer wrong")
                          .status())
                  .isEqualTo(401);
              assertThat(
                      server
                          .send(
                              route.method(),
                              path,
                              none,
                              "Authorization",
                              "Bearer " + TestServer.TOKEN,
                              "Origin",
                              "https://example.org")
                          .status())
                  .isEqualTo(403);
              assertThat(
                      server
                          .send("OPTIONS", path, none, "Origin", "https://example.org")
                          .header("Access-Control-Allow-Origin"))
                  .isEmpty();
            });
  }

  @Test
  void theTokenIsCreatedOnceWithOwnerOnlyPermissions() throws IOException {
    AdminToken token = AdminToken.loadOrCreate(server.index);

    assertThat(token.secret())
        .hasSize(48)
        .isEqualTo(AdminToken.loadOrCreate(server.index).secret());
    assertThat(Files.getPosixFilePermissions(AdminToken.file(server.index)))
        .allMatch(permission -> permission.name().startsWith("OWNER"));
  }
}
