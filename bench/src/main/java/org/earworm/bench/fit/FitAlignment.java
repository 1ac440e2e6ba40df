package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.ranking.align.AlignmentCosts;
import org.earworm.ranking.align.AudioProfiles;
import org.earworm.ranking.align.CostParameter;
import org.earworm.ranking.align.SmithWatermanAligner;
import org.earworm.ranking.simd.KernelSelector;

/**
 * Fits the alignment's {@link CostParameter}s by coordinate descent, so that each real hum's song
 * outscores its closest rivals. It prints the values, to be copied into {@link CostParameter}.
 */
public final class FitAlignment {
  private static final int RIVALS = 40;

  /** The number of passes over the parameters. Each pass selects the rivals again. */
  private static final int ROUNDS = 4;

  /**
   * The step at which a cost is sampled, and the most that it moves at once, in natural log units.
   */
  private static final double LOG_STEP = 0.35;

  /**
   * How strongly each cost is pulled towards its initial value, to avoid overfitting a few hums.
   */
  private static final double REGULARIZATION = 0.008;

  /**
   * A floor on the probability of the correct song, which limits the effect of mislabelled hums.
   */
  private static final double MIN_PROBABILITY = 0.01;

  /**
   * These costs keep their initial values. {@code PITCH} is the unit of all the others. The hums
   * cannot inform the other two: nearly all start at the start of a song that has no long rests.
   */
  private static final EnumSet<CostParameter> FIXED =
      EnumSet.of(CostParameter.PITCH, CostParameter.MID_SONG, CostParameter.LONG_NOTE_SLACK);

  private record AlignmentExample(PitchAndOnsets pitchAndOnsets, int song, int fold) {}

  private final List<Melody> songs;
  private final List<AlignmentExample> examples;

  private FitAlignment(List<Melody> songs, List<AlignmentExample> examples) {
    this.songs = songs;
    this.examples = examples;
  }

  /**
   * Fits the costs, and prints the MRR with and without the costs that favour song and phrase
   * starts.
   */
  public static void fit(Path data) throws IOException {
    FitAlignment all = load(data);
    AlignmentCosts costs = all.descend();
    for (CostParameter cost : CostParameter.values()) {
      System.out.printf(Locale.ROOT, "%s(%.3f)%n", cost, costs.of(cost));
    }
    System.out.printf(
        Locale.ROOT,
        "MRR of the alignment alone: %.4f guessed, %.4f fitted, %.4f with every start alike%n",
        all.mrr(initialCosts()),
        all.mrr(costs),
        all.mrr(costs.with(CostParameter.MID_SONG, 0).with(CostParameter.MID_PHRASE, 0)));
  }

  /** Runs two-fold cross-validation, with the hums split by song. */
  public static void validate(Path data) throws IOException {
    FitAlignment all = load(data);
    double sum = 0;
    for (int fold = 0; fold < 2; fold++) {
      sum += all.fold(fold).mrr(all.fold(1 - fold).descend()) * all.fold(fold).examples.size();
    }
    System.out.printf(
        Locale.ROOT,
        "MRR of the alignment alone, on songs that the fit did not see: %.4f%n",
        sum / all.examples.size());
  }

  private static FitAlignment load(Path data) throws IOException {
    SortedMap<String, Melody> catalog = HumCorpus.songs(data);
    List<FittingQuery> queries = FittingQuery.all(data);
    return new FitAlignment(
        List.copyOf(catalog.values()),
        // Half of the queries are enough for so few costs.
        IntStream.range(0, queries.size() / 2)
            .mapToObj(i -> queries.get(2 * i))
            .map(
                query ->
                    new AlignmentExample(
                        query.performance(),
                        catalog.headMap(query.hum().source()).size(),
                        query.hum().fold()))
            .toList());
  }

  /** Returns the starting point of every fit: round numbers, chosen before any fitting. */
  public static AlignmentCosts initialCosts() {
    AlignmentCosts costs = AlignmentCosts.FITTED;
    for (CostParameter cost : CostParameter.values()) {
      double initial =
          switch (cost) {
            case RHYTHM_TOLERANCE -> 0.02;
            case LEAP_SLACK -> 0.05;
            case PITCH_TOLERANCE, KEY_FOLLOW_BY_LENGTH, RHYTHM_BY_LENGTH -> 0.1;
            case MISSED_LENGTH -> 0.2;
            case PITCH_BY_LENGTH, PITCH_SLACK, PAUSE_SLACK -> 0.3;
            case TEMPO_FOLLOW -> 0.35;
            case KEY_FOLLOW, SKIPPED_ONSET -> 0.5;
            case DOUBTFUL_ONSET -> 0.7;
            case MATCH_PER_SECOND, PITCH, MISSED_NOTE, LONG_NOTE_SLACK -> 1;
            case RHYTHM_CAP -> 1.3;
            case RHYTHM, MID_PHRASE -> 1.5;
            case MATCH, LONG_NOTE, MISSED_PITCH, MID_SONG -> 2;
            case PITCH_CAP, UNEVEN_PITCH -> 3;
          };
      costs = costs.with(cost, initial);
    }
    return costs;
  }

  private FitAlignment fold(int fold) {
    return new FitAlignment(
        songs, examples.stream().filter(example -> example.fold() == fold).toList());
  }

  private AlignmentCosts descend() {
    AlignmentCosts costs = initialCosts();
    for (int round = 0; round < ROUNDS; round++) {
      List<int[]> shortlists = findShortlists(costs);
      for (CostParameter cost : EnumSet.complementOf(FIXED)) {
        costs = optimizeParameter(costs, cost, shortlists);
      }
      System.out.printf(Locale.ROOT, "loss %.4f%n", loss(costs, shortlists));
    }
    return costs;
  }

  /**
   * Moves one cost towards the minimum of a parabola through three widely spaced samples of the
   * loss. Taking the best sample instead would fit the rounding noise of the integer alignment.
   */
  private AlignmentCosts optimizeParameter(
      AlignmentCosts costs, CostParameter cost, List<int[]> shortlists) {
    double value = costs.of(cost);
    double lossBelow = loss(costs.with(cost, value / Math.exp(LOG_STEP)), shortlists);
    double lossAbove = loss(costs.with(cost, value * Math.exp(LOG_STEP)), shortlists);
    double slope =
        (lossAbove - lossBelow) / (2 * LOG_STEP)
            + REGULARIZATION * Math.log(value / initialCosts().of(cost));
    double curvature =
        Math.max(0, lossAbove + lossBelow - 2 * loss(costs, shortlists)) / (LOG_STEP * LOG_STEP)
            + REGULARIZATION;
    return costs.with(
        cost, value * Math.exp(Math.max(-LOG_STEP, Math.min(LOG_STEP, -slope / curvature))));
  }

  /**
   * Returns a shortlist of song numbers for each hum: the correct song, then its closest rivals.
   */
  private List<int[]> findShortlists(AlignmentCosts costs) {
    List<double[]> scores = scores(costs, everySong());
    List<int[]> shortlists = new ArrayList<>();
    for (int i = 0; i < examples.size(); i++) {
      double[] score = scores.get(i);
      score[examples.get(i).song()] = Double.POSITIVE_INFINITY;
      shortlists.add(
          IntStream.range(0, songs.size())
              .boxed()
              .sorted(Comparator.comparingDouble(song -> -score[song]))
              .limit(RIVALS + 1)
              .mapToInt(song -> song)
              .toArray());
    }
    return shortlists;
  }

  /**
   * Returns the mean softmax loss of the correct songs, at the best temperature for these costs.
   */
  private double loss(AlignmentCosts costs, List<int[]> shortlists) {
    List<double[]> scores = scores(costs, shortlists);
    return DoubleStream.iterate(
            0.3,
            inverseTemperature -> inverseTemperature < 3,
            inverseTemperature -> inverseTemperature * 1.08)
        .map(
            inverseTemperature ->
                scores.stream().mapToDouble(humScores -> loss(humScores, inverseTemperature)).sum()
                    / scores.size())
        .min()
        .orElseThrow();
  }

  private static double loss(double[] scores, double inverseTemperature) {
    double sum =
        Arrays.stream(scores)
            .map(score -> Math.exp(inverseTemperature * (score - scores[0])))
            .sum();
    return -Math.log(MIN_PROBABILITY + (1 - MIN_PROBABILITY) / sum);
  }

  private double mrr(AlignmentCosts costs) {
    List<double[]> scores = scores(costs, everySong());
    double sum = 0;
    for (int i = 0; i < examples.size(); i++) {
      double correctScore = scores.get(i)[examples.get(i).song()];
      sum += 1.0 / Arrays.stream(scores.get(i)).filter(score -> score >= correctScore).count();
    }
    return sum / examples.size();
  }

  private List<int[]> everySong() {
    return Collections.nCopies(examples.size(), IntStream.range(0, songs.size()).toArray());
  }

  private List<double[]> scores(AlignmentCosts costs, List<int[]> shortlists) {
    List<PackedMelody> targets = songs.parallelStream().map(PackedMelody::of).toList();
    return IntStream.range(0, examples.size())
        .parallel()
        .mapToObj(
            i ->
                new SmithWatermanAligner(
                        AudioProfiles.of(examples.get(i).pitchAndOnsets(), costs),
                        KernelSelector.fastest())
                    .scan(Arrays.stream(shortlists.get(i)).mapToObj(targets::get).toList()).stream()
                        .mapToDouble(SmithWatermanAligner.BestScore::score)
                        .toArray())
        .toList();
  }
}
