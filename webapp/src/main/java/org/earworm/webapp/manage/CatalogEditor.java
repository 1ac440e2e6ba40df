package org.earworm.webapp.manage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earworm.index.lucene.FileManifest;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.indexer.scan.SongsOfFile;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.indexer.title.CatalogListing;
import org.earworm.symbolic.vocal.MelodySelection;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.search.SongRoutes;

/**
 * Applies the admin's changes to an index. Each change is saved to disk before it is accepted, and
 * a job then updates the index. Only uploaded files are ever deleted.
 */
public final class CatalogEditor {
  private final Path indexFolder;
  private final FileLocation indexLocation;
  private final UploadFolder uploads;

  public CatalogEditor(Path indexFolder) throws IOException {
    this.indexFolder = indexFolder;
    indexLocation = FileLocation.real(indexFolder);
    uploads = new UploadFolder(indexLocation.path().resolve("uploads"));
  }

  UploadFolder uploads() {
    return uploads;
  }

  /** Returns the file that holds a song. Throws a 409 problem for a contributed recording. */
  Optional<FileLocation> fileOf(String id) throws IOException {
    Optional<FileRecord> record =
        FileManifest.query(indexFolder, records -> records.containingSong(id));
    if (record.filter(FileRecord::isContributed).isPresent()) {
      throw new HttpProblem(
          409,
          "This is a contributed recording. Rename or reject it among the approved contributions, on a server that takes them.");
    }
    return record.map(FileRecord::file);
  }

  /**
   * Completes the changes that an earlier server accepted, and restores the uploads to a rebuilt
   * index.
   */
  public void resume(JobQueue jobs) throws IOException {
    if (!Files.isWritable(indexFolder)) {
      return;
    }
    List<FileLocation> waiting = new ArrayList<>();
    for (Path upload : uploads.recoverWaiting()) {
      waiting.add(FileLocation.of(uploads.moveIn(upload)));
    }
    CorrectionStore corrections = CorrectionStore.read(indexFolder);
    if (!corrections.all().isEmpty()) {
      jobs.submit(this::applyCorrections);
    }
    if (Files.exists(uploads.folder())) {
      jobs.submit(
          progress -> {
            releaseLinkedUploads();
            return indexUploads(waiting, progress);
          });
    }
  }

  /**
   * Format 2 knew the files of a linked upload folder by the link's target. They keep their ids.
   */
  private void releaseLinkedUploads() throws IOException {
    FileLocation target = FileLocation.real(uploads.folder());
    if (!target.isWithin(indexLocation)
        && FileManifest.query(indexFolder, records -> records.collections().contains(target))) {
      Indexer.remove(List.of(target.path().toString()), indexFolder);
    }
  }

  /** A deletion needs no file, so it takes effect even if that is out of reach. */
  private CatalogJob.JobResult applyCorrections(Indexer.Progress progress) throws IOException {
    Collection<Correction> corrections = CorrectionStore.read(indexFolder).all();
    Map<Correction, FileLocation> indexed = new LinkedHashMap<>();
    List<Path> files =
        FileManifest.query(
            indexFolder,
            records -> {
              corrections.forEach(
                  entry ->
                      records
                          .containingSong(entry.id())
                          .ifPresent(found -> indexed.put(entry, found.file())));
              return Stream.concat(
                      indexed.values().stream(), corrections.stream().map(Correction::file))
                  .distinct()
                  .filter(file -> records.get(file).filter(found -> !found.isGone()).isPresent())
                  .map(FileLocation::path)
                  .filter(Files::exists)
                  .toList();
            });
    Indexer.remove(
        indexed.keySet().stream().filter(Correction::deleted).map(Correction::id).toList(),
        indexFolder);
    Indexer.index(files, indexFolder, progress);
    return CatalogJob.JobResult.EMPTY;
  }

  void save(Correction correction) throws IOException {
    CorrectionStore.update(indexFolder, corrections -> corrections.with(correction));
  }

  /**
   * Indexes the upload folder and reports on the given new files. Deletes those that hold no song.
   */
  CatalogJob.JobResult indexUploads(List<FileLocation> files, Indexer.Progress progress)
      throws IOException {
    Indexer.Summary first = Indexer.index(List.of(uploads.folder()), indexFolder, progress);
    // Only now is it known which deleted songs the files hold.
    boolean holdsDeleted =
        CorrectionStore.read(indexFolder).all().stream()
            .anyMatch(entry -> entry.deleted() && files.contains(entry.file()));
    Indexer.Summary summary = first;
    if (holdsDeleted) {
      CorrectionStore.update(indexFolder, corrections -> corrections.withDeletionsUndone(files));
      summary = Indexer.index(List.of(uploads.folder()), indexFolder, progress);
    }
    deleteUploads(withoutSongs(files));
    int prefixLength = FileLocation.of(uploads.folder()).toString().length() + 1;
    List<String> names = files.stream().map(FileLocation::toString).toList();
    Predicate<String> isNew = text -> names.stream().anyMatch(text::startsWith);
    return new CatalogJob.JobResult(
        first.added() + (holdsDeleted ? summary.added() : 0),
        first.updated(),
        first.removed(),
        summary.skipped().stream()
            .filter(skipped -> isNew.test(skipped.file()))
            .map(
                skipped ->
                    new Indexer.Skipped(skipped.file().substring(prefixLength), skipped.cause()))
            .toList(),
        summary.warnings().stream()
            .filter(isNew)
            .map(warning -> warning.substring(prefixLength))
            .toList());
  }

  /** Reads a file again, so that a saved correction takes effect. */
  CatalogJob.JobResult reread(FileLocation file, Indexer.Progress progress) throws IOException {
    List<String> deferredWarning =
        List.of("The correction is saved, and takes effect once the song's file can be read.");
    if (!Files.isReadable(file.path())) {
      return new CatalogJob.JobResult(0, 0, 0, List.of(), deferredWarning);
    }
    Indexer.Summary summary = Indexer.index(List.of(file.path()), indexFolder, progress);
    return new CatalogJob.JobResult(
        0, Math.min(1, summary.updated()), 0, List.of(), summary.warnings());
  }

  /** Removes a song. An uploaded file is deleted once all of its songs have been deleted. */
  CatalogJob.JobResult delete(Correction deletion, Indexer.Progress progress) throws IOException {
    // Save it again: an upload of the same file earlier in the queue may have undone the deletion.
    save(deletion);
    int removed = Indexer.remove(List.of(deletion.id()), indexFolder).get(0);
    List<FileLocation> file = List.of(deletion.file());
    if (deletion.file().isWithin(FileLocation.of(uploads.folder()))
        && !withoutSongs(file).isEmpty()) {
      // The file may still hold songs that were removed from the index but not deleted.
      reread(deletion.file(), progress);
      deleteUploads(withoutSongs(file));
    }
    return new CatalogJob.JobResult(0, 0, removed, List.of(), List.of());
  }

  private List<FileLocation> withoutSongs(List<FileLocation> files) throws IOException {
    return FileManifest.query(
        indexFolder,
        records ->
            files.stream()
                .filter(
                    file ->
                        records
                            .get(file)
                            .filter(record -> !record.isGone() && record.ids().isEmpty())
                            .isPresent())
                .toList());
  }

  private void deleteUploads(List<FileLocation> files) throws IOException {
    if (!files.isEmpty()) {
      Indexer.remove(files.stream().map(file -> file.path().toString()).toList(), indexFolder);
    }
    for (FileLocation file : files) {
      Files.deleteIfExists(file.path());
    }
    CorrectionStore.update(indexFolder, corrections -> corrections.without(files));
  }

  /** Reads a song's pitched parts from its file, with any correction applied. */
  List<MelodySelection.PartDecision> parts(String id, FileLocation file) throws IOException {
    Optional<Correction> correction = CorrectionStore.read(indexFolder).of(id);
    SongsOfFile known =
        new SongsOfFile(
            FileManifest.query(indexFolder, records -> records.get(file))
                .orElseThrow(SongRoutes::unknownSong),
            indexLocation);
    Function<ParsedSong, List<MelodySelection.PartDecision>> partsOfSong =
        parsed ->
            parsed instanceof ParsedSong.ReadSong song
                    && known.at(parsed.position()).anyMatch(old -> old.id().equals(id))
                ? correction.map(saved -> saved.applyTo(song)).orElse(song).selection().parts()
                : List.of();
    List<MelodySelection.PartDecision> parts =
        Files.isRegularFile(file.path()) && Files.isReadable(file.path())
            ? SongFileReader.read(file.path(), file.name(), CatalogListing.NONE, partsOfSong)
                .stream()
                .flatMap(List::stream)
                .toList()
            : List.of();
    if (parts.isEmpty()) {
      throw new HttpProblem(
          409,
          "The song's file is out of reach, or has changed. Plug its disk in, or index it again.");
    }
    return parts.stream()
        .filter(decision -> decision.role() != MelodySelection.PartRole.DRUMS)
        .toList();
  }
}
