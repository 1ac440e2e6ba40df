package org.earworm.indexer.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.lucene.util.IOFunction;
import org.earworm.index.manifest.FileHashes;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.manifest.FileStamp;
import org.earworm.indexer.scan.MissingFileCheck.UnreachableFolder;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.melody.BadInputException;

/** Recognises new and changed files as indexed ones that were moved, renamed or retagged. */
final class MoveDetector {
  /** Smaller files are cheap to hash, and may well share a size, a time and a name by chance. */
  private static final int MIN_UNHASHED_BYTES = 256 << 10;

  /** The record that each moved file takes over. */
  final Map<SongFile, FileRecord> moves = new LinkedHashMap<>();

  /** What has been learnt of the new and changed files, moved or not. */
  final Map<SongFile, FileHashes> hashes = new ConcurrentHashMap<>();

  /** The files that are new, or whose content has changed. */
  final List<FileLocation> changedFiles;

  private final FileRecords records;
  private final Map<FileLocation, SongFile> files;
  private final Map<FileLocation, String> stamps = new HashMap<>();
  private final MissingFileCheck missingFiles;

  /** The records whose files are missing or have changed, by each key that can match them. */
  private final Map<String, Deque<FileRecord>> vacated = new HashMap<>();

  private final Set<FileLocation> taken = new HashSet<>();

  /** Finds the moves to the scanned files, from anywhere in the index. */
  MoveDetector(FileRecords records, FolderScan scan) {
    this.records = records;
    files = scan.files;
    missingFiles = new MissingFileCheck(records, scan.scopes);
    // One pass over the records costs far less than a lookup for each file.
    for (FileRecord record : records.within(scan.scopes)) {
      stamps.put(record.file(), record.stamp());
    }
    List<SongFile> arrivals = files.values().stream().filter(this::isNewOrChanged).toList();
    List<SongFile> sized = withSizeOfVacated(arrivals);
    List<SongFile> recordings = arrivals.stream().filter(SongFile::isRecording).toList();
    List<FileRecord> vacatedRecordings =
        recordings.isEmpty() ? List.of() : vacatedRecordings(recordings);

    // The surest evidence goes first. The stamp spares reading a whole library after a rename.
    match(sized, file -> hashesOf(file).bytes().isEmpty() ? "" : file.file().uri() + bytes(file));
    match(
        recordings,
        file -> hashesOf(file).sound().isEmpty() ? "" : file.file().uri() + sound(file));
    match(
        sized,
        file -> hashesOf(file).bytes().isEmpty() ? stampAndName(file.stamp(), file.file()) : "");
    match(sized, file -> bytes(file) + "/" + file.file().name());
    match(sized, this::bytes);
    match(sized, file -> FileStamp.sizeAndTime(file.stamp()));
    if (vacatedRecordings.stream().anyMatch(record -> !taken.contains(record.file()))) {
      match(recordings, file -> sound(file) + "/" + file.file().name());
      match(recordings, this::sound);
    }
    changedFiles =
        arrivals.stream()
            .filter(file -> !moves.containsKey(file) || !moves.get(file).file().equals(file.file()))
            .map(SongFile::file)
            .toList();
    moves.entrySet().removeIf(move -> move.getKey().file().equals(move.getValue().file()));
    dropCopiesOfEditedScores();
  }

  private boolean isNewOrChanged(SongFile file) {
    return !FileStamp.isSameFile(stamps.getOrDefault(file.file(), ""), file.stamp());
  }

  private boolean isVacated(FileRecord record) {
    SongFile now = files.get(record.file());
    return now == null ? Files.notExists(record.file().path()) : isNewOrChanged(now);
  }

  /** Returns the hashes of what a file's path held before. */
  private FileHashes hashesOf(SongFile file) {
    FileRecord record = file.recordIn(records);
    return record.isGone() ? FileHashes.UNKNOWN : record.hashes();
  }

  /** Returns the arrivals that are as large as some vacated record's file. */
  private List<SongFile> withSizeOfVacated(List<SongFile> arrivals) {
    Set<String> keys =
        arrivals.stream()
            .map(file -> FileRecord.sizeKey(FileStamp.bytesOf(file.stamp())))
            .collect(Collectors.toSet());
    Set<Long> sizes = new HashSet<>();
    for (FileRecord record : records.withKeys(keys)) {
      if (isVacated(record)) {
        sizes.add(record.bytes());
        // A record of index format 1 has no hash, so its size and mtime must do.
        String hash = record.hashes().bytes();
        if (hash.isEmpty()) {
          add(FileStamp.sizeAndTime(record.stamp()), record);
        } else {
          addByHash(hash, record);
        }
        if (hash.isEmpty() || record.bytes() >= MIN_UNHASHED_BYTES) {
          add(stampAndName(record.stamp(), record.file()), record);
        }
      }
    }
    return arrivals.stream()
        .filter(file -> sizes.contains(FileStamp.bytesOf(file.stamp())))
        .toList();
  }

  /** Leaves out an unplugged disk's recordings, for which every arrival would be read in vain. */
  private List<FileRecord> vacatedRecordings(List<SongFile> arrivals) {
    Map<Path, Boolean> hasArrivals = new HashMap<>();
    Predicate<UnreachableFolder> isAway =
        folder ->
            folder.isOtherDisk()
                && !hasArrivals.computeIfAbsent(
                    folder.path(),
                    path ->
                        arrivals.stream().anyMatch(file -> file.file().path().startsWith(path)));
    List<FileRecord> found =
        records.withKeys(Set.of(FileRecord.RECORDING_KEY)).stream()
            .filter(this::isVacated)
            .filter(record -> missingFiles.unreachableFolder(record).filter(isAway).isEmpty())
            .toList();
    found.forEach(record -> addByHash(record.hashes().sound(), record));
    return found;
  }

  private void addByHash(String hash, FileRecord record) {
    add(record.file().uri() + hash, record);
    add(hash + "/" + record.file().name(), record);
    add(hash, record);
  }

  private void add(String key, FileRecord record) {
    vacated.computeIfAbsent(key, unused -> new ArrayDeque<>()).add(record);
  }

  private static String stampAndName(String stamp, FileLocation file) {
    return FileStamp.sizeAndTime(stamp) + "/" + file.name();
  }

  private String bytes(SongFile file) {
    return learn(
            file,
            known -> known.withBytesOf(SongFileReader.requireWithinLimits(file.file().path())))
        .bytes();
  }

  private String sound(SongFile file) {
    return learn(file, known -> known.withSoundOf(file.file().path())).sound();
  }

  private FileHashes learn(SongFile file, IOFunction<FileHashes, FileHashes> hashing) {
    FileHashes known = hashes.getOrDefault(file, FileHashes.UNKNOWN);
    try {
      FileHashes more = hashing.apply(known);
      hashes.put(file, more);
      return more;
    } catch (IOException | BadInputException reportedWhenItIsRead) {
      return known;
    }
  }

  private void match(List<SongFile> arrivals, Function<SongFile, String> keyOf) {
    List<SongFile> unmatched = arrivals.stream().filter(file -> !moves.containsKey(file)).toList();
    List<String> keys = unmatched.parallelStream().map(keyOf).toList();
    for (int i = 0; i < keys.size(); i++) {
      SongFile file = unmatched.get(i);
      Iterator<FileRecord> candidates =
          vacated.getOrDefault(keys.get(i), new ArrayDeque<>()).iterator();
      while (!keys.get(i).isEmpty() && !moves.containsKey(file) && candidates.hasNext()) {
        FileRecord from = candidates.next();
        if (taken.contains(from.file())) {
          candidates.remove();
        } else if (files.containsKey(from.file()) || missingFiles.mayHaveMoved(from, file)) {
          taken.add(from.file());
          moves.put(file, from);
          hashes.merge(file, from.hashes(), FileHashes::completedFrom);
        }
      }
    }
  }

  /**
   * A score that is still there gives up its record only if it takes another, as in a swap. A
   * recording's record always follows its sound.
   */
  private void dropCopiesOfEditedScores() {
    boolean dropped = true;
    while (dropped) {
      dropped =
          moves
              .values()
              .removeIf(
                  from ->
                      from.hashes().sound().isEmpty()
                          && files.containsKey(from.file())
                          && !moves.containsKey(files.get(from.file())));
    }
  }
}
