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
import org.earworm.indexer.Indexer;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.webapp.guard.AdminToken;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManageTest {
  @TempDir Path folder;
  private Site site;

  @BeforeEach
  void start() throws IOException {
    site = new Site(folder);
  }

  @AfterEach
  void stop() throws IOException {
    site.close();
  }

  private Site.Answer upload(String name, String content) {
    return site.done(site.admin("POST", "/uploads?name=" + name, content));
  }

  private List<String> found(String words) {
    return site.get("songs?q=" + words).each("songs", "title");
  }

  private String[] uploads() {
    return site.index.resolve("uploads").toFile().list();
  }

  @Test
  void anUploadIsFoundAndGoesWithItsSong() {
    assertThat(upload("duet.abc", Site.DUET).json().get("added").getAsInt()).isEqualTo(1);
    assertThat(site.get("search?notes=" + Site.DUET_TUNE).titles())
        .first()
        .isEqualTo("<b>Duet</b>");

    site.done(site.admin("DELETE", "/songs/" + site.idOf("duet"), ""));

    assertThat(found("duet")).isEmpty();
    assertThat(uploads()).isEmpty();
    assertThat(upload("duet.abc", Site.DUET).json().get("added").getAsInt()).isEqualTo(1);
  }

  @Test
  void refusedFilesAreListedAndNotKept() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      zip.putNextEntry(new ZipEntry("../../duet.abc"));
      zip.write(Site.DUET.getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("empty.mid"));
    }

    Site.Answer zipped =
        site.done(site.admin("POST", "/uploads?name=all.zip", archive.toByteArray()));
    Site.Answer page = upload("page.mid", "<html>");

    assertThat(zipped.each("refused", "file")).containsExactly("all.zip/empty.mid");
    assertThat(page.each("refused", "error")).singleElement().asString().contains("web page");
    assertThat(uploads()).containsExactly("all.zip");
  }

  @Test
  void aNameThatIsTakenOverwritesNothing() {
    upload("x.abc", Site.DUET);
    upload("x.abc", Site.DUET);
    upload("x.abc", Site.DUET.replace("Duet", "Trio"));

    assertThat(uploads()).containsExactlyInAnyOrder("x.abc", "x (2).abc");
  }

  @Test
  void manyUploadsAtOnceAreAllTakenIn() {
    IntStream.range(0, 20)
        .parallel()
        .mapToObj(i -> site.admin("POST", "/uploads?name=" + i + ".abc", Site.DUET))
        .toList()
        .forEach(site::done);

    assertThat(site.get("songs?q=duet").json().get("total").getAsInt()).isEqualTo(20);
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
        .map(name -> site.admin("POST", "/uploads?name=" + name, Site.DUET).status())
        .containsOnly(400, 415);
    assertThat(site.index.toFile().list()).containsExactly("lucene");
  }

  @Test
  void correctionsOutlastAReindexAndEvenARebuild() throws IOException {
    Path songs = Files.createDirectory(folder.resolve("songs"));
    Path file =
        Files.writeString(songs.resolve("two.abc"), Site.DUET + "\nX:2\nT:Unwanted\nK:C\nCDEFG|");
    site.reindex(songs);
    Site.until(() -> found("duet"), titles -> !titles.isEmpty());
    String song = "/songs/" + site.idOf("duet");

    site.done(site.admin("PATCH", song, "{\"title\": \" Zwiegespräch=#\\n\", \"artist\": \"Us\"}"));
    site.done(site.admin("PATCH", song, "{\"melodyPart\": {\"track\": 1, \"channel\": 0}}"));
    site.done(site.admin("DELETE", "/songs/" + site.idOf("unwanted"), ""));
    Files.writeString(file, "% edited\n", StandardOpenOption.APPEND);
    site.reindex(songs);
    Files.move(site.index.resolve("lucene"), folder.resolve("old"));
    site.reindex(songs);

    assertThat(
            Site.until(
                () -> site.get("songs").each("songs", "title"), titles -> titles.size() < 10))
        .containsExactly("Zwiegespräch=#");
    assertThat(site.get(song.substring(1)).each("notes", "pitch")).startsWith("48.00", "55.00");
    assertThat(site.admin("GET", song + "/parts", "").each("parts", "track"))
        .containsExactly("1", "0");
    assertThat(file).exists();
  }

  @Test
  void aBadCorrectionChangesNothing() {
    String song = "/songs/" + site.idOf("alouette");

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
        .map(body -> site.admin("PATCH", song, body).status())
        .containsOnly(400);
    assertThat(site.index.toFile().list()).containsExactly("lucene");
  }

  /** Makes changes while another writer holds the index, and then waits for them. */
  private void queued(Supplier<List<Site.Answer>> changes) throws IOException {
    List<Site.Answer> accepted;
    IndexUpdate other = IndexUpdate.begin(site.index);
    try (other) {
      accepted = changes.get();
    }
    accepted.forEach(change -> assertThat(site.done(change).text()).contains("\"done\""));
  }

  @Test
  void changesThatWaitKeepTheirOrder() throws IOException {
    upload("duet.abc", Site.DUET);
    String duet = "/songs/" + site.idOf("duet");
    String alouette = "/songs/" + site.idOf("alouette");

    queued(
        () ->
            List.of(
                site.admin("DELETE", duet, ""),
                site.admin("POST", "/uploads?name=duet.abc", Site.DUET),
                site.admin("DELETE", alouette, ""),
                site.admin("PATCH", alouette, "{\"artist\": \"Us\"}")));

    assertThat(found("duet")).hasSize(1);
    assertThat(found("alouette")).isEmpty();
  }

  @Test
  void whatWasAcceptedOutlastsAShutdown() throws IOException {
    IndexUpdate other = IndexUpdate.begin(site.index);
    try (other) {
      site.admin("DELETE", "/songs/" + site.idOf("alouette"), "");
      site.admin("PATCH", "/songs/" + site.idOf("bingo"), "{\"title\": \"Lotto\"}");
      site.admin("POST", "/uploads?name=duet.abc", Site.DUET);
      site.close();
    }

    site = new Site(folder);

    Site.until(() -> found("duet"), titles -> !titles.isEmpty());
    assertThat(found("lotto")).containsExactly("Lotto");
    assertThat(found("alouette")).isEmpty();
  }

  @Test
  void anIndexMovesWithItsUploadsAndTheirCorrections() throws IOException {
    upload("two.abc", Site.DUET + "\nX:2\nT:Unwanted\nK:C\nCDEFG|");
    String id = site.idOf("duet");
    site.done(site.admin("PATCH", "/songs/" + id, "{\"title\": \"Lotto\"}"));
    site.done(site.admin("DELETE", "/songs/" + site.idOf("unwanted"), ""));
    site.close();
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.move(site.index, elsewhere.resolve("index"));

    site = new Site(elsewhere);

    assertThat(upload("other.abc", "T:Other\nK:C\nGFEDC|").json().get("added").getAsInt())
        .isEqualTo(1);
    assertThat(site.get("songs?q=lotto").each("songs", "id")).containsExactly(id);
    assertThat(found("unwanted")).isEmpty();
  }

  @Test
  void aRenumberedTuneDoesNotInheritAnothersDeletion() throws IOException {
    Path book = Files.writeString(folder.resolve("book.abc"), "X:1\nT:Unwanted\nK:C\nCDEFG|");
    site.reindex(book);
    Site.until(() -> found("unwanted"), titles -> !titles.isEmpty());
    site.done(site.admin("DELETE", "/songs/" + site.idOf("unwanted"), ""));

    Indexer.Summary summary =
        Indexer.index(List.of(Files.writeString(book, Site.DUET)), site.index, (done, files) -> {});

    assertThat(summary.added()).isEqualTo(1);
    assertThat(summary.warnings())
        .singleElement()
        .asString()
        .contains("\"Unwanted\" had this number");
  }

  @Test
  void everyAdminRouteNeedsTheTokenAndOurOwnPage() {
    assertThat(site.server.routes())
        .filteredOn(route -> route.path().contains("admin"))
        .hasSize(9)
        .allSatisfy(
            route -> {
              String path = route.path().replace("{id}", site.idOf("alouette"));
              byte[] none = new byte[0];
              assertThat(site.send(route.method(), path, none).status()).isEqualTo(401);
              assertThat(
                      site.send(route.method(), path, none, "Authorization", "Bearer wrong")
                          .status())
                  .isEqualTo(401);
              assertThat(
                      site.send(
                              route.method(),
                              path,
                              none,
                              "Authorization",
                              "Bearer " + Site.TOKEN,
                              "Origin",
                              "https://example.org")
                          .status())
                  .isEqualTo(403);
              assertThat(
                      site.send("OPTIONS", path, none, "Origin", "https://example.org")
                          .header("Access-Control-Allow-Origin"))
                  .isEmpty();
            });
  }

  @Test
  void aTokenIsMadeOnceAndForItsOwnerAlone() throws IOException {
    AdminToken token = AdminToken.kept(site.index);

    assertThat(token.secret()).hasSize(48).isEqualTo(AdminToken.kept(site.index).secret());
    assertThat(Files.getPosixFilePermissions(AdminToken.file(site.index)))
        .allMatch(right -> right.name().startsWith("OWNER"));
  }
}
