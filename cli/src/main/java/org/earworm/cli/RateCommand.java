package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.earworm.audio.Recording;
import org.earworm.melody.text.NoteNames;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.studio.Take;
import org.earworm.studio.json.StudioJson;
import org.earworm.studio.rate.ScoreComparison;
import org.earworm.studio.rate.SingingRating;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.studio.song.RecognisedSong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The {@code rate} command: rates the pitch and rhythm of a take, and compares it with its song if
 * the index has it.
 */
@Command(
    name = "rate",
    description = "Says how well a take was sung. The tune need not be known.",
    sortOptions = false,
    sortSynopsis = false)
final class RateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A recording of one voice.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--tempo",
      paramLabel = "BPM",
      description = "The tempo that it was meant to have.")
  private @Nullable Double tempo;

  @Mixin private final CatalogOption index;

  @Option(names = "--json", description = "Print a JSON object for each file.")
  private boolean json;

  private final Terminal terminal;

  RateCommand(Terminal terminal, DefaultIndex defaultIndex) {
    this.terminal = terminal;
    index = new CatalogOption(defaultIndex);
  }

  @Override
  public Integer call() throws IOException {
    boolean allSucceeded = true;
    try (SearchEngine searcher = terminal.runSetup("file", files, json, index::open)) {
      for (String file : files) {
        allSucceeded &= terminal.tryRun("file", file, json, () -> rate(file, searcher));
      }
    }
    return allSucceeded ? 0 : 1;
  }

  private void rate(String file, SearchEngine searcher) throws IOException {
    TimingOptions timing =
        new TimingOptions(StudioFlags.optional(tempo), OptionalInt.empty(), OptionalDouble.empty());
    Take take = Take.read(Path.of(file), 0, Recording.MAX_SECONDS);
    Optional<ScoreComparison> comparison =
        RecognisedSong.of(take, searcher).map(RecognisedSong::comparison);
    SingingRating rating = SingingRating.of(take, timing.beatsPerMinute(), comparison);
    if (json) {
      terminal.printJson(StudioJson.rating(file, take, rating, comparison));
      return;
    }
    terminal.print(
        String.format(
            Locale.ROOT,
            "%s: %s. Pitch %.0f, rhythm %s, at %.0f beats a minute.",
            file,
            rating.verdict(),
            rating.pitchScore(),
            rating.isRhythmJudged() ? Math.round(rating.rhythmScore()) : "not judged",
            rating.beatsPerMinute()));
    terminal.print("  " + rating.advice());
    if (!rating.isRhythmJudged()) {
      terminal.print("  Rhythm is judged only against a song that is recognised, and has a score.");
    }
    comparison.ifPresent(this::show);
  }

  private void show(ScoreComparison comparison) {
    terminal.print(
        "  Against "
            + ResultTable.name(
                comparison.song().label().title(), comparison.song().label().artist())
            + ":");
    terminal.print("    onset  note  cents  ms late");
    for (ScoreComparison.NoteAssessment note : comparison.notes()) {
      terminal.print(
          String.format(
                  Locale.ROOT,
                  "  %7.2f  %-4s  %+5d  %+7.0f  %s",
                  note.sung().onsetSeconds(),
                  NoteNames.of(note.targetSemitones()),
                  note.cents(),
                  1000 * note.lateSeconds(),
                  String.join(", ", note.errors()))
              .stripTrailing());
    }
  }
}
