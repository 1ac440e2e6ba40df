package org.earworm.indexer.scan;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.song.SongMetadata;
import org.earworm.indexer.RecordingKind;
import org.earworm.indexer.companion.CompanionFolder;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.indexer.file.MusicFileNames;
import org.earworm.indexer.file.NoIndex;
import org.earworm.indexer.source.ArchiveFolders;
import org.earworm.indexer.source.NumberedFiles;
import org.earworm.indexer.title.CatalogCsvTree;
import org.earworm.indexer.title.CatalogListing;
import org.earworm.melody.pack.SongOrigin;

/** Compares files with the index to find new, changed and deleted ones. */
final class IndexPlan {
  /**
   * A new or changed file, with its catalog rows.
   *
   * @param statedOrigin whether this run or an earlier one declared the recording a solo or a mix
   * @param companions the folder of a recording; empty for a score or an archive
   * @param previous the file's record so far, which for a new file lists no songs
   */
  record PendingFile(
      SongFile file,
      CatalogListing listing,
      Optional<SongOrigin> statedOrigin,
      Optional<CompanionFolder> companions,
      NumberedFiles isAmongNumbered,
      FileRecord previous) {
    /** Returns a text that changes with the catalog rows and the companions. */
    String settings() {
      return listing.digest()
          + companions.map(folder -> folder.digestText(file.file().name())).orElse("");
    }

    /**
     * Returns a digest of the stated origin, the {@link #settings} and the songs' corrections. The
     * manifest stores it, so that a change to any of them causes the file to be read again.
     */
    String digest(
        String settings,
        List<KnownSong> songs,
        Function<String, Optional<Correction>> corrections) {
      String text =
          settings
              + songs.stream()
                  .filter(song -> song.presence() != KnownSong.Presence.FORMER)
                  .flatMap(song -> corrections.apply(song.id()).stream())
                  .map(Correction::digestText)
                  .collect(Collectors.joining());
      return statedOrigin.map(PendingFile::digestPrefix).orElse("")
          + (text.isEmpty() ? "" : SongMetadata.idOf(text) + listing.sourcesMark());
    }

    /** Returns whether the file holds recordings, which take far longer to read than scores. */
    boolean hasRecordings() {
      return companions.isPresent()
          || (file.file().name().toLowerCase(Locale.ROOT).endsWith(".zip")
              && ArchiveFolders.holdsRecordings(file.file().path()));
    }

    private static String digestPrefix(SongOrigin origin) {
      return origin.label() + " ";
    }

    /** Recovers the origin stated in an earlier run from a record's digest. */
    static Optional<SongOrigin> statedOriginOf(FileRecord record) {
      return Stream.of(SongOrigin.values())
          .filter(origin -> record.listingDigest().startsWith(digestPrefix(origin)))
          .findFirst();
    }
  }

  /** The files that are missing or withdrawn, and those that have become companions. */
  final List<FileRecord> deletedFiles = new ArrayList<>();

  /** The folders of this run whose files are out of reach. */
  final Set<FileLocation> unreachable = new TreeSet<>();

  private final FolderScan scan;
  private final FileRecords records;
  private final CatalogCsvTree catalogs = new CatalogCsvTree();
  private final Map<FileLocation, NumberedFiles> folders = new HashMap<>();
  private final NoIndex noIndex = new NoIndex();
  private final boolean hasNewScope;

  /**
   * Finds the deleted files. The moves must not have been applied yet, since that gives records to
   * new files, which would then seem to have been there all along.
   */
  IndexPlan(FolderScan scan, FileRecords records, Collection<FileRecord> movedAway) {
    this.scan = scan;
    this.records = records;
    Set<FileLocation> moved = movedAway.stream().map(FileRecord::file).collect(Collectors.toSet());
    MissingFileCheck missingFiles = new MissingFileCheck(records, scan.scopes);
    boolean isAnyNew = false;
    for (FileLocation scope : scan.scopes) {
      List<FileRecord> known = records.within(List.of(scope));
      isAnyNew |= known.isEmpty();
      for (FileRecord record : known) {
        if (!scan.files.containsKey(record.file()) && !moved.contains(record.file())) {
          addUnlisted(record, scope, missingFiles);
        }
      }
    }
    hasNewScope = isAnyNew;
  }

  /** Decides what becomes of a file that the scan did not list. */
  private void addUnlisted(FileRecord record, FileLocation scope, MissingFileCheck missingFiles) {
    FileLocation file = record.file();
    FileLocation outermost = record.collection().isWithin(scope) ? scope : record.collection();
    if (scan.noteFiles.contains(file)
        || (!record.isContributed() && noIndex.covers(file, outermost))) {
      deletedFiles.add(record);
    } else if (Files.notExists(file.path()) || Files.isDirectory(file.path())) {
      missingFiles
          .unreachableFolder(record)
          .ifPresentOrElse(
              folder -> unreachable.add(FileLocation.of(folder.path())),
              () -> deletedFiles.add(record));
    }
  }

  /** A new collection may replace an old one, whose songs would then be indexed twice. */
  private Stream<FileLocation> otherMissingCollections() {
    return hasNewScope
        ? records.collections().stream()
            .filter(collection -> scan.scopes.stream().noneMatch(collection::isWithin))
            .filter(collection -> Files.notExists(collection.path()))
            .sorted()
        : Stream.empty();
  }

  /**
   * Returns the files that must be read.
   *
   * @param kind what this run states about its recordings; if empty, earlier statements hold
   */
  List<PendingFile> pendingFiles(CorrectionStore corrections, Optional<RecordingKind> kind) {
    return scan.files.values().stream()
        .flatMap(file -> compare(file, corrections, kind).stream())
        .toList();
  }

  private Optional<PendingFile> compare(
      SongFile file, CorrectionStore corrections, Optional<RecordingKind> kind) {
    FileRecord previous = file.recordIn(records);
    CatalogListing listing = catalogs.lookUp(file.file(), file.sourceRoot());
    Optional<SongOrigin> origin =
        kind.isPresent() ? originOf(kind.get()) : PendingFile.statedOriginOf(previous);
    PendingFile pending =
        new PendingFile(
            file,
            listing,
            origin.filter(unused -> MusicFileNames.mayHoldAudio(file.file().name())),
            file.isRecording() ? Optional.of(scan.companionsBeside(file.file())) : Optional.empty(),
            folders.computeIfAbsent(file.file().parent(), NumberedFiles::in),
            previous);
    String digest = pending.digest(pending.settings(), previous.songs(), corrections::of);
    // While a catalog is unreadable, songs that it has labelled are left unchanged.
    boolean isFrozen =
        previous.hasSongs() && listing.hasLostSource(previous.listingDigest(), digest);
    return isFrozen || (file.matches(previous) && digest.equals(previous.listingDigest()))
        ? Optional.empty()
        : Optional.of(pending);
  }

  private static Optional<SongOrigin> originOf(RecordingKind kind) {
    return switch (kind) {
      case AUTO -> Optional.empty();
      case SOLO -> Optional.of(SongOrigin.SOLO);
      case MIX -> Optional.of(SongOrigin.MIX);
    };
  }

  /**
   * Returns whether a path yielded no songs and had no files deleted. Call this after the pending
   * files have been indexed.
   */
  boolean yieldedNoSongs(FileLocation path) {
    return deletedFiles.stream().noneMatch(record -> record.file().isWithin(path))
        && records.within(List.of(path)).stream()
            .noneMatch(record -> scan.files.containsKey(record.file()) && record.hasSongs());
  }

  /** Returns one-line warnings about unreachable folders and catalog problems. */
  List<String> warnings() {
    return Stream.concat(
            Stream.concat(unreachable.stream(), otherMissingCollections())
                .map(
                    folder ->
                        folder
                            + " is missing or empty, or is another disk, so its songs were kept. To drop them, use: earworm remove"),
            catalogs.warnings(folder -> scan.scopes.stream().anyMatch(folder::isWithin)).stream())
        .toList();
  }
}
