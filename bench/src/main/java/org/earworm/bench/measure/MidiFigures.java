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
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.indexer.source.ParsedSong;

/** Compares the MIDI reader's note counts with midicsv's. */
public final class MidiFigures {
  private static final Pattern NOTE_ON =
      Pattern.compile("(?m)^\\d+, \\d+, Note_on_c, \\d+, \\d+, [1-9]");

  /** A file's note count from each reader. {@code ours} is zero if Earworm rejected the file. */
  private record NoteCounts(
      Path file, long ours, long theirs, boolean refused, boolean crashed, boolean warned) {}

  private MidiFigures() {}

  /**
   * Counts agreements and failures, and lists the files whose note counts differ in {@code
   * bench/target/midi-misses.txt}.
   */
  public static Map<String, Double> measure(Path data) throws IOException {
    List<NoteCounts> counts =
        Stream.concat(
                ArrangementCorpus.files(data).stream(),
                DataFiles.find(data.resolve("scores/midi-suite"), ".mid").stream())
            .toList()
            .parallelStream()
            .map(MidiFigures::count)
            .toList();
    Files.write(
        Path.of("bench/target/midi-misses.txt"),
        counts.stream()
            .filter(count -> count.ours() != count.theirs())
            .map(NoteCounts::toString)
            .toList());
    if (counts.stream().allMatch(count -> count.theirs() == 0)) {
      throw new IOException("midicsv found no notes. Is it installed?");
    }
    Map<String, Predicate<NoteCounts>> categories =
        Map.of(
            "files", count -> true,
            "refused with a cause", count -> count.refused() && !count.crashed(),
            "crashed on", NoteCounts::crashed,
            "with more notes than midicsv finds", count -> count.ours() > count.theirs(),
            "with fewer", count -> count.ours() < count.theirs(),
            "with fewer, and no warning",
                count -> count.ours() < count.theirs() && !count.warned());
    Map<String, Double> figures = new HashMap<>();
    categories.forEach(
        (name, test) -> figures.put(name, (double) counts.stream().filter(test).count()));
    return figures;
  }

  private static NoteCounts count(Path file) {
    try {
      long theirs =
          NOTE_ON
              .matcher(
                  ExternalPrograms.runIgnoringStatus("timeout", "2", "midicsv", file.toString()))
              .results()
              .count();

      ParsedSong parsed = ArrangementCorpus.parseSongs(file).get(0);
      if (parsed instanceof ParsedSong.ReadSong song) {
        long ours = song.music().parts().stream().mapToLong(part -> part.notes().size()).sum();
        return new NoteCounts(file, ours, theirs, false, false, !song.music().warnings().isEmpty());
      }
      return new NoteCounts(file, 0, theirs, true, parsed.crashed(), false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
