package org.earworm.bench.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.Hums;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/**
 * What a shorter list of candidates keeps of the real hums that aligning every song puts in the top
 * ten, and in what time. Searches run one by one, from the samples to the ten results.
 */
final class Recall {
  private static final int TOP = 10;

  /**
   * One depth of search.
   *
   * @param kept the share of the exhaustive search's hits
   */
  record Point(int candidates, double kept, double meanMillis) {}

  /** A hum that stands for so many. */
  private record Sample(Hums.Hum hum, int weight) {}

  private record Result(Sample sample, boolean hit, double millis) {}

  private final MelodySearcher searcher;
  private final List<Result> usual;
  private final List<Result> exhaustive;

  /**
   * Runs the default search on all hums, and the exhaustive one on a stratified sample: every hum
   * that the default misses, and one in {@code stride} of the others.
   */
  Recall(MelodySearcher searcher, List<Hums.Hum> hums, int stride) {
    this.searcher = searcher;
    usual = run(hums.stream().map(hum -> new Sample(hum, 1)), searcher.defaultCandidates());
    List<Sample> samples = new ArrayList<>();
    int hits = 0;
    for (Result result : usual) {
      if (!result.hit()) {
        samples.add(result.sample());
      } else if (hits++ % stride == 0) {
        samples.add(new Sample(result.sample().hum(), stride));
      }
    }
    exhaustive = run(samples.stream(), MelodySearcher.EXHAUSTIVE);
  }

  private List<Result> run(Stream<Sample> samples, int candidates) {
    return samples.map(sample -> run(sample, candidates)).toList();
  }

  private Result run(Sample sample, int candidates) {
    Recording recording = sample.hum().recording();
    long start = System.nanoTime();
    boolean hit =
        new Trial(Query.recording(recording, Instrument.ANY), sample.hum().source())
            .finds(searcher, TOP, candidates);
    return new Result(sample, hit, (System.nanoTime() - start) / 1e6);
  }

  Point at(int candidates) {
    List<Result> results =
        run(exhaustive.stream().filter(Result::hit).map(Result::sample), candidates);
    return new Point(candidates, top(results), mean(results, Result::millis));
  }

  double exhaustiveTop() {
    return top(exhaustive);
  }

  double exhaustiveMillis() {
    return mean(exhaustive, Result::millis);
  }

  double defaultTop() {
    return top(usual);
  }

  double defaultMillis() {
    return mean(usual, Result::millis);
  }

  /** The time within which 95% of the default searches ended. */
  double defaultP95Millis() {
    double[] sorted = usual.stream().mapToDouble(Result::millis).sorted().toArray();
    return sorted[(int) Math.ceil(0.95 * sorted.length) - 1];
  }

  private static double top(List<Result> results) {
    return mean(results, result -> result.hit() ? 1 : 0);
  }

  private static double mean(List<Result> results, ToDoubleFunction<Result> value) {
    return results.stream()
            .mapToDouble(result -> result.sample().weight() * value.applyAsDouble(result))
            .sum()
        / results.stream().mapToInt(result -> result.sample().weight()).sum();
  }
}
