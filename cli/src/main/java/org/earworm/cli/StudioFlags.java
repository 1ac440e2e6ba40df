package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.studio.HarmonizedTake;
import org.earworm.studio.Take;
import org.earworm.studio.harmony.HarmonyOptions;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.studio.song.RecognisedSong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The timing and harmony options that {@code harmonize} and {@code accompany} share. */
final class StudioFlags {
  @Option(
      names = "--tempo",
      paramLabel = "BPM",
      description = "The tempo that it was sung to. Without it, it is estimated.")
  private @Nullable Double tempo;

  @Option(
      names = {"--metre", "--meter"},
      paramLabel = "M",
      description = "3/4 or 4/4. Without it, it is the song's, or else estimated.")
  private @Nullable String metre;

  @Option(
      names = "--start",
      paramLabel = "SECONDS",
      description = "When a bar begins. It needs --tempo.")
  private @Nullable Double barStartSeconds;

  @Option(
      names = "--skip",
      paramLabel = "SECONDS",
      description = "Cut this much from a recording's start, as for a device's delay.")
  private double skipSeconds;

  @Option(
      names = "--mood",
      paramLabel = "X",
      description = "From 0 (sad) to 1 (happy). Without it, that of the tune's key.")
  private @Nullable Double mood;

  @Option(
      names = "--chords",
      paramLabel = "LIST",
      description =
          "Chords to keep, each at a time: 4=A:min,6.5=F:maj. The others fit around them.")
  private String chords = "";

  static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  HarmonizedTake harmonize(Path file, int maxSeconds, CatalogOption catalog, Terminal terminal)
      throws IOException {
    TimingOptions timing =
        new TimingOptions(
            optional(tempo),
            Stream.ofNullable(metre).mapToInt(TimingOptions::beatsOf).findFirst(),
            optional(barStartSeconds));
    HarmonyOptions harmonyOptions =
        new HarmonyOptions(optional(mood), HarmonyOptions.parseFixedChords(chords));
    Take take = Take.read(file, skipSeconds, maxSeconds);
    Optional<SearchEngine> opened =
        take.recorded().isEmpty() ? Optional.empty() : catalog.searcherIfAvailable(terminal);
    if (opened.isEmpty()) {
      return HarmonizedTake.of(take, timing, harmonyOptions);
    }
    try (SearchEngine searcher = opened.get()) {
      return HarmonizedTake.of(take, timing, harmonyOptions, RecognisedSong.of(take, searcher));
    }
  }
}
