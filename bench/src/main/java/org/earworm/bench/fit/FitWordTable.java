package org.earworm.bench.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.files.TextFiles;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.symbolic.text.TextNormalizer;

/** Estimates how common English words are in songs, and writes the file of {@code EnglishWords}. */
public final class FitWordTable {
  private static final Path FILE =
      Path.of("indexer/src/main/resources/org/earworm/indexer/title/words.txt.gz");

  /** Debian's package {@code scowl} has a list for each level of commonness. */
  private static final Path SCOWL = Path.of("/usr/share/dict/scowl");

  private static final Pattern LIST =
      Pattern.compile("(?:english|american)-(?:words|upper|contractions)\\.([1-5]\\d)");

  /** The probability of a word at each level of SCOWL, by Zipf's law. */
  private static final Map<String, Double> BY_LEVEL =
      Map.of("10", 5e-5, "20", 8e-6, "35", 1e-6, "40", 5e-7, "50", 2e-7);

  private static final String NOTICE =
      """
      # The words are from SCOWL. Copyright 2000-2011 by Kevin Atkinson. Permission to use, copy, modify,
      # distribute and sell these word lists, the associated scripts, the output created from the scripts,
      # and its documentation for any purpose is hereby granted without fee, provided that the above
      # copyright notice appears in all copies and that both that copyright notice and this permission
      # notice appear in supporting documentation.
      """;

  private FitWordTable() {}

  public static void run(Path data) throws IOException {
    Map<String, Double> probabilities = new TreeMap<>();
    for (Path list : DataFiles.find(SCOWL, "")) {
      readList(list, probabilities);
    }
    List<String> sung =
        DataFiles.find(data.resolve("scores/lead-sheets"), ".mxl").stream()
            .flatMap(file -> ArrangementCorpus.parseSongs(file).stream())
            .flatMap(
                song ->
                    song instanceof ParsedSong.ReadSong read
                        ? TextNormalizer.of(read.music().lyrics().text()).stream()
                        : Stream.empty())
            .toList();
    sung.forEach(
        word -> probabilities.computeIfPresent(word, (unused, known) -> known + 0.5 / sung.size()));

    Map<Long, StringJoiner> byCost = new TreeMap<>();
    probabilities.forEach(
        (word, probability) ->
            byCost
                .computeIfAbsent(
                    Math.round(-Math.log(probability)),
                    cost -> new StringJoiner(" ").add(cost.toString()))
                .add(word));
    Files.createDirectories(FILE.getParent());
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(FILE))) {
      out.write(
          (NOTICE + byCost.values().stream().map(line -> line + "\n").collect(Collectors.joining()))
              .getBytes(UTF_8));
    }
    System.out.println("Wrote " + FILE);
  }

  private static void readList(Path list, Map<String, Double> probabilities) throws IOException {
    Matcher name = LIST.matcher(String.valueOf(list.getFileName()));
    Double probability = name.matches() ? BY_LEVEL.get(name.group(1)) : null;
    if (probability != null) {
      for (String entry : TextFiles.read(list, 10).lines().toList()) {
        String word = TextNormalizer.joined(entry);
        boolean isCommon = probability >= BY_LEVEL.getOrDefault("10", 0.0);
        // Rare short words and possessives would split anything.
        if (word.matches("[ai]|[a-z]{2,}")
            && (isCommon || (word.length() > 2 && !entry.endsWith("'s")))) {
          probabilities.merge(word, probability, Math::max);
        }
      }
    }
  }
}
