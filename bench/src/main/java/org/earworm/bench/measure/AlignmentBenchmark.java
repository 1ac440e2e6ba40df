package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.AudioFrontEnd;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.ranking.align.AlignmentCosts;
import org.earworm.ranking.align.AudioProfiles;
import org.earworm.ranking.align.QueryProfile;
import org.earworm.ranking.align.ScalarKernel;
import org.earworm.ranking.align.SmithWatermanAligner;
import org.earworm.ranking.simd.KernelSelector;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A JMH benchmark that aligns one real hum with every song of the hum catalog on one core, using
 * the scalar kernel and the fastest available one.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class AlignmentBenchmark {
  @Param("")
  public String data = "";

  private List<PackedMelody> songs = List.of();
  private @Nullable QueryProfile profile;

  @Setup
  public void load() throws IOException {
    songs = HumCorpus.songs(Path.of(data)).values().stream().map(PackedMelody::of).toList();
    Recording hum = HumCorpus.all(Path.of(data)).get(0).recording();
    profile =
        AudioProfiles.of(
            AudioFrontEnd.standard().extract(hum, Instrument.ANY), AlignmentCosts.FITTED);
  }

  @Benchmark
  public List<SmithWatermanAligner.BestScore> plain() {
    return new SmithWatermanAligner(Objects.requireNonNull(profile), new ScalarKernel())
        .scan(songs);
  }

  @Benchmark
  public List<SmithWatermanAligner.BestScore> tuned() {
    return new SmithWatermanAligner(Objects.requireNonNull(profile), KernelSelector.fastest())
        .scan(songs);
  }
}
