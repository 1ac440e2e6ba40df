package org.earworm.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earworm.bench.corpus.Arrangements;
import org.earworm.bench.corpus.Folders;
import org.earworm.bench.sound.Programs;
import org.earworm.indexer.source.Piece;

/** Compares the MIDI reader's note counts with midicsv's. */
public final class MidiFigures {
  private static final Pattern NOTE =
      Pattern.compile("(?m)^\\d+, \\d+, Note_on_c, \\d+, \\d+, [1-9]");

  /** A file's notes by each reader. Ours are none if it was refused. */
  private record Count(
      Path file, long ours, long theirs, boolean refused, boolean crashed, boolean warned) {}

  private MidiFigures() {}

  /** Lists the files that differ in {@code bench/target/midi-misses.txt}. */
  public static Map<String, Double> measure(Path data) throws IOException {
    List<Count> counts =
        Stream.concat(
                Arrangements.files(data).stream(),
                Folders.find(data.resolve("scores/midi-suite"), ".mid").stream())
            .toList()
            .parallelStream()
            .map(MidiFigures::count)
            .toList();
    Files.write(
        Path.of("bench/target/midi-misses.txt"),
        counts.stream().filter(each -> each.ours() != each.theirs()).map(Count::toString).toList());
    Map<String, Predicate<Count>> kinds =
        Map.of(
            "files", each -> true,
            "refused with a cause", each -> each.refused() && !each.crashed(),
            "crashed on", Count::crashed,
            "with more notes than midicsv finds", each -> each.ours() > each.theirs(),
            "with fewer", each -> each.ours() < each.theirs(),
            "with fewer, and no warning", each -> each.ours() < each.theirs() && !each.warned());
    Map<String, Double> figures = new HashMap<>();
    kinds.forEach((name, test) -> figures.put(name, (double) counts.stream().filter(test).count()));
    return figures;
  }

  private static Count count(Path file) {
    try {
      long theirs =
          NOTE.matcher(Programs.attempt("timeout", "2", "midicsv", file.toString()))
              .results()
              .count();

      Piece piece = Arrangements.pieces(file).get(0);
      if (piece instanceof Piece.Read song) {
        long ours = song.music().parts().stream().mapToLong(part -> part.notes().size()).sum();
        return new Count(file, ours, theirs, false, false, !song.music().warnings().isEmpty());
      }
      return new Count(file, 0, theirs, true, piece.crashed(), false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
