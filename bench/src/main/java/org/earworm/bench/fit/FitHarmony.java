package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.earworm.bench.corpus.ChordCorpus;
import org.earworm.studio.harmony.ChordCounts;
import org.earworm.studio.harmony.ChordSlot;

/** Counts chords and the melody notes over them, and writes the harmonizer's table. */
public final class FitHarmony {
  private static final Path TABLE =
      Path.of("studio/src/main/resources/org/earworm/studio/harmony/counts.tsv");
  private static final String CREDIT =
      """
      # Written by `bench/run fit-harmony`; docs/internals/studio-methods.md has the method.
      # Counted in Nottingham (E. Foxley, Jukedeck), OpenEWLD (F. Simonetta and Wikifonia's users)
      # and POP909 (Music X Lab).""";

  private FitHarmony() {}

  public static void run(Path data) throws IOException {
    Files.write(TABLE, Stream.concat(CREDIT.lines(), count(ChordCorpus.all(data))).toList());
  }

  /**
   * Returns the lines of the count table for the songs. Each data set is counted as one genre, with
   * major and minor keys apart.
   */
  public static Stream<String> count(List<ChordCorpus.ChordLabelledSong> songs) {
    Map<String, ChordCounts> counts = new TreeMap<>();
    for (ChordCorpus.ChordLabelledSong song : songs) {
      List<ChordSlot> slots = ChordSlot.of(song.bars(), song.take().tunedNotes());
      counts
          .computeIfAbsent(
              song.set() + (song.key().minor() ? "\tminor" : "\tmajor"),
              unused -> new ChordCounts())
          .add(
              slots,
              slots.stream()
                  .map(slot -> song.chordAt(0.7 * slot.startSeconds() + 0.3 * slot.endSeconds()))
                  .toList(),
              song.key());
    }
    return counts.entrySet().stream()
        .flatMap(entry -> entry.getValue().lines().map(line -> entry.getKey() + "\t" + line));
  }
}
