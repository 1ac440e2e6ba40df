package org.earworm.webapp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the responses of a server whose disk is full or read-only. */
class FullDiskTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"PATCH, '{\"title\": \"Star\"}'", "DELETE, ''"})
  void aChangeToASongGets507(String method, String body) throws IOException {
    Path fullDevice = Path.of("/dev/full");
    assumeTrue(Files.isWritable(fullDevice));
    try (TestServer server = new TestServer(folder)) {
      String id = server.idOf("twinkle");
      Files.createSymbolicLink(server.index.resolve("corrections.properties.new"), fullDevice);

      assertProblem(server.admin(method, "/songs/" + id, body), 507, "disk is full");
      assertThat(server.get("songs/" + id).field("title")).startsWith("Twinkle");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "database or disk is full, 507, disk is full",
    "attempt to write a readonly database, 503, read-only"
  })
  void membersAreToldTheCause(String sqliteMessage, int status, String cause)
      throws IOException, SQLException {
    try (TestServer server = new TestServer(folder)) {
      String token = server.register("ann");
      failInserts(server.contributions.resolve("earworm.sqlite"), sqliteMessage);

      assertProblem(server.postCredentials("accounts", "bob", TestServer.PASSWORD), status, cause);
      assertProblem(
          server.sendAs(
              token,
              "POST",
              "contributions?consent=true&title=New",
              TestServer.wav(TestServer.UNKNOWN_TUNE, 10)),
          status,
          cause);
      assertThat(server.contributions.resolve("audio")).isDirectoryNotContaining("glob:**.wav");
    }
  }

  private static void failInserts(Path file, String message) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = database.createStatement()) {
      for (String table : List.of("accounts", "contributions")) {
        statement.execute(
            "CREATE TRIGGER fail_%s BEFORE INSERT ON %s BEGIN SELECT RAISE(FAIL, '%s'); END"
                .formatted(table, table, message));
      }
    }
  }

  @Test
  void anUploadToAReadOnlyFolderGets503() throws IOException {
    try (TestServer server = new TestServer(folder)) {
      Path uploads = Files.createDirectories(server.index.resolve("uploads"));
      assumeTrue(uploads.toFile().setReadOnly());
      assumeFalse(Files.isWritable(uploads), "root can write to any folder");

      assertProblem(
          server.admin("POST", "/uploads?name=duet.abc", TestServer.DUET), 503, "read-only");
    }
  }

  private void assertProblem(TestServer.TestResponse response, int status, String cause) {
    assertThat(response.status()).as(response.text()).isEqualTo(status);
    assertThat(response.field("detail")).contains(cause).doesNotContain(folder.toString());
  }
}
