package org.earworm.indexer.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.file.Location;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.source.Pieces;
import org.earworm.indexer.store.Entry;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.FileRecord.Problem;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.title.Listing;

/** A file to be indexed. The fields are those of its {@link FileRecord}. */
public record SongFile(Location file, Location collection, Location anchor, String stamp) {
  /** The folder that its source starts from. */
  public Location top() {
    return file.equals(collection) ? file.parent() : collection;
  }

  /** Its path from the folder that was indexed, with {@code /}. */
  public String source() {
    return file.below(top());
  }

  /** Whether a record is of this file as it now is. */
  public boolean matches(FileRecord record) {
    return stamp.equals(record.stamp()) && collection.uri().equals(record.collection().uri());
  }

  /**
   * Reads its songs into an index. What can no longer be read keeps its place there.
   *
   * @param known the songs that it had
   */
  public Intake read(
      Listing listing, Map<String, Correction> corrections, List<String> known, IndexUpdate update)
      throws IOException {
    String source = source();
    List<Outcome> outcomes;
    String stampRead = stamp;
    try {
      outcomes =
          Pieces.read(
              file.path(), source, listing, piece -> take(piece, source, corrections, update));
    } catch (IOException e) {
      outcomes = List.of(new Outcome("", Optional.of(new Problem("", FileErrors.explain(e)))));
      stampRead = "";
    }
    Predicate<String> deleted = id -> corrections.containsKey(id) && corrections.get(id).deleted();
    Set<String> old = new HashSet<>(known);
    List<String> read =
        outcomes.stream()
            .filter(each -> each.problem().isEmpty())
            .map(Outcome::id)
            .filter(deleted.negate())
            .distinct()
            .toList();
    List<String> ids =
        Stream.concat(
                read.stream(),
                read.isEmpty()
                    ? known.stream()
                    : outcomes.stream().map(Outcome::id).filter(old::contains))
            .filter(deleted.negate())
            .distinct()
            .toList();
    update.record(
        new FileRecord(
            file,
            collection,
            anchor,
            stampRead,
            digest(listing, corrections),
            ids,
            outcomes.stream().flatMap(each -> each.problem().stream()).toList()));
    int updated = (int) read.stream().filter(old::contains).count();
    return new Intake(
        read.size() - updated, updated, known.size() + read.size() - updated - ids.size());
  }

  /** What a record keeps of the catalog's rows and the corrections. */
  public static String digest(Listing listing, Map<String, Correction> corrections) {
    return listing.rows().isEmpty() && corrections.isEmpty()
        ? ""
        : Song.idOf(listing.digest() + corrections.values());
  }

  /** What reading a file did to the index, in songs. */
  public record Intake(int added, int updated, int removed) {
    public Intake plus(Intake other) {
      return new Intake(added + other.added, updated + other.updated, removed + other.removed);
    }
  }

  private record Outcome(String id, Optional<Problem> problem) {}

  /** The id of a song in a file. */
  public static String idOf(Location file, Piece piece) {
    return Song.idOf(file.uri() + piece.place());
  }

  private Outcome take(
      Piece piece, String source, Map<String, Correction> corrections, IndexUpdate update) {
    String id = idOf(file, piece);
    Correction correction = corrections.get(id);
    if (correction != null && correction.deleted()) {
      return new Outcome(id, Optional.empty());
    }
    if (piece instanceof Piece.Read read && !read.lineup().lines().isEmpty()) {
      Piece.Read song = correction == null ? read : correction.applyTo(read);
      try {
        update.put(
            new Entry(
                new Song(id, source + piece.place().member(), song.label()),
                song.music().lyrics().text(),
                song.lineup().lines()));
      } catch (IOException e) {
        // Unchecked, so that it ends the run, and is not taken for a fault of this file.
        throw new UncheckedIOException(e);
      }
      return new Outcome(id, Optional.empty());
    }
    String cause =
        piece instanceof Piece.Refused refused
            ? refused.cause()
            : ((Piece.Read) piece).lineup().lack();
    return new Outcome(id, Optional.of(new Problem(piece.place().toString(), cause)));
  }
}
