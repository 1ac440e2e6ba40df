package org.earworm.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.files.TextFiles;
import org.earworm.melody.Note;
import org.earworm.symbolic.abc.AbcTune;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.Part;

/** Compares the ABC reader with abc2midi. */
final class AbcFigures {
  /**
   * Matches rolls and trills, which abc2midi has no option to turn off. The two groups capture text
   * to keep: quoted strings, inline fields and other decorations.
   */
  private static final Pattern ORNAMENT =
      Pattern.compile(
          "(\"[^\"]*\"|\\[[A-Za-z]:[^\\]]*\\])|!trill!|\\+trill\\+|(![^!|\\s]*!)|[~TR]");

  private static final Pattern FIELD_OR_COMMENT =
      Pattern.compile("\\s*([A-Za-z]:(?![|:])|%).*", Pattern.DOTALL);

  private AbcFigures() {}

  /**
   * Returns the fraction of tunes for which both readers give the same pitches. Lists the others in
   * {@code bench/target/abc-misses.txt}.
   */
  static double agreement(BenchmarkIndexes catalogs) throws IOException {
    Map<String, Boolean> agreementByTune = new ConcurrentSkipListMap<>();
    DataFiles.find(catalogs.data().resolve("scores/abc"), ".abc").parallelStream()
        .forEach(file -> compare(file, catalogs.scratch(), agreementByTune));
    List<String> misses =
        agreementByTune.entrySet().stream()
            .filter(tune -> !tune.getValue())
            .map(Map.Entry::getKey)
            .toList();
    Files.write(Path.of("bench/target/abc-misses.txt"), misses);
    return 1 - misses.size() / (double) agreementByTune.size();
  }

  private static void compare(Path file, Path scratch, Map<String, Boolean> agreementByTune) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      List<AbcTune> tunes = AbcTune.split(TextFiles.decode(bytes));
      Path folder = Files.createTempDirectory(scratch, "abc");
      Path simplified =
          Files.write(
              folder.resolve("t.abc"), withoutOrnaments(bytes), StandardCharsets.ISO_8859_1);
      ExternalPrograms.runIgnoringStatus(
          "abc2midi", simplified.toString(), "-NGRA", "-NGUI", "-NFER", "-silent");
      for (int i = 0; i < tunes.size(); i++) {
        Path midi = folder.resolve("t" + (i + 1) + ".mid");
        List<List<Integer>> ours = pitches(tunes.get(i).read());
        List<List<Integer>> theirs =
            Files.exists(midi) ? pitches(ArrangementCorpus.readMidi(midi)) : List.of();
        agreementByTune.put(
            file
                + "\t"
                + tunes.get(i).number()
                + (ours.equals(theirs) ? "" : "\t" + ours + "\t" + theirs),
            ours.equals(theirs));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the file's lines with ornaments removed and tunes renumbered from 1. */
  private static List<String> withoutOrnaments(byte[] file) {
    List<String> lines = new ArrayList<>();
    int number = 0;
    for (String line : new String(file, StandardCharsets.ISO_8859_1).lines().toList()) {
      if (line.startsWith("X:")) {
        lines.addAll(List.of("", "X:" + ++number));
      } else {
        lines.add(
            FIELD_OR_COMMENT.matcher(line).matches()
                ? line
                : ORNAMENT.matcher(line).replaceAll("$1$2"));
      }
    }
    return lines;
  }

  /**
   * Returns each voice's pitches in order. The notes of a chord are sorted upwards, even though
   * abc2midi staggers their onsets.
   */
  private static List<List<Integer>> pitches(Arrangement music) {
    List<List<Integer>> voices = new ArrayList<>();
    for (Part part : music.parts()) {
      List<Integer> pitches = new ArrayList<>();
      int chordStart = 0;
      for (int i = 0; i < part.notes().size(); i++) {
        Note note = part.notes().get(i);
        Note first = part.notes().get(chordStart);
        chordStart =
            note.onsetSeconds() < first.onsetSeconds() + 0.9 * first.durationSeconds() - 0.01
                ? chordStart
                : i;
        pitches.add((int) note.pitchSemitones());
        Collections.sort(pitches.subList(chordStart, i + 1));
      }
      voices.add(pitches);
    }
    return voices;
  }
}
