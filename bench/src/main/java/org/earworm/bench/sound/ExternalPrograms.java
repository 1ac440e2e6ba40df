package org.earworm.bench.sound;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.IOConsumer;
import org.earworm.audio.Recording;
import org.earworm.audio.file.AudioFiles;
import org.earworm.melody.Melody;
import org.earworm.symbolic.midi.MidiWriter;
import org.earworm.symbolic.score.Part;

/** Runs external programs, including SoX to decode audio and FluidSynth to render MIDI. */
public final class ExternalPrograms {
  public static final Path LARGE_FONT = Path.of("/usr/share/sounds/sf2/FluidR3_GM.sf2");
  public static final Path SMALL_FONT = Path.of("/usr/share/sounds/sf2/TimGM6mb.sf2");
  public static final Path THIRD_FONT = Path.of("/usr/share/sounds/sf2/MuseScore_General_Full.sf2");

  /** No network was trained on this one, and no weight fitted. */
  public static final Path HELD_OUT_FONT = Path.of("/usr/share/sounds/sf2/sf_GMbank.sf2");

  public static final List<Path> FITTING_FONTS = List.of(LARGE_FONT, SMALL_FONT, THIRD_FONT);

  private ExternalPrograms() {}

  /** Decodes a file in any format that SoX reads. */
  public static Recording decode(Path file) {
    return withTempFiles((midi, wav) -> run("sox", "-V1", "-D", file.toString(), wav.toString()));
  }

  /** Decodes the start of a file to mono at 16 kHz. */
  public static Recording decodeStart(Path file, int seconds) {
    return withTempFiles((midi, wav) -> decodeStart(file, seconds, 1, wav));
  }

  /**
   * Writes the start of a file as a WAV file at 16 kHz. SoX reads no Opus, and ffmpeg rejects the
   * tags of some Vorbis files.
   */
  public static void decodeStart(Path file, int seconds, int channels, Path wav)
      throws IOException {
    String in = file.toString();
    String out = wav.toString();
    String length = String.valueOf(seconds);
    if (in.endsWith(".opus")) {
      run("ffmpeg", "-y", "-i", in, "-t", length, "-ac", "" + channels, "-ar", "16000", out);
    } else {
      run("sox", "-V1", "-D", in, "-c" + channels, "-r16000", out, "trim", "0", length);
    }
  }

  /** Renders a melody with a General MIDI program, numbered from zero. */
  public static Recording render(Melody melody, int program, Path soundFont, int sampleRate) {
    double seconds = melody.note(melody.size() - 1).endSeconds() + 0.5;
    return render(midi -> MidiWriter.write(melody, program, midi), soundFont, sampleRate, seconds);
  }

  /** Renders the first {@code seconds} of the parts. */
  public static Recording render(List<Part> parts, Path soundFont, int sampleRate, double seconds) {
    return render(midi -> MultitrackMidi.write(parts, midi), soundFont, sampleRate, seconds);
  }

  /** Renders the parts to a stereo WAV file. */
  public static void renderStereo(List<Part> parts, Path soundFont, int sampleRate, Path wav)
      throws IOException {
    Path midi = Files.createTempFile("earworm", ".mid");
    try {
      MultitrackMidi.write(parts, midi);
      synthesise(midi, soundFont, sampleRate, wav);
    } finally {
      Files.delete(midi);
    }
  }

  /** Renders the first {@code seconds} of the MIDI file that a writer makes. */
  static Recording render(IOConsumer<Path> writer, Path soundFont, int sampleRate, double seconds) {
    Recording played =
        withTempFiles(
            (midi, wav) -> {
              writer.accept(midi);
              synthesise(midi, soundFont, sampleRate, wav);
            });
    return new Recording(Arrays.copyOf(played.samples(), (int) (seconds * sampleRate)), sampleRate);
  }

  private static void synthesise(Path midi, Path soundFont, int sampleRate, Path wav)
      throws IOException {
    if (!Files.exists(soundFont)) {
      throw new IllegalStateException(soundFont + " is missing. See docs/internals/benchmarks.md.");
    }
    run(
        "fluidsynth",
        "-niq",
        "-g1",
        "-osynth.dynamic-sample-loading=1",
        "-r" + sampleRate,
        "-F" + wav,
        soundFont.toString(),
        midi.toString());
  }

  private interface WavMaker {
    void make(Path midi, Path wav) throws IOException;
  }

  private static Recording withTempFiles(WavMaker maker) {
    try {
      Path midi = Files.createTempFile("earworm", ".mid");
      Path wav = Files.createTempFile("earworm", ".wav");
      try {
        maker.make(midi, wav);
        return AudioFiles.read(wav);
      } finally {
        Files.delete(midi);
        Files.delete(wav);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command and returns its output, whatever its exit status. */
  public static String runIgnoringStatus(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    process.onExit().join();
    return output;
  }

  /**
   * Runs a command and returns its output.
   *
   * @throws IOException if the command cannot start or exits with a non-zero status
   */
  public static String run(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command[0] + " failed: " + output);
    }
    return output;
  }
}
