package org.earworm.indexer.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.earworm.files.FileErrors;
import org.earworm.index.manifest.FileHashes;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecord.FileProblem;
import org.earworm.index.manifest.FileStamp;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.manifest.KnownSong.Presence;
import org.earworm.index.song.ChartText;
import org.earworm.index.song.IndexEntry;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.store.IndexUpdate;
import org.earworm.indexer.companion.Companions;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.indexer.source.ParsedSong.RejectedSong;
import org.earworm.indexer.source.ParsedSong.SongPosition;
import org.earworm.indexer.source.ReadingContext;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.SongOrigin;

/** Indexes the songs of one file, and records their ids and problems in the file manifest. */
final class FileIndexer {
  /** The numbers of songs added to, updated in and removed from the index. */
  record IndexingCounts(int added, int updated, int removed) {
    static final IndexingCounts NONE = new IndexingCounts(0, 0, 0);

    IndexingCounts plus(IndexingCounts other) {
      return new IndexingCounts(
          added + other.added, updated + other.updated, removed + other.removed);
    }
  }

  /**
   * What became of one song.
   *
   * @param song empty if it was rejected, or is no song but a warning
   */
  private record SongOutcome(
      SongPosition position, Optional<KnownSong> song, List<FileProblem> problems) {
    boolean isRejected() {
      return problems.stream().anyMatch(problem -> !problem.warning());
    }
  }

  private final IndexPlan.PendingFile pending;
  private final SongFile file;
  private final IndexUpdate update;
  private final SongIds ids;
  private final Lock writeGuard;
  private final Queue<KnownSong> songsRead = new ConcurrentLinkedQueue<>();

  /** The file's record with its earlier songs, and with its hashes once they are known. */
  private volatile FileRecord unread;

  private volatile boolean isWorthRetrying;
  private volatile boolean isRecorded;

  /**
   * Prepares to index a file.
   *
   * @param writeGuard is held during each write, so that a checkpoint sees none half done
   */
  FileIndexer(IndexPlan.PendingFile pending, IndexUpdate update, SongIds ids, Lock writeGuard) {
    this.pending = pending;
    this.update = update;
    this.ids = ids;
    this.writeGuard = writeGuard;
    file = pending.file();
    FileRecord previous = pending.previous();
    boolean isSame = FileStamp.isSameFile(previous.stamp(), file.stamp());
    unread = file.taking(previous, isSame ? previous.hashes() : FileHashes.UNKNOWN, update.home());
  }

  /**
   * Reads and indexes the file. Indexed songs that have become unreadable stay in the index.
   *
   * @param removedIds songs that the run has removed, which count as updated if they are here
   */
  IndexingCounts run(Set<String> removedIds) throws IOException {
    // Taken first, so that a companion that changes meanwhile is read again by the next run.
    String settings = pending.settings();
    List<SongOutcome> outcomes;
    boolean wasRead = true;
    try {
      outcomes = read();
    } catch (IOException e) {
      outcomes = List.of(reject(new RejectedSong(SongPosition.WHOLE, FileErrors.explain(e))));
      wasRead = false;
    } catch (BadInputException | OutOfMemoryError e) {
      outcomes = List.of(reject(RejectedSong.byError(SongPosition.WHOLE, e)));
    }
    List<KnownSong> songs = songsAfter(outcomes);
    FileRecord record =
        new FileRecord(
            file.file(),
            file.collection(),
            file.trail(),
            wasRead && !isWorthRetrying ? file.stamp() : unread.stamp(),
            unread.hashes(),
            pending.digest(settings, songs, ids::correctionOf),
            songs,
            outcomes.stream().flatMap(outcome -> outcome.problems().stream()).distinct().toList(),
            unread.identity(),
            false);
    putRecord(record);

    Set<String> before = Set.copyOf(unread.ids());
    List<String> indexed = unread.with(List.copyOf(songsRead)).ids();
    int kept = (int) indexed.stream().filter(before::contains).count();
    int found =
        (int)
            indexed.stream().filter(id -> !before.contains(id) && removedIds.contains(id)).count();
    int added = indexed.size() - kept - found;
    return new IndexingCounts(added, kept + found, before.size() + added - record.ids().size());
  }

  private List<SongOutcome> read() throws IOException {
    Path path = file.file().path();
    FileHashes hashes = unread.hashes().withBytesOf(SongFileReader.requireWithinLimits(path));
    hashes = file.isRecording() ? hashes.withSoundOf(path) : hashes;
    unread = file.taking(unread, hashes, update.home());
    Supplier<Companions> companions =
        () ->
            pending
                .companions()
                .map(folder -> folder.companionsOf(file.file().name()))
                .orElse(Companions.NONE);
    FileHearings hearings = new FileHearings(update, ids.songsOf(unread), path, hashes.sound());
    return SongFileReader.read(
            path,
            file.source(),
            pending.listing(),
            new ReadingContext(
                pending.isAmongNumbered(),
                companions,
                hashes.bytes(),
                pending.statedOrigin(),
                hearings),
            this::indexOrDefer)
        .stream()
        .map(Supplier::get)
        .toList();
  }

  /** Returns the songs that were read, those that could not be, and then the former ones. */
  private List<KnownSong> songsAfter(List<SongOutcome> outcomes) {
    Map<String, KnownSong> songs = new LinkedHashMap<>();
    Stream.concat(outcomes.stream().flatMap(outcome -> outcome.song().stream()), songsRead.stream())
        .forEach(song -> songs.putIfAbsent(song.id(), song));
    SongsOfFile earlier = ids.songsOf(unread);
    Stream<KnownSong> unreadable =
        songs.isEmpty() && outcomes.stream().anyMatch(SongOutcome::isRejected)
            ? unread.songs().stream()
            : outcomes.stream()
                .filter(SongOutcome::isRejected)
                .flatMap(outcome -> earlier.at(outcome.position()));
    unreadable.forEach(song -> songs.putIfAbsent(song.id(), withheldIfDeleted(song)));
    unread.songs().forEach(song -> songs.putIfAbsent(song.id(), song.with(Presence.FORMER)));
    return List.copyOf(songs.values());
  }

  private KnownSong withheldIfDeleted(KnownSong song) {
    boolean isDeleted = ids.correctionOf(song.id()).filter(Correction::deleted).isPresent();
    return isDeleted && song.presence() == Presence.INDEXED ? song.with(Presence.WITHHELD) : song;
  }

  boolean isWorthRetrying() {
    return isWorthRetrying;
  }

  /**
   * Lists the songs read so far in a record that is marked unread. After a kill, the next run then
   * goes on with the rest of an album or an archive.
   */
  void recordProgress() throws IOException {
    List<KnownSong> read = List.copyOf(songsRead);
    if (!isRecorded && !read.isEmpty()) {
      update.putRecord(
          unread.with(
              Stream.concat(read.stream(), KnownSong.without(unread.songs(), read).stream())
                  .toList()));
    }
  }

  private void putRecord(FileRecord record) throws IOException {
    writeGuard.lock();
    try {
      update.putRecord(record);
      isRecorded = true;
    } finally {
      writeGuard.unlock();
    }
  }

  /** Indexes a song at once, unless its id depends on the rest of the file. */
  private Supplier<SongOutcome> indexOrDefer(ParsedSong parsed) {
    SongOutcome outcome;
    if (!(parsed instanceof ParsedSong.ReadSong song)) {
      outcome = reject((RejectedSong) parsed);
    } else if (song.selection().lines().isEmpty()) {
      outcome = reject(new RejectedSong(song.position(), song.selection().noMelodyReason()));
    } else {
      SongIds.Arrival arrival = SongIds.Arrival.of(unread, song);
      if (!unread.songs().isEmpty() && ids.isDoubtful(arrival)) {
        return () -> index(arrival);
      }
      outcome = index(arrival);
    }
    return () -> outcome;
  }

  private SongOutcome reject(RejectedSong rejected) {
    if (rejected.isWorthRetrying()) {
      isWorthRetrying = true;
    }
    return new SongOutcome(
        rejected.position(),
        Optional.empty(),
        List.of(
            new FileProblem(
                rejected.position().toString(), rejected.cause(), rejected.isWarning())));
  }

  private SongOutcome index(SongIds.Arrival arrival) {
    ParsedSong.ReadSong song = arrival.song();
    String position = song.position().toString();
    KnownSong known = withheldIfDeleted(ids.identify(arrival));
    List<FileProblem> warnings = new ArrayList<>();
    if (known.presence() == Presence.WITHHELD) {
      songsRead.add(known);
      if (ids.hasNewCorrection(known.id())) {
        warnings.add(
            new FileProblem(position, "It is a copy of a deleted song, and was left out.", true));
      }
    } else {
      put(known, ids.correctionOf(known.id()).map(found -> found.applyTo(song)).orElse(song));
      if (song.media().isPlayable()) {
        song.music()
            .warnings()
            .forEach(text -> warnings.add(new FileProblem(song.position().member(), text, true)));
      }
    }
    return new SongOutcome(song.position(), Optional.of(known), warnings);
  }

  private void put(KnownSong known, ParsedSong.ReadSong song) {
    SongMetadata metadata =
        new SongMetadata(
            known.id(),
            file.source() + song.position().member(),
            song.label(),
            file.file().addressFrom(update.home()),
            song.media(),
            song.features().origin() == SongOrigin.SCORE
                ? ChartText.encode(song.music().chart())
                : "");
    IndexEntry entry =
        IndexEntry.of(
            metadata, song.music().lyrics().text(), song.selection().lines(), song.features());
    writeGuard.lock();
    try {
      update.put(entry);
      songsRead.add(known);
    } catch (IOException e) {
      // Unchecked, so that it aborts the run instead of being reported as an error in this file.
      throw new UncheckedIOException(e);
    } finally {
      writeGuard.unlock();
    }
  }
}
