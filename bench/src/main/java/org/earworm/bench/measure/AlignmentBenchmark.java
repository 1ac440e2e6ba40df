package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.hearing.Listener;
import org.earworm.bench.corpus.Hums;
import org.earworm.melody.align.Aligner;
import org.earworm.melody.align.Costs;
import org.earworm.melody.align.PlainKernel;
import org.earworm.melody.align.Probe;
import org.earworm.melody.align.Probes;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.searcher.align.Kernels;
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

/** One real hum against every song of the hums' catalog, on one core. */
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
  private @Nullable Probe probe;

  @Setup
  public void load() throws IOException {
    songs = Hums.songs(Path.of(data)).values().stream().map(PackedMelody::of).toList();
    Recording hum = Hums.all(Path.of(data)).get(0).recording();
    probe = Probes.of(Listener.fitted().hear(hum, Instrument.ANY), Costs.FITTED);
  }

  @Benchmark
  public List<Aligner.Peak> plain() {
    return new Aligner(Objects.requireNonNull(probe), new PlainKernel()).scan(songs);
  }

  @Benchmark
  public List<Aligner.Peak> tuned() {
    return new Aligner(Objects.requireNonNull(probe), Kernels.fastest()).scan(songs);
  }
}
