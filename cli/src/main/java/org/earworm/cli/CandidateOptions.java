package org.earworm.cli;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that set how many candidates a search aligns. */
final class CandidateOptions {
  @Option(
      names = "--candidates",
      paramLabel = "N",
      converter = PositiveIntConverter.class,
      description = "Align the N likeliest melodies (default: 4000, or more in a large index).")
  private @Nullable Integer candidates;

  @Option(names = "--exhaustive", description = "Align every melody.")
  private boolean exhaustive;

  boolean isExhaustive() {
    return exhaustive;
  }

  /** Returns how many melodies to align; empty for the default. */
  OptionalInt candidates() {
    return exhaustive
        ? OptionalInt.of(Integer.MAX_VALUE)
        : candidates == null ? OptionalInt.empty() : OptionalInt.of(candidates);
  }
}
