package org.earworm.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.zip.ZipFile;
import org.earworm.contributions.store.Backup;
import org.earworm.contributions.store.ContributionStore;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.store.IndexVersion;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.searcher.MelodySearcher;
import org.earworm.webapp.guard.AdminToken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each format that this build writes is either a release's, unchanged, or has the next version
 * number. So a change fails here until the number is raised, and it is raised only once between
 * releases.
 */
class FormatVersionTest {
  @TempDir Path folder;

  private Path unpacked(Release release, String name) throws IOException {
    Path target = folder.resolve(release + "-" + name);
    release.unpackInto(target);
    return target;
  }

  @Test
  void theIndexIsTheReleasedOneOrHasTheNextVersion() throws IOException {
    Path index = unpacked(Release.latest(), "index").resolve("index");
    List<List<String>> released = IndexDump.of(index);

    IndexVersion version = LuceneUpdate.upgrade(index, true).from();

    assertThat(IndexVersion.CURRENT.number()).isBetween(version.number(), version.number() + 1);
    if (!version.isOutdated()) {
      assertThat(IndexDump.of(index)).isNotEmpty().containsExactlyElementsOf(released);
    }
  }

  @Test
  void theDatabaseIsTheReleasedOneOrHasTheNextVersion() throws IOException, SQLException {
    Map.Entry<Integer, String> released =
        versionAndSchema(unpacked(Release.latest(), "database").resolve("contributions"));
    ContributionStore.open(folder.resolve("new")).close();

    Map.Entry<Integer, String> current = versionAndSchema(folder.resolve("new"));

    assertThat(current.getKey())
        .isEqualTo(released.getKey() + (current.getValue().equals(released.getValue()) ? 0 : 1));
  }

  private static Map.Entry<Integer, String> versionAndSchema(Path contributions)
      throws SQLException {
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + contributions.resolve("earworm.sqlite"));
        Statement statement = database.createStatement();
        ResultSet row =
            statement.executeQuery(
                "SELECT user_version, (SELECT group_concat(sql ORDER BY name) FROM sqlite_master) FROM pragma_user_version")) {
      assertThat(row.next()).isTrue();
      return Map.entry(
          row.getInt(1), row.getString(2).replaceAll("--.*", "").replaceAll("\\s+", " "));
    }
  }

  @Test
  void thePackTheBackupAndTheCorrectionsAreAtMostOneVersionAhead() throws IOException {
    Path index = unpacked(Release.latest(), "current").resolve("index");
    Path backup = folder.resolve("backup.zip");
    Backup.write(backup, index, Optional.empty(), AdminToken.file(index));
    CorrectionStore.read(index).write(index);
    Release release = Release.latest();
    Map<String, Integer> released =
        versions(
            Files.readAllBytes(release.file("catalog.pack")),
            release.file("backup.zip"),
            unpacked(release, "versions").resolve("index"));

    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      assertThat(versions(searcher.pack(), backup, index))
          .allSatisfy(
              (format, version) ->
                  assertThat(version - released.get(format)).as(format).isBetween(0, 1));
    }
  }

  private static Map<String, Integer> versions(byte[] pack, Path backup, Path index)
      throws IOException {
    Properties corrections = new Properties();
    corrections.load(new StringReader(Files.readString(index.resolve("corrections.properties"))));
    try (ZipFile zip = new ZipFile(backup.toFile())) {
      byte[] backupVersion = zip.getInputStream(zip.getEntry("earworm-backup")).readAllBytes();
      return Map.of(
          "pack", ByteBuffer.wrap(pack).getInt(Integer.BYTES),
          "backup", Integer.parseInt(new String(backupVersion, UTF_8).strip()),
          "corrections", Integer.parseInt(corrections.getProperty("format")));
    }
  }
}
