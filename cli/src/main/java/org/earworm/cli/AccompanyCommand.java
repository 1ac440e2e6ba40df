package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.earworm.audio.Recording;
import org.earworm.files.FileErrors;
import org.earworm.studio.HarmonizedTake;
import org.earworm.studio.band.BandStyle;
import org.earworm.studio.mix.ExportFormat;
import org.earworm.studio.mix.MidiRenderer;
import org.earworm.studio.mix.MixOptions;
import org.earworm.studio.mix.Mixer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code accompany} command: adds a backing band to a tune and writes MIDI, WAV or MP3. */
@Command(
    name = "accompany",
    description = "Puts a band under a tune.",
    sortOptions = false,
    sortSynopsis = false)
final class AccompanyCommand implements Callable<Integer> {
  static final String SOUND_FONT_HELP =
      "A General MIDI sound font. Without it, one that is installed is used.";

  @Parameters(
      paramLabel = "FILE",
      description = "A recording of one voice, or a score such as a MIDI file.")
  private String file = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "A .mid, .wav or .mp3 file.")
  private Path output = Path.of("");

  @Option(names = "--force", description = OutputFile.FORCE_HELP)
  private boolean force;

  @Option(
      names = "--style",
      paramLabel = "NAME",
      description = "pop (the default), ballad, rock, folk, swing or bossa.")
  private String style = BandStyle.POP.label();

  @Mixin private final StudioFlags options = new StudioFlags();

  @Mixin private final CatalogOption index;

  @Option(
      names = "--balance",
      paramLabel = "X",
      description = "From 0 (the band alone) to 1 (the voice alone); default: ${DEFAULT-VALUE}.")
  private double balance = MixOptions.DEFAULT.balance();

  @Option(
      names = "--reverb",
      paramLabel = "X",
      description = "On the voice, from 0 (the default) to 1.")
  private double reverb;

  @Option(names = "--echo", paramLabel = "X", description = "The same.")
  private double echo;

  @Option(names = "--sound-font", paramLabel = "SF2", description = SOUND_FONT_HELP)
  private @Nullable Path soundFont;

  private final Terminal terminal;

  AccompanyCommand(Terminal terminal, DefaultIndex defaultIndex) {
    index = new CatalogOption(defaultIndex);
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    String name = String.valueOf(output.getFileName());
    ExportFormat format = ExportFormat.parse(name.substring(name.lastIndexOf('.') + 1));
    BandStyle bandStyle = BandStyle.parse(style);
    Mixer mixer =
        new Mixer(
            MidiRenderer.with(Optional.ofNullable(soundFont)),
            new MixOptions(balance, reverb, echo));
    return terminal.tryRun("file", file, false, () -> accompany(mixer, bandStyle, format)) ? 0 : 1;
  }

  private void accompany(Mixer mixer, BandStyle bandStyle, ExportFormat format) throws IOException {
    FileErrors.requireFile(Path.of(file));
    OutputFile target = OutputFile.checked(output, force, Path.of(file));
    HarmonizedTake song = options.harmonize(Path.of(file), Recording.MAX_SECONDS, index, terminal);
    target.write(mixer.export(song, bandStyle, format));
    if (format != ExportFormat.MID && !mixer.renderer().hasFont()) {
      terminal.warn("No sound font was found, so the band sounds plain. See --sound-font.");
    }
    terminal.print("Wrote " + output + ": " + HarmonizeCommand.summary(song) + ".");
  }
}
