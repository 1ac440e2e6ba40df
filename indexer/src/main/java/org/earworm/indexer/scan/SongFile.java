package org.earworm.indexer.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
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
  public Intake read(Listing listing, List<String> known, IndexUpdate update) throws IOException {
    String source = source();
    List<Outcome> outcomes;
    String stampRead = stamp;
    try {
      outcomes = Pieces.read(file.path(), source, listing, piece -> take(piece, source, update));
    } catch (IOException e) {
      outcomes = List.of(new Outcome("", Optional.of(new Problem("", FileErrors.explain(e)))));
      stampRead = "";
    }
    Set<String> old = new HashSet<>(known);
    List<String> read =
        outcomes.stream()
            .filter(each -> each.problem().isEmpty())
            .map(Outcome::id)
            .distinct()
            .toList();
    List<String> ids =
        read.isEmpty()
            ? known
            : Stream.concat(read.stream(), outcomes.stream().map(Outcome::id).filter(old::contains))
                .distinct()
                .toList();
    update.record(
        new FileRecord(
            file,
            collection,
            anchor,
            stampRead,
            digest(listing),
            ids,
            outcomes.stream().flatMap(each -> each.problem().stream()).toList()));
    int updated = (int) read.stream().filter(old::contains).count();
    return new Intake(
        read.size() - updated, updated, known.size() + read.size() - updated - ids.size());
  }

  /** What a record keeps of the catalog's rows. */
  public static String digest(Listing listing) {
    return listing.rows().isEmpty() ? "" : Song.idOf(listing.digest());
  }

  /** What reading a file did to the index, in songs. */
  public record Intake(int added, int updated, int removed) {
    public Intake plus(Intake other) {
      return new Intake(added + other.added, updated + other.updated, removed + other.removed);
    }
  }

  private record Outcome(String id, Optional<Problem> problem) {}

  private Outcome take(Piece piece, String source, IndexUpdate update) {
    String id = Song.idOf(file.uri() + piece.place());
    if (piece instanceof Piece.Read song && !song.lineup().lines().isEmpty()) {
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
