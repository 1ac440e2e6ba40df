package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.melody.Melody;
import org.earworm.melody.numeric.MultilayerPerceptron;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.ranking.align.NoteErrorScorer;

/**
 * Trains the perceptron of {@link NoteErrorScorer} against hard negatives from the large catalog,
 * and writes its weights. Then prints the factors by which to multiply the other stages' weights.
 */
public final class FitReranking {
  private static final int STEPS = 3000;
  private static final int BATCH_SIZE = 48;

  /** A hum whose song leads or trails by more points than this has nothing to teach. */
  private static final double MAX_LEAD = 14;

  private static final Path FOLDER = Path.of("ranking/src/main/java/org/earworm/ranking/align");
  private static final String CLASS_NAME = "NoteErrorWeights";
  private static final String SOURCE =
      """
      package org.earworm.ranking.align;

      /**
       * The weights of {@link NoteErrorScorer}, written by {@code bench/run fit-reranking}. They are
       * source code because this module reads no files.
       */
      final class %1$s {
        static final String TEXT =
            \"""
      %2$s      \""";

        private %1$s() {}
      }
      """;

  private FitReranking() {}

  public static void run(BenchmarkIndexes catalogs) throws IOException {
    fit(shortlists(catalogs, FittingQuery.all(catalogs.data())));
  }

  private static List<Shortlist> shortlists(BenchmarkIndexes catalogs, List<FittingQuery> queries)
      throws IOException {
    SortedMap<String, Melody> hummed = HumCorpus.songs(catalogs.data());
    List<PackedMelody> songs =
        Stream.concat(hummed.values().stream(), catalogs.folkTunes().stream())
            .map(PackedMelody::of)
            .toList();
    return queries.parallelStream()
        .map(query -> Shortlist.of(query, songs, hummed.headMap(query.hum().source()).size()))
        .filter(shortlist -> Math.abs(shortlist.lead()) < MAX_LEAD)
        .toList();
  }

  private static void fit(List<Shortlist> shortlists) throws IOException {
    AdamTrainer trainer = new AdamTrainer(NoteErrorScorer.FEATURES, 16, 8, 1);
    MultilayerPerceptron network = trainer.fit(shortlists, STEPS, BATCH_SIZE);
    String indented = trainer.text().stripTrailing().replaceAll("(?m)^(?=.)", "      ") + "\n";
    Files.writeString(FOLDER.resolve(CLASS_NAME + ".java"), SOURCE.formatted(CLASS_NAME, indented));
    double[] factors = stageFactors(shortlists, network);
    System.out.printf(
        Locale.ROOT,
        "contour %.2f, salience %.2f, tempo %.2f%n",
        factors[0],
        factors[1],
        factors[2]);
  }

  private static double[] stageFactors(List<Shortlist> shortlists, MultilayerPerceptron network) {
    List<double[]> notePoints =
        shortlists.stream().map(shortlist -> shortlist.notePoints(network)).toList();
    // The contour and the salience overlap. Fitting the factors' logarithms keeps both positive.
    ObjectiveFunction loss =
        new ObjectiveFunction(
            logs ->
                IntStream.range(0, shortlists.size())
                    .mapToDouble(i -> shortlists.get(i).loss(notePoints.get(i), exp(logs)))
                    .sum());
    return exp(
        new SimplexOptimizer(1e-7, 1e-6)
            .optimize(
                loss,
                GoalType.MINIMIZE,
                new InitialGuess(new double[3]),
                new NelderMeadSimplex(3, 0.3),
                new MaxEval(20_000))
            .getPoint());
  }

  private static double[] exp(double[] logs) {
    return Arrays.stream(logs).map(Math::exp).toArray();
  }
}
