package org.earworm.bench.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.earworm.audio.Recording;
import org.earworm.melody.Melody;
import org.earworm.symbolic.vocal.MelodySelection;

/**
 * The real hums of IOACAS (Institute of Acoustics, Chinese Academy of Sciences) and MIR-QBSH (J.-S.
 * Roger Jang), and their catalog.
 */
public final class HumCorpus {
  public static final List<String> SETS = List.of("ioacas", "mir-qbsh");

  /** A hummed recording, labelled with the source of the song that the singer intended. */
  public record LabelledHum(String set, Path file, String source) {
    public Recording recording() {
      return DataFiles.recording(file);
    }

    /** Returns whether this is one of IOACAS's ThinkIT hums, which have other singers and songs. */
    boolean isThinkIt() {
      return set.equals("ioacas") && String.valueOf(file.getFileName()).startsWith("query");
    }

    /** Returns whether no hum of this song is used for fitting. */
    public boolean isOfUnseenSong() {
      return set.equals("ioacas") ? !isThinkIt() : isUnseen(source);
    }

    /** Returns who hums. ThinkIT does not say, so each of its hums counts as another person's. */
    public String singer() {
      return set.equals("ioacas")
          ? String.valueOf(file.getFileName()).replaceFirst("_.*", "")
          : String.valueOf(file.getParent());
    }

    /** Returns this hum's fold, 0 or 1, for two-fold cross-validation by song. */
    public int fold() {
      return new Random(source.hashCode() * 0x9E3779B97F4A7C15L).nextInt(2);
    }
  }

  /** Nine of MIR-QBSH's songs have records. Chance would leave a split without any. */
  private static final Map<String, Split> RECORDED_SONGS =
      Map.of(
          "mir-qbsh/00013.mid", Split.TRAINING,
          "mir-qbsh/00022.mid", Split.TRAINING,
          "mir-qbsh/00036.mid", Split.TRAINING,
          "mir-qbsh/00017.mid", Split.DEVELOPMENT,
          "mir-qbsh/00044.mid", Split.DEVELOPMENT,
          "mir-qbsh/00014.mid", Split.TEST,
          "mir-qbsh/00018.mid", Split.TEST,
          "mir-qbsh/00030.mid", Split.TEST,
          "mir-qbsh/00041.mid", Split.TEST);

  private HumCorpus() {}

  private static boolean isUnseen(String source) {
    return new Random(source.hashCode() * 0x9E3779B97F4A7C15L).nextInt(4) == 0;
  }

  /** Returns the split of one of the catalog's songs, for its hums, its records and its notes. */
  public static Split songSplit(String source) {
    if (!source.startsWith("mir-qbsh/")) {
      return Split.of(source);
    }
    return RECORDED_SONGS.getOrDefault(
        source, isUnseen(source) ? Split.TEST : fittingSplit(source));
  }

  private static Split fittingSplit(String source) {
    return Split.of(source) == Split.TEST ? Split.DEVELOPMENT : Split.TRAINING;
  }

  /**
   * Returns a split's hums. The test's singers are its own, and the others differ in their songs.
   */
  public static List<LabelledHum> of(Split split, Path data) throws IOException {
    if (split == Split.TEST) {
      return forTesting(data);
    }
    return forFitting(data).stream()
        .filter(
            hum ->
                (hum.isThinkIt() ? fittingSplit(hum.source()) : songSplit(hum.source())) == split)
        .toList();
  }

  public static Path catalog(Path data) {
    return data.resolve("hums/catalog");
  }

  /** Returns the path of a set's query list. */
  public static Path queryListFile(Path data, String set) {
    return data.resolve("hums/" + set + ".tsv");
  }

  public static List<LabelledHum> all(Path data) throws IOException {
    List<LabelledHum> hums = new ArrayList<>();
    for (String set : SETS) {
      hums.addAll(readQueryList(set, queryListFile(data, set)));
    }
    return hums;
  }

  /**
   * Returns the hums that a fit may use: ThinkIT's, and those of three quarters of MIR-QBSH's songs
   * by 81 singers who are in neither of the {@link #SETS}.
   */
  public static List<LabelledHum> forFitting(Path data) throws IOException {
    List<LabelledHum> hums = new ArrayList<>(otherSingers(data));
    hums.removeIf(LabelledHum::isOfUnseenSong);
    all(data).stream().filter(LabelledHum::isThinkIt).forEach(hums::add);
    return hums;
  }

  /** Returns the hums of the {@link #SETS} by singers whom no fit has heard. */
  public static List<LabelledHum> forTesting(Path data) throws IOException {
    return all(data).stream().filter(hum -> !hum.isThinkIt()).toList();
  }

  /** Returns 1,811 more hums of MIR-QBSH's songs. */
  public static List<LabelledHum> otherSingers(Path data) throws IOException {
    return readQueryList("singers", data.resolve("singers/queries.tsv"));
  }

  /** Reads the hums named in a query list. */
  public static List<LabelledHum> readQueryList(String set, Path list) throws IOException {
    return Files.readAllLines(list).stream()
        .skip(1)
        .map(row -> row.split("\t", -1))
        .map(cells -> new LabelledHum(set, list.resolveSibling(cells[0]), cells[1]))
        .toList();
  }

  /** Returns the melody of each song in the catalog, keyed by source. */
  public static SortedMap<String, Melody> songs(Path data) throws IOException {
    SortedMap<String, Melody> songs = new TreeMap<>();
    for (Path file : DataFiles.find(catalog(data), ".mid")) {
      songs.put(
          catalog(data).relativize(file).toString(),
          MelodySelection.of(ArrangementCorpus.readMidi(file)).melody());
    }
    return songs;
  }
}
