package org.earworm.contributions.store;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.util.IOUtils;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.text.TextNormalizer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Stores contributions and their audio. An audio file is written before its row and deleted after
 * it, so a crash leaves at worst an orphaned file, which {@link #deleteOrphanedAudio} deletes.
 */
public final class ContributionTable {
  /** The most contributions that one account may have awaiting review. */
  private static final int MAX_PENDING = 50;

  private static final Pattern AUDIO_NAME = Pattern.compile("(\\p{XDigit}{16})\\.wav");
  private static final String SAME_SONG = "(song = ? AND song != '' OR title_key = ?)";

  private final Jdbi database;
  private final Path audioFolder;

  ContributionTable(Jdbi database, Path audioFolder) {
    this.database = database;
    this.audioFolder = audioFolder;
  }

  /**
   * Stores a recording for review. It is durable once this returns.
   *
   * @param consent the text that the owner agreed to
   * @throws BadInputException if the recording is a duplicate, or its owner has too many pending or
   *     has been deleted
   */
  public synchronized Contribution add(
      Account owner,
      Contribution.ContributedSong subject,
      ValidatedRecording recording,
      String consent)
      throws IOException {
    database.useHandle(handle -> requireAcceptable(handle, owner, subject, recording));
    String id = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    try {
      Files.write(
          file(id), recording.wav(), StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      IOUtils.fsync(audioFolder, true);
      database.useHandle(
          handle ->
              handle.execute(
                  "INSERT INTO contributions VALUES (?, ?, ?, ?, ?, ?, 'PENDING', '', ?, ?, ?, ?, ?)",
                  id,
                  owner.id(),
                  subject.songId(),
                  subject.names().title(),
                  TextNormalizer.joined(subject.names().title()),
                  subject.names().artist(),
                  recording.seconds(),
                  Arrays.hashCode(recording.wav()),
                  recording.features().encode(),
                  consent,
                  Instant.now().toString()));
    } catch (IOException | RuntimeException e) {
      IOUtils.deleteFilesIgnoringExceptions(file(id));
      throw e;
    }
    return find(id).orElseThrow();
  }

  private static void requireAcceptable(
      Handle handle,
      Account owner,
      Contribution.ContributedSong subject,
      ValidatedRecording recording) {
    if (count(handle, "accounts WHERE id = ?", owner.id()) == 0) {
      throw new BadInputException("This account has been deleted.");
    } else if (count(handle, "contributions WHERE account = ? AND state = 'PENDING'", owner.id())
        >= MAX_PENDING) {
      throw new BadInputException(
          "You have " + MAX_PENDING + " recordings waiting. Give more once they are reviewed.");
    }
    boolean duplicate =
        handle
            .select(
                "SELECT contour FROM contributions WHERE state != 'REJECTED' AND (account = ? OR sound_key = ? OR "
                    + SAME_SONG
                    + ")",
                owner.id(),
                Arrays.hashCode(recording.wav()),
                subject.songId(),
                TextNormalizer.joined(subject.names().title()))
            .mapTo(byte[].class)
            .withStream(
                stored -> stored.map(RecordingFeatures::decode).anyMatch(recording::isCopyOf));
    if (duplicate) {
      throw new BadInputException(
          "This is a duplicate of a recording that is here already. Sing it anew.");
    }
  }

  private static int count(Handle handle, String rows, Object... values) {
    return handle.select("SELECT count(*) FROM " + rows, values).mapTo(int.class).one();
  }

  public Path file(String id) {
    return audioFolder.resolve(id + ".wav");
  }

  public Optional<Contribution> find(String id) {
    return select("contributions.id = ?", id).stream().findFirst();
  }

  /** Returns an account's contributions, newest first. */
  public List<Contribution> ownedBy(Account owner) {
    return select("account = ? ORDER BY contributions.rowid DESC", owner.id());
  }

  /** Returns a page of the contributions in a state, oldest first. */
  public List<Contribution> inState(Contribution.ReviewState state, int offset, int count) {
    return select(
        "state = ? ORDER BY contributions.rowid LIMIT ? OFFSET ?", state.name(), count, offset);
  }

  public int countIn(Contribution.ReviewState state) {
    return database.withHandle(
        handle -> count(handle, "contributions WHERE state = ?", state.name()));
  }

  /** Returns the number of approved and pending contributions for a song. */
  public int countFor(SongMetadata song) {
    return database.withHandle(
        handle ->
            count(
                handle,
                "contributions WHERE state != 'REJECTED' AND " + SAME_SONG,
                song.id(),
                TextNormalizer.joined(song.label().title())));
  }

  private List<Contribution> select(String condition, Object... values) {
    return database.withHandle(
        handle ->
            handle
                .select(
                    "SELECT contributions.id, account, name, song, title, artist, state, reason, seconds, contributions.created"
                        + " FROM contributions JOIN accounts ON accounts.id = account WHERE "
                        + condition,
                    values)
                .map((row, context) -> contribution(row))
                .list());
  }

  private static Contribution contribution(ResultSet row) throws SQLException {
    return new Contribution(
        row.getString("id"),
        new Account(row.getLong("account"), row.getString("name")),
        new Contribution.ContributedSong(
            row.getString("song"),
            new TitleAndArtist(row.getString("title"), row.getString("artist"))),
        Contribution.ReviewState.valueOf(row.getString("state")),
        row.getString("reason"),
        row.getDouble("seconds"),
        Instant.parse(row.getString("created")));
  }

  /** Approves a contribution as a recording of the given song, unless it has been rejected. */
  public synchronized void approve(String id, Contribution.ContributedSong subject) {
    database.useHandle(
        handle ->
            handle.execute(
                "UPDATE contributions SET state = 'APPROVED', song = ?, title = ?, title_key = ?, artist = ? WHERE id = ? AND state != 'REJECTED'",
                subject.songId(),
                subject.names().title(),
                TextNormalizer.joined(subject.names().title()),
                subject.names().artist(),
                id));
  }

  /**
   * Stores the current title and artist of a contribution's song, in case the song leaves the
   * catalog.
   */
  public void updateSongNames(String id, String song, TitleAndArtist names) {
    if (!song.isEmpty()) {
      database.useHandle(
          handle ->
              handle.execute(
                  "UPDATE contributions SET title = ?, title_key = ?, artist = ? WHERE id = ? AND song = ? AND (title, artist) != (?, ?)",
                  names.title(),
                  TextNormalizer.joined(names.title()),
                  names.artist(),
                  id,
                  song,
                  names.title(),
                  names.artist()));
    }
  }

  /** Rejects a contribution and deletes its audio. The row stays, to show the owner the reason. */
  public synchronized void reject(String id, String reason) throws IOException {
    database.useHandle(
        handle ->
            handle.execute(
                "UPDATE contributions SET state = 'REJECTED', reason = ?, contour = x'' WHERE id = ?",
                reason,
                id));
    Files.deleteIfExists(file(id));
  }

  public synchronized void delete(String id) throws IOException {
    database.useHandle(handle -> handle.execute("DELETE FROM contributions WHERE id = ?", id));
    Files.deleteIfExists(file(id));
  }

  /** Deletes an account with its tokens and contributions, and returns those contributions. */
  public synchronized List<Contribution> deleteAccount(Account owner) throws IOException {
    List<Contribution> contributions = ownedBy(owner);
    database.useHandle(handle -> handle.execute("DELETE FROM accounts WHERE id = ?", owner.id()));
    for (Contribution contribution : contributions) {
      Files.deleteIfExists(file(contribution.id()));
    }
    return contributions;
  }

  /** Returns the hash of each stored recording's bytes, by the id of its contribution. */
  static Map<String, Integer> soundKeys(Handle handle) {
    return handle
        .select("SELECT id, sound_key FROM contributions WHERE state != 'REJECTED'")
        .map((row, context) -> Map.entry(row.getString("id"), row.getInt("sound_key")))
        .collectToMap(Map.Entry::getKey, Map.Entry::getValue);
  }

  synchronized void deleteOrphanedAudio() throws IOException {
    Set<String> ids = database.withHandle(ContributionTable::soundKeys).keySet();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(audioFolder)) {
      for (Path file : files) {
        Matcher name = AUDIO_NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && !ids.contains(name.group(1))) {
          Files.delete(file);
        }
      }
    }
  }
}
