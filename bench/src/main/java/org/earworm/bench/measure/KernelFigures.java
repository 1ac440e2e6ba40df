package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.SoloAnalysis;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.ranking.align.AlignmentKernel;
import org.earworm.ranking.align.AlignmentMove;
import org.earworm.ranking.align.AlignmentTarget;
import org.earworm.ranking.align.MatrixRow;
import org.earworm.ranking.align.QueryProfile;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.align.ScalarKernel;
import org.earworm.ranking.align.SmithWatermanAligner;
import org.earworm.ranking.simd.KernelSelector;

/**
 * Times the alignment's inner loop against {@code bench/kernel.c}, on the same move of a real hum
 * and the same strip of real songs. It fails unless both compute the same row.
 */
public final class KernelFigures {
  private static final int REPEATS = 500_000;
  private static final int TURNS = 5;

  /** The arguments of one call of {@link AlignmentKernel#extend}. */
  private record ExtendCall(
      AlignmentMove move, AlignmentTarget target, MatrixRow earlier, MatrixRow row, int end) {}

  private KernelFigures() {}

  public static Map<String, Double> measure(BenchmarkIndexes catalogs) throws IOException {
    ExtendCall call = lastCall(catalogs);
    String program = catalogs.scratch().resolve("kernel").toString();
    ExternalPrograms.run("gcc", "-O3", "-march=native", "-o", program, "bench/kernel.c");
    Path input = Files.writeString(catalogs.scratch().resolve("kernel.txt"), describe(call));
    AlignmentKernel kernel = KernelSelector.fastest();
    double javaSeconds = Double.MAX_VALUE;
    double cSeconds = Double.MAX_VALUE;
    for (int turn = 0; turn < TURNS; turn++) {
      long start = System.nanoTime();
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        kernel.extend(call.move, call.target, call.earlier, call.row, call.end);
      }
      javaSeconds = Math.min(javaSeconds, (System.nanoTime() - start) / 1e9);
      List<String> output =
          ExternalPrograms.run(program, input.toString(), String.valueOf(REPEATS)).lines().toList();
      cSeconds = Math.min(cSeconds, Double.parseDouble(output.get(0)));
      if (!output
          .subList(1, output.size())
          .equals(cells(call.end, call.row.score(), call.row.key(), call.row.tempo()))) {
        throw new IllegalStateException("the two kernels computed different rows");
      }
    }
    return Map.of(
        "billion cells a second", REPEATS * (call.end - AlignmentKernel.MARGIN) / javaSeconds / 1e9,
        "time over that in C", javaSeconds / cSeconds);
  }

  /** Aligns a hum with one strip of songs, and returns its last move with that move's row reset. */
  private static ExtendCall lastCall(BenchmarkIndexes catalogs) throws IOException {
    List<ExtendCall> calls = new ArrayList<>();
    AlignmentKernel plain = new ScalarKernel();
    AlignmentKernel recording =
        new AlignmentKernel() {
          @Override
          public void open(
              AlignmentMove move,
              QueryProfile.StartCosts start,
              AlignmentTarget target,
              MatrixRow row,
              int end) {
            plain.open(move, start, target, row, end);
          }

          @Override
          public void extend(
              AlignmentMove move,
              AlignmentTarget target,
              MatrixRow earlier,
              MatrixRow row,
              int end) {
            plain.extend(move, target, earlier, row, end);
            calls.add(new ExtendCall(move, target, earlier, row, end));
          }

          @Override
          public void keepBest(MatrixRow row, short[] best, int end) {
            plain.keepBest(row, best, end);
          }
        };
    List<PackedMelody> strip = new ArrayList<>();
    int notes = 0;
    for (Melody song : HumCorpus.songs(catalogs.data()).values()) {
      if (notes + song.size() <= 2000) {
        notes += song.size();
        strip.add(PackedMelody.of(song));
      }
    }
    Recording hum = HumCorpus.all(catalogs.data()).get(0).recording();
    new SmithWatermanAligner(
            RankingQuery.audio(SoloAnalysis.of(hum, Instrument.ANY).performance()).profile(),
            recording)
        .scan(strip);
    ExtendCall last = calls.get(calls.size() - 1);
    Arrays.fill(last.row.score(), (short) 0);
    return last;
  }

  private static String describe(ExtendCall call) {
    List<Object> values =
        new ArrayList<>(
            List.of(call.end, AlignmentKernel.MARGIN, call.move.notes(), call.move.bonus()));
    for (AlignmentMove.ValueScorer scorer : List.of(call.move.pitch(), call.move.length())) {
      values.addAll(
          List.of(
              scorer.value(),
              scorer.toleranceBelow(),
              scorer.toleranceAbove(),
              scorer.cap(),
              scorer.weight(),
              scorer.adaptRate()));
    }
    AlignmentTarget.NoteRuns runs = call.target.runs(call.move.notes());
    values.addAll(cells(call.end, runs.pitch(), runs.length(), runs.slack(), runs.bonus()));
    for (MatrixRow row : List.of(call.earlier, call.row)) {
      values.addAll(cells(call.end, row.score(), row.key(), row.tempo()));
    }
    return values.stream().map(String::valueOf).collect(Collectors.joining("\n"));
  }

  private static List<String> cells(int end, short[]... arrays) {
    return Stream.of(arrays)
        .flatMap(array -> IntStream.range(0, end).mapToObj(i -> String.valueOf(array[i])))
        .toList();
  }
}
