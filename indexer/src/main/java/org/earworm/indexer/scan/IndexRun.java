package org.earworm.indexer.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.FileStamp;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.IndexUpdate;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.Indexer.Skipped;
import org.earworm.indexer.Indexer.Summary;
import org.earworm.indexer.RecordingKind;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.indexer.scan.FileIndexer.IndexingCounts;
import org.earworm.melody.BadInputException;

/**
 * One run that brings an index in step with the files at some paths.
 *
 * @param indexFolder where the corrections are; empty for an index in OpenSearch
 * @param kind what the run states about its recordings; if empty, earlier statements hold
 * @param rebuild whether the update has no songs yet, and is to replace the index
 * @param shouldPause is asked before each recording; if it says so, the rest are left for later
 */
public record IndexRun(
    IndexUpdate update,
    Optional<Path> indexFolder,
    Optional<RecordingKind> kind,
    boolean rebuild,
    BooleanSupplier shouldPause) {
  /** What a run did, and whether it got through all of its files. */
  public record RunResult(Summary summary, boolean isComplete) {}

  /** Makes a whole run. */
  public static Summary index(
      List<Path> paths,
      IndexStore store,
      Optional<RecordingKind> kind,
      boolean rebuild,
      Indexer.Progress progress)
      throws IOException {
    try (IndexUpdate update = rebuild ? store.beginRebuild() : store.beginUpdate()) {
      return new IndexRun(update, store.folder(), kind, rebuild, () -> false)
          .index(paths, progress)
          .summary();
    }
  }

  /** Indexes the paths, and commits. */
  public RunResult index(List<Path> paths, Indexer.Progress progress) throws IOException {
    Map<Path, FileLocation> given = new LinkedHashMap<>();
    for (Path path : paths) {
      given.put(path, locate(path, update));
    }
    FolderScan scan = new FolderScan(given.values(), update.records().collections());
    CorrectionStore corrections =
        indexFolder.isPresent() ? CorrectionStore.read(indexFolder.get()) : CorrectionStore.NONE;
    ManifestEditor manifest = new ManifestEditor(update);
    manifest.adopt(corrections);
    MoveDetector found = new MoveDetector(update.records(), scan);
    IndexPlan plan = new IndexPlan(scan, update.records(), found.moves.values());
    manifest.apply(found);
    for (FileRecord record : rebuild ? update.records().all() : plan.deletedFiles) {
      manifest.retire(record);
    }
    Set<String> removedIds = rebuild ? Set.of() : manifest.removedIds();
    SongIds ids = new SongIds(update, indexFolder, corrections);
    FileWorkers workers = new FileWorkers(update, ids, removedIds, progress, shouldPause);
    IndexingCounts counts = workers.run(plan.pendingFiles(corrections, kind));

    List<FileRecord> records = update.records().within(scan.scopes);
    int songs = records.stream().mapToInt(record -> record.ids().size()).sum();
    List<Path> pathsWithoutSongs =
        paths.stream()
            .filter(path -> plan.yieldedNoSongs(Objects.requireNonNull(given.get(path))))
            .toList();
    if (rebuild) {
      requireAllRead(pathsWithoutSongs, plan, scan, records);
    }
    if (songs > 0 || update.indexExisted()) {
      ids.saveCorrections();
      update.commit();
    }
    Summary summary =
        new Summary(
            songs,
            counts.added(),
            counts.updated(),
            counts.removed() + removedIds.size(),
            skipped(scan, records),
            Stream.concat(warnings(plan, records), scan.passedOver.report().stream()).toList(),
            pathsWithoutSongs);
    return new RunResult(summary, workers.isComplete());
  }

  /**
   * Rejects a rebuild that could not read every path. Unlike an update, a rebuild starts empty, so
   * it would lose the songs of the unreadable paths.
   */
  private static void requireAllRead(
      List<Path> pathsWithoutSongs, IndexPlan plan, FolderScan scan, List<FileRecord> records) {
    Optional<String> error =
        Stream.of(
                pathsWithoutSongs.stream().map(path -> path + " holds no song"),
                plan.unreachable.stream().map(folder -> folder + " is out of reach"),
                scan.unreadable.keySet().stream().map(folder -> folder + " cannot be listed"),
                records.stream()
                    .filter(record -> FileStamp.isUnread(record.stamp()))
                    .map(record -> record.file() + " cannot be opened"))
            .flatMap(errors -> errors)
            .findFirst();
    if (error.isPresent()) {
      throw new BadInputException(
          error.get() + ", so a rebuild would drop the songs it had. Check the path.");
    }
  }

  private static List<Skipped> skipped(FolderScan scan, List<FileRecord> records) {
    return Stream.concat(
            scan.unreadable.entrySet().stream()
                .map(entry -> new Skipped(entry.getKey().toString(), entry.getValue())),
            problems(records, false))
        .toList();
  }

  private static Stream<String> warnings(IndexPlan plan, List<FileRecord> records) {
    return Stream.concat(
        plan.warnings().stream(),
        problems(records, true).map(problem -> problem.file() + ": " + problem.cause()));
  }

  private static Stream<Skipped> problems(List<FileRecord> records, boolean warnings) {
    return records.stream()
        .flatMap(
            record ->
                record.problems().stream()
                    .filter(problem -> problem.warning() == warnings)
                    .map(
                        problem ->
                            new Skipped(record.file() + problem.position(), problem.cause())));
  }

  /**
   * Returns a path's location with symbolic links resolved, unless the index has files under the
   * unresolved path, as it does for a link inside an indexed folder. Nor is a link inside the
   * index's own folder resolved, so that a backup can be restored without it.
   */
  public static FileLocation locate(Path path, IndexUpdate update) throws IOException {
    FileLocation unresolved = FileLocation.of(path.toAbsolutePath().normalize());
    FileLocation real = FileLocation.real(path);
    return real.equals(unresolved)
            || unresolved.isWithin(update.home())
            || !update.records().within(List.of(unresolved)).isEmpty()
        ? unresolved
        : real;
  }
}
