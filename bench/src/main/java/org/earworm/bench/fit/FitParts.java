package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.earworm.bench.corpus.LabelledParts;
import org.earworm.bench.corpus.LabelledParts.Example;
import org.earworm.indexer.vocal.MelodyModel;
import org.earworm.indexer.vocal.MelodyModel.Curve;
import org.earworm.indexer.vocal.Trait;

/**
 * Fits the {@link MelodyModel}: a softmax over each song's parts, by Newton's method with a ridge.
 */
public final class FitParts {
  private static final Path MODEL =
      Path.of("indexer/src/main/resources/org/earworm/indexer/vocal/melody-model.tsv");
  private static final int TRAITS = Trait.values().length;
  private static final int RISES = 2 * TRAITS;
  private static final double RIDGE = 1;
  private static final int ROUNDS = 8;

  private FitParts() {}

  /** Fits on every labelled song, and writes the model into the source tree. */
  public static void run(Path data) throws IOException {
    List<Curve> curves = fit(LabelledParts.all(data)).curves();
    List<String> rows = new ArrayList<>(List.of("trait\tlow\tmiddle\thigh\tlowerRise\tupperRise"));
    Iterator<Curve> fitted = curves.iterator();
    for (Trait trait : Trait.values()) {
      Curve curve = fitted.next();
      rows.add(
          String.format(
              Locale.ROOT,
              "%s\t%.3f\t%.3f\t%.3f\t%.3f\t%.3f",
              trait.label(),
              curve.low(),
              curve.middle(),
              curve.high(),
              curve.lowerRise(),
              curve.upperRise()));
    }
    Files.write(MODEL, rows);
  }

  public static MelodyModel fit(List<Example> examples) {
    List<List<double[]>> traits =
        examples.parallelStream().map(each -> MelodyModel.traits(each.music())).toList();
    List<Curve> flat =
        IntStream.range(0, TRAITS).mapToObj(trait -> flatCurve(traits, trait)).toList();
    List<double[][]> songs =
        traits.stream()
            .map(parts -> parts.stream().map(part -> along(part, flat)).toArray(double[][]::new))
            .toList();
    double[] rises = new double[RISES];
    for (int round = 0; round < ROUNDS; round++) {
      improve(rises, examples, songs);
    }
    return new MelodyModel(
        IntStream.range(0, TRAITS)
            .mapToObj(
                i ->
                    new Curve(
                        flat.get(i).low(),
                        flat.get(i).middle(),
                        flat.get(i).high(),
                        rises[2 * i],
                        rises[2 * i + 1]))
            .toList());
  }

  /** A curve that bends at a trait's median, and ends where its rarest values begin. */
  private static Curve flatCurve(List<List<double[]>> traits, int trait) {
    double[] values =
        traits.stream().flatMap(List::stream).mapToDouble(part -> part[trait]).sorted().toArray();
    int rare = values.length / 50;
    return new Curve(
        values[rare], values[values.length / 2], values[values.length - 1 - rare], 0, 0);
  }

  private static double[] along(double[] traits, List<Curve> curves) {
    double[] pieces = new double[RISES];
    for (int i = 0; i < TRAITS; i++) {
      pieces[2 * i] = curves.get(i).lower(traits[i]);
      pieces[2 * i + 1] = curves.get(i).upper(traits[i]);
    }
    return pieces;
  }

  private static void improve(double[] rises, List<Example> examples, List<double[][]> songs) {
    double[] slope = Arrays.stream(rises).map(rise -> RIDGE * rise).toArray();
    double[][] bend = MatrixUtils.createRealIdentityMatrix(RISES).scalarMultiply(RIDGE).getData();
    for (int song = 0; song < songs.size(); song++) {
      double[][] parts = songs.get(song);
      double weight = examples.get(song).origin().weight();
      double[] odds =
          Arrays.stream(parts)
              .mapToDouble(part -> Math.exp(MathArrays.linearCombination(part, rises)))
              .toArray();
      double[] shares = MathArrays.normalizeArray(odds, 1);
      double[] mean = MatrixUtils.createRealMatrix(parts).preMultiply(shares);
      double[] right = parts[examples.get(song).melodyPart()];
      for (int i = 0; i < RISES; i++) {
        slope[i] += weight * (mean[i] - right[i]);
        for (int part = 0; part < parts.length; part++) {
          for (int j = 0; j < RISES; j++) {
            bend[i][j] +=
                weight * shares[part] * ((parts[part][i] - mean[i]) * (parts[part][j] - mean[j]));
          }
        }
      }
    }
    var step =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(bend))
            .getSolver()
            .solve(new ArrayRealVector(slope));
    Arrays.setAll(rises, i -> rises[i] - step.getEntry(i));
  }
}
