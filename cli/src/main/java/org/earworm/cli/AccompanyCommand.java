package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.earworm.audio.Recording;
import org.earworm.indexer.file.FileErrors;
import org.earworm.melody.BadInputException;
import org.earworm.studio.Song;
import org.earworm.studio.band.Style;
import org.earworm.studio.mix.Blend;
import org.earworm.studio.mix.Export;
import org.earworm.studio.mix.Mixer;
import org.earworm.studio.mix.Synth;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "accompany",
    description = "Puts a band under a tune.",
    sortOptions = false,
    sortSynopsis = false)
final class AccompanyCommand implements Callable<Integer> {
  static final String FONT_HELP =
      "A General MIDI sound font. Without it, one that is installed is used.";

  @Parameters(
      paramLabel = "FILE",
      description = "A recording of one voice, or MIDI, ABC or MusicXML.")
  private String file = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "A .mid, .wav or .mp3 file.")
  private Path output = Path.of("");

  @Option(
      names = "--style",
      paramLabel = "NAME",
      description = "pop (the default), ballad, rock, folk, swing or bossa.")
  private String style = Style.POP.label();

  @Mixin private final SongOptions options = new SongOptions();

  @Option(
      names = "--balance",
      paramLabel = "X",
      description = "From 0 (the band alone) to 1 (the voice alone); default: ${DEFAULT-VALUE}.")
  private double balance = Blend.USUAL.balance();

  @Option(
      names = "--reverb",
      paramLabel = "X",
      description = "On the voice, from 0 (the default) to 1.")
  private double reverb;

  @Option(names = "--echo", paramLabel = "X", description = "The same.")
  private double echo;

  @Option(names = "--sound-font", paramLabel = "SF2", description = FONT_HELP)
  private @Nullable Path font;

  private final Terminal terminal;

  AccompanyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    String name = String.valueOf(output.getFileName());
    Export form = Export.parse(name.substring(name.lastIndexOf('.') + 1));
    Style chosen = Style.parse(style);
    Mixer mixer =
        new Mixer(Synth.with(Optional.ofNullable(font)), new Blend(balance, reverb, echo));
    return terminal.attempt("file", file, false, () -> accompany(mixer, chosen, form)) ? 0 : 1;
  }

  private void accompany(Mixer mixer, Style chosen, Export form) throws IOException {
    FileErrors.requireFile(Path.of(file));
    if (Files.exists(output) && Files.isSameFile(Path.of(file), output)) {
      throw new BadInputException("-o would overwrite this file. Give it another name.");
    }
    Song song = options.song(Path.of(file), Recording.MAX_SECONDS);
    byte[] bytes = mixer.export(song, chosen, form);
    try {
      Files.write(output, bytes);
    } catch (IOException e) {
      throw new BadInputException(
          "The song could not be saved as " + output + ". " + FileErrors.explain(e), e);
    }
    if (form != Export.MID && !mixer.synth().hasFont()) {
      terminal.warn("No sound font was found, so the band sounds plain. See --sound-font.");
    }
    terminal.print("Wrote " + output + ": " + HarmonizeCommand.summary(song) + ".");
  }
}
