package org.earworm.studio.mix;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Soundbank;
import javax.sound.midi.Synthesizer;
import javax.sound.midi.Track;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import org.earworm.files.FileErrors;
import org.earworm.melody.BadInputException;
import org.earworm.studio.band.BandMidiWriter;
import org.earworm.studio.band.BandPart;
import org.earworm.symbolic.score.TempoMap;
import org.jspecify.annotations.Nullable;

/**
 * Renders MIDI with Java's own synthesiser, which needs no sound device. Its class is reached by
 * reflection, so Java needs {@code --add-exports=java.desktop/com.sun.media.sound=ALL-UNNAMED}.
 */
public final class MidiRenderer {
  public static final int SAMPLE_RATE = 44_100;

  /** The usual locations of General MIDI sound fonts on Linux, best first. */
  private static final List<String> INSTALLED_FONTS =
      List.of(
          "/usr/share/sounds/sf2/FluidR3_GM.sf2",
          "/usr/share/soundfonts/FluidR3_GM.sf2",
          "/usr/share/sounds/sf2/default-GM.sf2",
          "/usr/share/soundfonts/default.sf2",
          "/usr/share/sounds/sf2/TimGM6mb.sf2");

  private static final AudioFormat FORMAT =
      new AudioFormat(
          AudioFormat.Encoding.PCM_FLOAT,
          SAMPLE_RATE,
          Float.SIZE,
          2,
          2 * Float.BYTES,
          SAMPLE_RATE,
          false);

  /** The synthesiser reads Java's preferences, whose first use is logged. */
  private static final Logger PREFERENCES_LOG = Logger.getLogger("java.util.prefs");

  private final Optional<Path> font;
  private @Nullable Soundbank bank;

  private MidiRenderer(Optional<Path> font) {
    this.font = font;
    PREFERENCES_LOG.setLevel(Level.SEVERE);
  }

  /**
   * Returns a renderer that uses the given sound font, else an installed one, else Java's default
   * sounds.
   *
   * @throws BadInputException if the given file is not a sound font
   */
  public static MidiRenderer with(Optional<Path> soundFont) {
    MidiRenderer renderer =
        new MidiRenderer(
            soundFont.or(
                () ->
                    INSTALLED_FONTS.stream().map(Path::of).filter(Files::isReadable).findFirst()));
    soundFont.ifPresent(renderer::bank);
    return renderer;
  }

  public Optional<Path> font() {
    return font;
  }

  public boolean hasFont() {
    return font.isPresent();
  }

  private synchronized Soundbank bank(Path file) {
    try {
      FileErrors.requireFile(file);
      bank = bank != null ? bank : MidiSystem.getSoundbank(file.toFile());
      return bank;
    } catch (InvalidMidiDataException | IOException | RuntimeException e) {
      throw new BadInputException(
          file + " cannot be read as a sound font. Give a General MIDI .sf2 file.", e);
    }
  }

  /** Renders the first {@code seconds} of a sequence as interleaved stereo samples. */
  synchronized float[] render(Sequence sequence, double seconds) throws IOException {
    try (Synthesizer synthesizer = MidiSystem.getSynthesizer();
        AudioInputStream audio = open(synthesizer)) {
      send(sequence, synthesizer);
      ByteBuffer bytes =
          ByteBuffer.wrap(audio.readNBytes(FORMAT.getFrameSize() * ((int) (seconds * SAMPLE_RATE))))
              .order(ByteOrder.LITTLE_ENDIAN);
      float[] samples = new float[bytes.remaining() / Float.BYTES];
      bytes.asFloatBuffer().get(samples);
      return samples;
    } catch (MidiUnavailableException e) {
      throw new IOException("this Java has no synthesiser", e);
    }
  }

  private AudioInputStream open(Synthesizer synthesizer) throws IOException {
    Map<String, Object> settings =
        Map.of(
            "load default soundbank", font.isEmpty(), "chorus", false, "auto gain control", false);
    try {
      return (AudioInputStream)
          Class.forName("com.sun.media.sound.AudioSynthesizer")
              .getMethod("openStream", AudioFormat.class, Map.class)
              .invoke(synthesizer, FORMAT, settings);
    } catch (ReflectiveOperationException e) {
      throw new IOException("Java's synthesiser cannot be opened: " + e, e);
    }
  }

  /** Sends every message with a timestamp. The synthesiser queues each until it is due. */
  private void send(Sequence sequence, Synthesizer synthesizer) throws MidiUnavailableException {
    TempoMap tempo = tempoOf(sequence);
    Receiver receiver = synthesizer.getReceiver();
    for (Track track : sequence.getTracks()) {
      for (int i = 0; i < track.size(); i++) {
        if (track.get(i).getMessage() instanceof ShortMessage message) {
          if (message.getCommand() == ShortMessage.PROGRAM_CHANGE) {
            font.ifPresent(file -> loadInstrument(bank(file), message, synthesizer));
          }
          receiver.send(
              message,
              Math.round(
                  1e6 * tempo.seconds(track.get(i).getTick() / (double) sequence.getResolution())));
        }
      }
    }
  }

  private static TempoMap tempoOf(Sequence sequence) {
    SortedMap<Double, Double> changes = new TreeMap<>();
    Track conductor = sequence.getTracks()[0];
    for (int i = 0; i < conductor.size(); i++) {
      if (conductor.get(i).getMessage() instanceof MetaMessage meta
          && meta.getType() == BandMidiWriter.SET_TEMPO) {
        changes.put(
            conductor.get(i).getTick() / (double) sequence.getResolution(),
            new BigInteger(1, meta.getData()).intValue() / 1e6);
      }
    }
    return new TempoMap(changes);
  }

  /**
   * Loads only the instrument that a program change selects, since a whole sound font may be
   * hundreds of megabytes.
   */
  private static void loadInstrument(
      Soundbank bank, ShortMessage programChange, Synthesizer synthesizer) {
    boolean drums = programChange.getChannel() == BandPart.DRUM_CHANNEL;
    Stream.of(bank.getInstruments())
        .filter(
            instrument ->
                instrument.getPatch().getBank() == 0
                    && instrument.getPatch().getProgram() == programChange.getData1())
        .filter(instrument -> instrument.toString().startsWith("Drumkit") == drums)
        .forEach(synthesizer::loadInstrument);
  }
}
