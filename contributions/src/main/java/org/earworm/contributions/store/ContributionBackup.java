package org.earworm.contributions.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.earworm.melody.BadInputException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.sqlite.SQLiteException;

/**
 * Verifies a contributions folder, and adds a snapshot of its database and its audio to a backup.
 */
record ContributionBackup(Path folder) {
  /** Rejects a folder that holds no contribution store. */
  static void require(Path folder) {
    Backup.requireNotDangling(folder);
    Backup.requireNotDangling(folder.resolve(ContributionStore.DATABASE));
    Backup.requireNotDangling(folder.resolve(ContributionStore.AUDIO));
    if (Files.notExists(folder.resolve(ContributionStore.DATABASE))) {
      throw new BadInputException("There are no contributions in " + folder + ".");
    }
  }

  void addTo(BackupWriter zip) throws IOException {
    Jdbi live = ContributionStore.connect(folder.resolve(ContributionStore.DATABASE));
    requireIntact(live);
    Path snapshot = zip.scratchFile(ContributionStore.DATABASE);
    try {
      live.useHandle(handle -> handle.execute("VACUUM INTO ?", snapshot.toString()));
      try (Handle copy = ContributionStore.connect(snapshot).open()) {
        // A restore must not bring back a token that has been revoked since.
        copy.execute("DELETE FROM tokens");
        for (Map.Entry<String, Integer> audio : ContributionTable.soundKeys(copy).entrySet()) {
          if (!addAudio(audio.getKey(), audio.getValue(), live, zip)) {
            copy.execute("DELETE FROM contributions WHERE id = ?", audio.getKey());
          }
        }
      }
    } catch (JdbiException e) {
      throw new IOException(
          e.getCause() instanceof SQLiteException cause
              ? cause.getResultCode().message
              : "the database could not be copied",
          e);
    }
    if (!zip.add(Backup.CONTRIBUTIONS + ContributionStore.DATABASE, snapshot)) {
      throw new NoSuchFileException(snapshot.toString());
    }
  }

  /** Copying alone would pass over damage to an index or a page's links. */
  private void requireIntact(Jdbi database) {
    String problem =
        folder.resolve(ContributionStore.DATABASE)
            + " is damaged or cannot be read, so a backup would not be whole. Check its permissions and the disk, or restore a backup.";
    try (Handle handle = database.open()) {
      if (ContributionStore.version(handle, folder) < 1
          || !handle
              .select("PRAGMA integrity_check")
              .mapTo(String.class)
              .list()
              .equals(List.of("ok"))
          || !handle.select("PRAGMA foreign_key_check").mapToMap().list().isEmpty()) {
        throw new BadInputException(problem);
      }
    } catch (JdbiException e) {
      throw new BadInputException(problem, e);
    }
  }

  /** Adds a recording. Returns false if it has been withdrawn since the snapshot. */
  private boolean addAudio(String id, int soundKey, Jdbi live, BackupWriter zip)
      throws IOException {
    String name = ContributionStore.AUDIO + "/" + id + ".wav";
    byte[] wav;
    try {
      wav = Files.readAllBytes(folder.resolve(name));
    } catch (NoSuchFileException e) {
      if (live.withHandle(ContributionTable::soundKeys).containsKey(id)) {
        throw notWhole(name, "missing");
      }
      return false;
    } catch (IOException e) {
      throw Backup.unreadable(folder.resolve(name), e);
    }
    if (Arrays.hashCode(wav) != soundKey) {
      throw notWhole(name, "damaged");
    }
    zip.add(Backup.CONTRIBUTIONS + name, wav);
    return true;
  }

  private BadInputException notWhole(String name, String state) {
    return new BadInputException(
        "%s is %s, so a backup would not be whole. Put it back, or reject that contribution."
            .formatted(folder.resolve(name), state));
  }
}
