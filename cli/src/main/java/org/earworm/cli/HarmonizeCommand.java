package org.earworm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.earworm.studio.HarmonizedTake;
import org.earworm.studio.harmony.Harmony;
import org.earworm.studio.json.StudioJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code harmonize} command: prints the key and the chords of each tune. */
@Command(
    name = "harmonize",
    description = "Finds the key of a tune, and chords for it.",
    sortOptions = false,
    sortSynopsis = false)
final class HarmonizeCommand implements Callable<Integer> {
  private static final int MAX_SCORE_SECONDS = 3600;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A recording of one voice, or a score such as a MIDI file.")
  private List<String> files = new ArrayList<>();

  @Mixin private final StudioFlags options = new StudioFlags();

  @Mixin private final CatalogOption index;

  @Option(names = "--json", description = "Print a JSON object for each file.")
  private boolean json;

  private final Terminal terminal;

  HarmonizeCommand(Terminal terminal, DefaultIndex defaultIndex) {
    index = new CatalogOption(defaultIndex);
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    boolean allSucceeded = true;
    for (String file : files) {
      allSucceeded &=
          terminal.tryRun(
              "file",
              file,
              json,
              () ->
                  show(file, options.harmonize(Path.of(file), MAX_SCORE_SECONDS, index, terminal)));
    }
    return allSucceeded ? 0 : 1;
  }

  private void show(String file, HarmonizedTake song) {
    if (json) {
      terminal.printJson(StudioJson.harmony(file, song));
      return;
    }
    terminal.print(file + ": " + summary(song));
    for (Harmony.TimedChord timedChord : song.harmony().changes()) {
      terminal.print(
          String.format(
              Locale.ROOT,
              "  %7.2f %7.2f  %s",
              timedChord.startSeconds(),
              timedChord.endSeconds(),
              song.harmony().key().label(timedChord.chord())));
    }
  }

  static String summary(HarmonizedTake song) {
    return String.format(
        Locale.ROOT,
        "%s, in %s at %.0f beats a minute%s",
        song.harmony().key().label(),
        song.metre(),
        song.beatsPerMinute(),
        song.song().map(known -> ", after " + known.label().title()).orElse(""));
  }
}
