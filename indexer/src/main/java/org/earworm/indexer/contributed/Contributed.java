package org.earworm.indexer.contributed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.hearing.Reference;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.file.Location;
import org.earworm.indexer.store.Entry;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.store.Ledger;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.Update;
import org.earworm.indexer.title.Label;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.Imprint;
import org.earworm.melody.pack.Medium;

/**
 * An approved recording, as it should be indexed. Its id does not depend on where its file lies.
 *
 * @param song the id of the song that it was sung for; empty if only its label says which that is
 */
public record Contributed(String id, Path file, Label label, String song) {
  /** What the sources of contributed recordings start with. */
  private static final String FOLDER = "contributions/";

  private static final String MARK = "contribution ";

  /** Whether a record is of a contributed recording. */
  public static boolean isOf(FileRecord record) {
    return record.listing().startsWith(MARK);
  }

  /**
   * Makes an index hold these contributed recordings and no others, all at once. Returns a line for
   * each that cannot be read.
   */
  public static List<String> publish(List<Contributed> wanted, Path indexFolder)
      throws IOException {
    try (Update update = IndexUpdate.begin(indexFolder)) {
      Set<FileRecord> records =
          wanted.stream().map(Contributed::record).collect(Collectors.toSet());
      for (FileRecord old : List.copyOf(update.records().values())) {
        if (isOf(old) && !records.contains(old)) {
          update.forget(old);
        }
      }
      List<String> faults =
          wanted.parallelStream()
              .filter(each -> !each.record().equals(update.records().get(each.record().file())))
              .flatMap(each -> each.put(update).stream())
              .toList();
      update.commit();
      return faults;
    }
  }

  /** Refuses an index that holds any, since a new folder of contributions would drop them all. */
  public static void requireNone(Path indexFolder) throws IOException {
    Optional<FileRecord> any =
        Ledger.read(indexFolder).values().stream().filter(Contributed::isOf).findAny();
    if (any.isPresent()) {
      Location folder = any.get().collection().parent();
      throw new BadInputException(
          "The index holds contributions from "
              + folder
              + ". Give that folder, or drop them with: earworm remove "
              + folder);
    }
  }

  private FileRecord record() {
    Location location = Location.of(file);
    return new FileRecord(
        location,
        location.parent(),
        location.parent(),
        id,
        MARK + Song.idOf(label + song),
        List.of(id),
        List.of());
  }

  private Optional<String> put(Update update) {
    Reference heard;
    try {
      heard = Reference.of(AudioFiles.read(file), Optional.of(Medium.SOLO));
    } catch (IOException | BadInputException e) {
      return Optional.of(file + ": " + FileErrors.explain(e));
    }
    Imprint imprint =
        heard.imprint().namedFor(song.isEmpty() ? 0 : HexFormat.fromHexDigitsToLong(song));
    try {
      update.put(
          Entry.of(
              new Song(id, FOLDER + id + ".wav", label), "", List.of(heard.melody()), imprint));
      update.record(record());
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
