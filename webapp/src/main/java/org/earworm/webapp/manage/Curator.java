package org.earworm.webapp.manage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.Corrections;
import org.earworm.indexer.file.Location;
import org.earworm.indexer.scan.SongFile;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.source.Pieces;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.Ledger;
import org.earworm.indexer.title.Listing;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.webapp.http.Problem;

/** Changes an index for its admin. It deletes no file but those that were uploaded. */
public final class Curator {
  private final Path indexFolder;
  private final Uploads uploads;

  public Curator(Path indexFolder) throws IOException {
    this.indexFolder = indexFolder;
    uploads = new Uploads(Location.real(indexFolder.resolve("uploads")).path());
  }

  Uploads uploads() {
    return uploads;
  }

  /** The record of the file that holds a song. */
  Optional<FileRecord> holder(String id) throws IOException {
    return Ledger.read(indexFolder).values().stream()
        .filter(record -> record.ids().contains(id))
        .findFirst();
  }

  /** Indexes the uploads, reports on these new ones, and drops those of them that hold no song. */
  Job.Outcome takeIn(Collection<Path> files, Indexer.Progress progress) throws IOException {
    Corrections corrections = Corrections.read(indexFolder);
    for (Path file : files) {
      if (!corrections.of(Location.of(file)).isEmpty()) {
        corrections = corrections.restoring(Location.of(file));
        corrections.write(indexFolder);
      }
    }
    Indexer.Summary summary = Indexer.index(List.of(uploads.folder()), indexFolder, progress);
    dropIfSongless(files.stream().map(Location::of).toList());
    String top = Location.of(uploads.folder()) + "/";
    List<String> names = files.stream().map(file -> Location.of(file).toString()).toList();
    Predicate<String> isNew = place -> names.stream().anyMatch(place::startsWith);
    return new Job.Outcome(
        summary.added(),
        summary.updated(),
        summary.removed(),
        summary.skipped().stream()
            .filter(each -> isNew.test(each.file()))
            .map(each -> new Indexer.Skipped(each.file().substring(top.length()), each.cause()))
            .toList(),
        summary.warnings().stream()
            .filter(isNew)
            .map(warning -> warning.substring(top.length()))
            .toList());
  }

  /** Saves a correction, and reads its song's file again. */
  Job.Outcome correct(Correction correction, Indexer.Progress progress) throws IOException {
    Corrections.read(indexFolder).with(correction).write(indexFolder);
    Path file = correction.file().path();
    String later = "The correction is saved, and takes effect once the song's file can be read.";
    if (!Files.isReadable(file)) {
      return new Job.Outcome(0, 0, 0, List.of(), List.of(later));
    }
    Indexer.Summary summary = Indexer.index(List.of(file), indexFolder, progress);
    return new Job.Outcome(
        0,
        Math.min(1, summary.updated()),
        0,
        List.of(),
        summary.barren().isEmpty() ? summary.warnings() : List.of(later));
  }

  /** Takes a song out, and keeps every later run from bringing it back. */
  Job.Outcome delete(String id, Location file) throws IOException {
    Corrections.read(indexFolder)
        .with(Correction.none(id, file).withDeleted(true))
        .write(indexFolder);
    int removed = Indexer.remove(List.of(id), indexFolder).get(0);
    if (file.isWithin(Location.of(uploads.folder()))) {
      dropIfSongless(List.of(file));
    }
    return new Job.Outcome(0, 0, removed, List.of(), List.of());
  }

  private void dropIfSongless(List<Location> files) throws IOException {
    Map<Location, FileRecord> records = Ledger.read(indexFolder);
    List<Location> songless =
        files.stream()
            .filter(
                file ->
                    records.containsKey(file)
                        && Objects.requireNonNull(records.get(file)).ids().isEmpty())
            .toList();
    if (songless.isEmpty()) {
      return;
    }
    Indexer.remove(songless.stream().map(file -> file.path().toString()).toList(), indexFolder);
    Corrections corrections = Corrections.read(indexFolder);
    for (Location file : songless) {
      Files.deleteIfExists(file.path());
      corrections = corrections.without(file);
    }
    corrections.write(indexFolder);
  }

  /** A song's parts as they now stand, read from its file. */
  List<Lineup.Choice> parts(String id, Location file) throws IOException {
    Correction correction =
        Corrections.read(indexFolder).of(file).getOrDefault(id, Correction.none(id, file));
    Function<Piece, List<Lineup.Choice>> ofThisSong =
        piece ->
            piece instanceof Piece.Read song && SongFile.idOf(file, piece).equals(id)
                ? correction.applyTo(song).lineup().parts()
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
