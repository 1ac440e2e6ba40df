package org.earworm.cli;

import java.time.Duration;
import java.util.Objects;
import org.earworm.searcher.engine.SearchOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The {@code --time-limit} option of every command that searches. */
final class TimeLimitOption {
  private static final Duration DEFAULT = Duration.ofSeconds(10);

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = SecondsConverter.class,
      description =
          "Cut each search short after this long (default: 10, or none with --exhaustive).")
  private @Nullable Duration explicitLimit;

  Duration orDefault() {
    return Objects.requireNonNullElse(explicitLimit, DEFAULT);
  }

  /** Returns the time limit. An exhaustive search has none unless one was given. */
  Duration limitFor(CandidateOptions candidateOptions) {
    return explicitLimit == null && candidateOptions.isExhaustive()
        ? SearchOptions.NO_LIMIT
        : orDefault();
  }

  static final class SecondsConverter implements CommandLine.ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("\\d{0,9}[.,]?\\d{1,9}") || text.matches("[0.,]+")) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is no number of seconds above zero, such as 0.5");
      }
      return Duration.ofNanos((long) (Double.parseDouble(text.replace(',', '.')) * 1e9));
    }
  }
}
