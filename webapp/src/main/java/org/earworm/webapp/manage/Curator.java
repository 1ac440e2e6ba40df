package org.earworm.webapp.manage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.contributed.Contributed;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.Corrections;
import org.earworm.indexer.file.Location;
import org.earworm.indexer.scan.Reading;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.source.Pieces;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.Ledger;
import org.earworm.indexer.title.Listing;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.webapp.http.Problem;

/**
 * Changes an index for its admin. Each change is on disk before it is accepted, and a job then
 * brings the index into line. It deletes no file but those that were uploaded.
 */
public final class Curator {
  private final Path indexFolder;
  private final Location home;
  private final Uploads uploads;

  public Curator(Path indexFolder) throws IOException {
    this.indexFolder = indexFolder;
    home = Location.real(indexFolder);
    uploads = new Uploads(Location.real(indexFolder.resolve("uploads")).path());
  }

  Uploads uploads() {
    return uploads;
  }

  /** The file that holds a song. */
  Optional<Location> fileOf(String id) throws IOException {
    Optional<FileRecord> record = FileRecord.holding(id, Ledger.read(indexFolder).values());
    if (record.filter(Contributed::isOf).isPresent()) {
      throw new Problem(
          409,
          "This is a contributed recording. Rename or reject it among the approved contributions, on a server that takes them.");
    }
    return record.map(FileRecord::file);
  }

  /** Finishes what an earlier server accepted, and brings the uploads back into a rebuilt index. */
  public void resume(Jobs jobs) throws IOException {
    if (!Files.isWritable(indexFolder)) {
      return;
    }
    for (Path waiting : uploads.leftWaiting()) {
      uploads.keep(waiting);
    }
    Corrections corrections = Corrections.read(indexFolder);
    Set<Location> indexed = corrections.isEmpty() ? Set.of() : Ledger.read(indexFolder).keySet();
    List<Path> paths =
        Stream.concat(
                Stream.of(uploads.folder()),
                indexed.stream()
                    .filter(file -> !corrections.of(file).isEmpty())
                    .map(Location::path))
            .filter(Files::exists)
            .toList();
    if (!paths.isEmpty()) {
      jobs.submit(
          progress -> {
            Indexer.index(paths, indexFolder, progress);
            return Job.Outcome.NOTHING;
          });
    }
  }

  synchronized void save(Correction correction) throws IOException {
    Corrections.read(indexFolder).with(correction).write(indexFolder);
  }

  private synchronized void amend(
      List<Location> files, BiFunction<Corrections, Location, Corrections> change)
      throws IOException {
    Corrections corrections = Corrections.read(indexFolder);
    for (Location file : files) {
      if (!corrections.of(file).isEmpty()) {
        corrections = change.apply(corrections, file);
        corrections.write(indexFolder);
      }
    }
  }

  /** Indexes the uploads, reports on these new ones, and drops those of them that hold no song. */
  Job.Outcome takeIn(List<Location> files, Indexer.Progress progress) throws IOException {
    amend(files, Corrections::restoring);
    Indexer.Summary summary = Indexer.index(List.of(uploads.folder()), indexFolder, progress);
    drop(songless(files));
    int top = Location.of(uploads.folder()).toString().length() + 1;
    List<String> names = files.stream().map(Location::toString).toList();
    Predicate<String> isNew = place -> names.stream().anyMatch(place::startsWith);
    return new Job.Outcome(
        summary.added(),
        summary.updated(),
        summary.removed(),
        summary.skipped().stream()
            .filter(each -> isNew.test(each.file()))
            .map(each -> new Indexer.Skipped(each.file().substring(top), each.cause()))
            .toList(),
        summary.warnings().stream().filter(isNew).map(warning -> warning.substring(top)).toList());
  }

  /** Reads a file again, so that a saved correction takes effect. */
  Job.Outcome reread(Location file, Indexer.Progress progress) throws IOException {
    List<String> later =
        List.of("The correction is saved, and takes effect once the song's file can be read.");
    if (!Files.isReadable(file.path())) {
      return new Job.Outcome(0, 0, 0, List.of(), later);
    }
    Indexer.Summary summary = Indexer.index(List.of(file.path()), indexFolder, progress);
    return new Job.Outcome(0, Math.min(1, summary.updated()), 0, List.of(), summary.warnings());
  }

  /** Takes a song out. An uploaded file goes once none of its songs is wanted. */
  Job.Outcome delete(Correction deletion, Indexer.Progress progress) throws IOException {
    // An upload of the same file that was ahead in the queue may have undone it.
    save(deletion);
    int removed = Indexer.remove(List.of(deletion.id()), indexFolder).get(0);
    List<Location> file = List.of(deletion.file());
    if (deletion.file().isWithin(Location.of(uploads.folder())) && !songless(file).isEmpty()) {
      // It may still hold songs that were only removed, and not deleted.
      reread(deletion.file(), progress);
      drop(songless(file));
    }
    return new Job.Outcome(0, 0, removed, List.of(), List.of());
  }

  private List<Location> songless(List<Location> files) throws IOException {
    Map<Location, FileRecord> records = Ledger.read(indexFolder);
    return files.stream()
        .map(records::get)
        .filter(record -> record != null && record.ids().isEmpty())
        .map(FileRecord::file)
        .toList();
  }

  private void drop(List<Location> files) throws IOException {
    if (!files.isEmpty()) {
      Indexer.remove(files.stream().map(file -> file.path().toString()).toList(), indexFolder);
    }
    for (Location file : files) {
      Files.deleteIfExists(file.path());
    }
    amend(files, Corrections::without);
  }

  /** A song's pitched parts as they now stand, read from its file. */
  List<Lineup.Choice> parts(String id, Location file) throws IOException {
    Optional<Correction> correction =
        Optional.ofNullable(Corrections.read(indexFolder).of(file).get(id));
    Function<Piece, List<Lineup.Choice>> ofThisSong =
        piece ->
            piece instanceof Piece.Read song && Reading.idOf(file, piece, home).equals(id)
                ? correction
                    .filter(each -> each.isOf(song))
                    .map(each -> each.applyTo(song))
                    .orElse(song)
                    .lineup()
                    .parts()
                : List.of();
    List<Lineup.Choice> parts =
        Files.isRegularFile(file.path()) && Files.isReadable(file.path())
            ? Pieces.read(file.path(), file.name(), Listing.NONE, ofThisSong).stream()
                .flatMap(List::stream)
                .toList()
            : List.of();
    if (parts.isEmpty()) {
      throw new Problem(
          409,
          "The song's file is out of reach, or has changed. Plug its disk in, or index it again.");
    }
    return parts.stream().filter(choice -> choice.role() != Lineup.Role.DRUMS).toList();
  }
}
