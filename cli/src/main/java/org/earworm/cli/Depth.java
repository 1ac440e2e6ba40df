package org.earworm.cli;

import org.earworm.searcher.MelodySearcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how many melodies a search aligns. */
final class Depth {
  @Option(
      names = "--candidates",
      paramLabel = "N",
      converter = Positive.class,
      description = "Align the N likeliest melodies (default: 3000).")
  private @Nullable Integer candidates;

  @Option(names = "--exhaustive", description = "Align every melody.")
  private boolean exhaustive;

  /** The number that was asked for, or else the default, raised to {@code atLeast}. */
  int candidates(int atLeast) {
    if (exhaustive) {
      return MelodySearcher.EXHAUSTIVE;
    }
    return candidates != null ? candidates : Math.max(atLeast, MelodySearcher.defaultCandidates());
  }
}
