package org.earworm.studio.rhythm;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.earworm.files.TextFiles;

/**
 * For one metre, the probability that an onset at one place in a pair of bars is followed by one at
 * another. Places are sixteenth notes. {@code bench/run fit-metre} counts them in scores.
 */
public final class OnsetModel {
  /** The metres that are told apart, with how they group sixteenth notes. */
  public enum MetreClass {
    FOUR(4, 4),
    THREE(3, 4),
    COMPOUND(2, 6);

    public final int beats;
    public final int placesPerBeat;

    MetreClass(int beats, int placesPerBeat) {
      this.beats = beats;
      this.placesPerBeat = placesPerBeat;
    }

    public int placesPerBar() {
      return beats * placesPerBeat;
    }

    /** The model spans two bars, since long notes end phrases and most phrases last that long. */
    public int places() {
      return 2 * placesPerBar();
    }
  }

  /** The share of onsets that may fall anywhere, as a transcription has wrong ones. */
  private static final double STRAY_SHARE = 0.02;

  private static final Map<MetreClass, OnsetModel> BUNDLED = load();

  private final double[][] logNext;
  private final double[] logFirst;

  /**
   * The first row counts the places at which tunes start, and each other row those after a place.
   */
  private OnsetModel(List<double[]> counts) {
    logFirst = logShares(counts.get(0));
    logNext = counts.stream().skip(1).map(OnsetModel::logShares).toArray(double[][]::new);
  }

  static OnsetModel of(MetreClass metre) {
    return Objects.requireNonNull(BUNDLED.get(metre));
  }

  private static double[] logShares(double[] counts) {
    double sum = DoubleStream.of(counts).sum();
    return DoubleStream.of(counts)
        .map(
            count ->
                Math.log(
                    (1 - STRAY_SHARE) * count / Math.max(1, sum) + STRAY_SHARE / counts.length))
        .toArray();
  }

  double logFirst(int place) {
    return logFirst[place];
  }

  double logNext(int from, int to) {
    return logNext[from][to];
  }

  private static Map<MetreClass, OnsetModel> load() {
    Map<MetreClass, List<double[]>> rows = new EnumMap<>(MetreClass.class);
    for (String line : TextFiles.resourceLines(OnsetModel.class, "onsets.tsv")) {
      String[] cells = line.split("\t", -1);
      rows.computeIfAbsent(MetreClass.valueOf(cells[0]), unused -> new ArrayList<>())
          .add(Stream.of(cells).skip(1).mapToDouble(Double::parseDouble).toArray());
    }
    Map<MetreClass, OnsetModel> models = new EnumMap<>(MetreClass.class);
    rows.forEach((metre, counts) -> models.put(metre, new OnsetModel(counts)));
    return models;
  }
}
