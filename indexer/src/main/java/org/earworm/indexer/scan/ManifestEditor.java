package org.earworm.indexer.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileHashes;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.manifest.KnownSong.Presence;
import org.earworm.index.manifest.SongSignature;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.IndexUpdate;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.indexer.file.MusicFileNames;

/**
 * Changes the manifest in the ways that need no file to be read. A song that leaves the index stays
 * known, with its id and its hearing. Not thread-safe.
 */
public final class ManifestEditor {
  private final IndexUpdate update;
  private final Set<String> removedIds = new HashSet<>();

  public ManifestEditor(IndexUpdate update) {
    this.update = update;
  }

  /** Returns the ids of the songs that have been taken out of the index. */
  Set<String> removedIds() {
    return removedIds;
  }

  /**
   * Removes the song with an id, or the songs at a path, and returns their number. They come back
   * when their files are indexed again.
   */
  public int remove(String target) throws IOException {
    if (target.isEmpty()) {
      return 0;
    }
    int before = removedIds.size();
    FileRecords records = update.records();
    for (FileRecord record : records.within(List.of(IndexRun.locate(Path.of(target), update)))) {
      retire(record);
    }
    Optional<FileRecord> containing =
        removedIds.size() == before ? records.containingSong(target) : Optional.empty();
    if (containing.isPresent()) {
      update.putRecord(withHearingsKept(containing.get()).with(Set.of(target), Presence.WITHHELD));
      removedIds.add(target);
    }
    return removedIds.size() - before;
  }

  /** Removes the songs of a file that is gone. */
  void retire(FileRecord record) throws IOException {
    removedIds.addAll(record.ids());
    update.putRecord(withHearingsKept(record).gone());
  }

  /** Gives each moved file its old record, marked unread, since its path may supply its title. */
  void apply(MoveDetector found) throws IOException {
    for (FileRecord from : found.moves.values()) {
      update.forgetFile(from.file());
    }
    for (FileLocation file : found.changedFiles) {
      FileRecord overwritten = update.records().get(file).orElse(null);
      if (overwritten != null && overwritten.songs().stream().anyMatch(ManifestEditor::isOld)) {
        update.putRecord(completedFromIndex(overwritten));
      }
    }
    for (Map.Entry<SongFile, FileHashes> arrival : found.hashes.entrySet()) {
      SongFile file = arrival.getKey();
      FileRecord here = file.recordIn(update.records());
      FileRecord from = found.moves.get(file);
      if (from != null) {
        removedIds.addAll(here.ids());
        List<KnownSong> overwritten = here.gone().songs();
        from =
            from.with(
                Stream.concat(
                        from.songs().stream(),
                        KnownSong.without(overwritten, from.songs()).stream())
                    .toList());
      }
      update.putRecord(file.taking(from != null ? from : here, arrival.getValue(), update.home()));
    }
  }

  /**
   * Makes the manifest know every corrected song. It does not after it was lost, and formats 1 and
   * 2 knew no deleted song and no song's notes.
   */
  void adopt(CorrectionStore corrections) throws IOException {
    if (corrections.all().isEmpty()) {
      return;
    }
    Function<String, Stream<FileRecord>> known = update.records().snapshot();
    for (Correction correction : corrections.all()) {
      Optional<FileRecord> holder =
          known
              .apply(FileRecord.songKey(correction.id()))
              .filter(record -> record.knows(correction.id()))
              .findFirst();
      FileLocation file = holder.map(FileRecord::file).orElse(correction.file());
      FileRecord record =
          update
              .records()
              .get(file)
              .orElseGet(() -> FileRecord.of(file, file, "", "", List.of()).gone());
      List<KnownSong> songs = new ArrayList<>(record.songs());
      if (holder.isEmpty()) {
        songs.add(
            KnownSong.unplaced(correction.id(), record.hashes().content())
                .with(record.isGone() ? Presence.FORMER : Presence.WITHHELD));
      }
      songs.replaceAll(
          song ->
              song.id().equals(correction.id()) && !song.signature().hasMelody()
                  ? song.with(correction.fingerprint().signature(song.signature().content()))
                  : song);
      if (!songs.equals(record.songs())) {
        update.putRecord(record.with(songs));
      }
    }
  }

  private FileRecord withHearingsKept(FileRecord record) throws IOException {
    return record.isContributed() || !MusicFileNames.mayHoldAudio(record.file().name())
        ? record
        : completedFromIndex(record);
  }

  private static boolean isOld(KnownSong song) {
    return song.position().equals(KnownSong.UNPLACED) && song.presence() == Presence.INDEXED;
  }

  /**
   * Formats 1 and 2 have a song's notes and hearing only in the index itself, so they are copied
   * out before the song leaves or is replaced.
   */
  private FileRecord completedFromIndex(FileRecord record) throws IOException {
    List<KnownSong> songs = new ArrayList<>();
    for (KnownSong song : record.songs()) {
      StoredSong stored = isOld(song) ? update.earlierSong(song.id()).orElse(null) : null;
      if (stored != null && stored.metadata().media().isPlayable()) {
        update.hearings().keep(stored.metadata().media().hearingKey(), stored.hearing());
      }
      songs.add(
          stored == null || song.signature().hasMelody()
              ? song
              : song.with(
                  SongSignature.of(
                      song.signature().content(),
                      stored.metadata().label().title(),
                      stored.lines().get(0))));
    }
    return record.with(songs);
  }

  /** Removes songs, files and folders from an index, and returns how many songs each one had. */
  public static List<Integer> remove(List<String> targets, IndexStore store) throws IOException {
    store.requireIndex();
    try (IndexUpdate update = store.beginUpdate()) {
      List<Integer> counts = new ArrayList<>();
      ManifestEditor manifest = new ManifestEditor(update);
      for (String target : targets) {
        counts.add(manifest.remove(target));
      }
      update.commit();
      return List.copyOf(counts);
    }
  }
}
