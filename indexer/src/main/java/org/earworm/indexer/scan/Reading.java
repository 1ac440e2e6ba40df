package org.earworm.indexer.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.file.Location;
import org.earworm.indexer.source.Piece;
import org.earworm.indexer.source.Pieces;
import org.earworm.indexer.store.Entry;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.FileRecord.Problem;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.Update;
import org.earworm.indexer.title.Catalog;

/** Puts the songs of one file into an index, and records what came of each. */
public final class Reading {
  /** What reading did to the index, in songs. */
  public record Intake(int added, int updated, int removed) {
    public Intake plus(Intake other) {
      return new Intake(added + other.added, updated + other.updated, removed + other.removed);
    }
  }

  private enum Fate {
    INDEXED,
    DELETED,
    REFUSED
  }

  private record Outcome(String id, Fate fate, Optional<Problem> problem) {}

  private final Survey.Job job;
  private final SongFile file;
  private final Update update;

  public Reading(Survey.Job job, Update update) {
    this.job = job;
    this.update = update;
    file = job.file();
  }

  /** The id of a song in a file. */
  public static String idOf(Location file, Piece piece, Location indexFolder) {
    return Song.idOf(file.addressFrom(indexFolder) + piece.place());
  }

  /** What can no longer be read keeps its place in the index. */
  public Intake run() throws IOException {
    List<Outcome> outcomes;
    String stamp = file.stamp();
    try {
      outcomes =
          Pieces.read(
              file.file().path(),
              file.source(),
              job.told().map(job.listing()::orHeardAs).orElse(job.listing()),
              this::take);
    } catch (IOException e) {
      outcomes =
          List.of(
              new Outcome(
                  "", Fate.REFUSED, Optional.of(new Problem("", FileErrors.explain(e), false))));
      stamp = "";
    }
    Set<String> old = new LinkedHashSet<>(job.known());
    Set<String> indexed = ids(outcomes, Fate.INDEXED);
    Set<String> ids = new LinkedHashSet<>(indexed);
    boolean unreadable = outcomes.stream().allMatch(each -> each.fate() == Fate.REFUSED);
    (unreadable ? old : ids(outcomes, Fate.REFUSED))
        .stream().filter(old::contains).forEach(ids::add);
    update.record(
        new FileRecord(
            file.file(),
            file.collection(),
            file.anchor(),
            stamp,
            job.digest(),
            List.copyOf(ids),
            outcomes.stream().flatMap(each -> each.problem().stream()).toList()));
    int updated = (int) indexed.stream().filter(old::contains).count();
    int added = indexed.size() - updated;
    return new Intake(added, updated, old.size() + added - ids.size());
  }

  private static Set<String> ids(List<Outcome> outcomes, Fate fate) {
    return outcomes.stream()
        .filter(each -> each.fate() == fate)
        .map(Outcome::id)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Outcome take(Piece piece) {
    String id = idOf(file.file(), piece, update.home());
    String place = piece.place().toString();
    if (!(piece instanceof Piece.Read song) || song.lineup().lines().isEmpty()) {
      String cause =
          piece instanceof Piece.Refused refused
              ? refused.cause()
              : ((Piece.Read) piece).lineup().lack();
      boolean ofCatalog = place.toLowerCase(Locale.ROOT).endsWith("/" + Catalog.NAME);
      return new Outcome(id, Fate.REFUSED, Optional.of(new Problem(place, cause, ofCatalog)));
    }
    Correction correction = job.corrections().get(id);
    if (correction != null && !correction.isOf(song)) {
      put(id, song);
      String warning =
          "\""
              + correction.was().title()
              + "\" had this number when it was corrected or deleted. Do that again.";
      return new Outcome(id, Fate.INDEXED, Optional.of(new Problem(place, warning, true)));
    } else if (correction != null && correction.deleted()) {
      return new Outcome(id, Fate.DELETED, Optional.empty());
    }
    put(id, correction == null ? song : correction.applyTo(song));
    return new Outcome(id, Fate.INDEXED, Optional.empty());
  }

  private void put(String id, Piece.Read song) {
    try {
      update.put(
          Entry.of(
              new Song(id, file.source() + song.place().member(), song.label()),
              song.music().lyrics().text(),
              song.lineup().lines(),
              song.imprint()));
    } catch (IOException e) {
      // Unchecked, so that it ends the run, and is not taken for a fault of this file.
      throw new UncheckedIOException(e);
    }
  }
}
