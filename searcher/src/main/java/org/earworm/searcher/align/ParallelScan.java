package org.earworm.searcher.align;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.earworm.melody.align.Aligner;
import org.earworm.melody.align.Probe;
import org.earworm.melody.align.Target;

/** Aligns a query with many songs, on all cores and with the fastest kernel. */
public final class ParallelScan {
  /** Few enough songs to keep the cores evenly busy, and enough to fill an aligner's strips. */
  private static final int SONGS_PER_TASK = 160;

  private ParallelScan() {}

  /** The peak of each song, in the order given. */
  public static List<Aligner.Peak> peaks(Probe probe, int[] songs, IntFunction<Target> targets) {
    return IntStream.range(0, (songs.length + SONGS_PER_TASK - 1) / SONGS_PER_TASK)
        .parallel()
        .mapToObj(
            task ->
                Arrays.stream(
                        songs,
                        task * SONGS_PER_TASK,
                        Math.min(songs.length, (task + 1) * SONGS_PER_TASK))
                    .mapToObj(targets)
                    .toList())
        .flatMap(some -> new Aligner(probe, Kernels.fastest()).scan(some).stream())
        .toList();
  }
}
