package org.earworm.indexer.midi;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import javax.sound.midi.spi.MidiFileReader;
import org.earworm.indexer.file.FileErrors;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Note;

/** Reads Standard MIDI Files through the JDK's parser. */
public final class MidiReader {
  private static final int MAX_MEGABYTES = 8;
  private static final double MAX_HOURS = 24;
  private static final byte[] MAGIC = "MThd".getBytes(StandardCharsets.US_ASCII);
  private static final int DRUM_CHANNEL = 9;
  private static final int TRACK_NAME = 3;

  /** The length given to a note that ends where it starts. */
  private static final double SHORTEST_SECONDS = 0.01;

  private static final Pattern NO_TITLE =
      Pattern.compile(
          "(untitled|unnamed|track|tempo( track)?|conductor( track)?|control track)?\\W*\\d*",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);

  /** Found once: {@code MidiSystem} would search the class path again for every file. */
  private static final MidiFileReader PARSER =
      ServiceLoader.load(MidiFileReader.class).findFirst().orElseThrow();

  private MidiReader() {}

  /** Whether a file starts as MIDI does. */
  public static boolean isMidi(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
    }
  }

  /**
   * The music of a file.
   *
   * @throws BadInputException if it is not MIDI, is damaged, or is too large
   */
  public static Arrangement read(Path file) throws IOException {
    FileErrors.requireFile(file);
    if (!isMidi(file)) {
      throw new BadInputException("This is not a MIDI file.");
    }
    if (Files.size(file) > MAX_MEGABYTES << 20) {
      throw new BadInputException(
          "The MIDI file is larger than " + MAX_MEGABYTES + " MB. Save the melody by itself.");
    }
    byte[] bytes = Files.readAllBytes(file);
    Sequence sequence;
    try {
      sequence = PARSER.getSequence(new ByteArrayInputStream(bytes));
    } catch (InvalidMidiDataException | IOException | RuntimeException e) {
      throw new BadInputException("The MIDI file is damaged. Save it again from an editor.", e);
    }
    return read(sequence);
  }

  static Arrangement read(Sequence sequence) {
    TempoMap tempo = new TempoMap(sequence);
    if (!(tempo.seconds(sequence.getTickLength()) <= MAX_HOURS * 3600)) {
      throw new BadInputException(
          "The MIDI file lasts over a day, so its timing is damaged. Save it again from an editor.");
    }
    Track[] tracks = sequence.getTracks();
    List<Part> parts = new ArrayList<>();
    for (int number = 0; number < tracks.length; number++) {
      String name = name(tracks[number]);
      for (var channel : notesByChannel(tracks[number], tempo).entrySet()) {
        channel.getValue().sort(Comparator.comparingDouble(Note::onsetSeconds));
        parts.add(new Part(number, channel.getKey(), name, channel.getValue()));
      }
    }
    // The first track's name is the piece's, unless that track is one instrument among several.
    boolean named =
        tracks.length == 1 || (tracks.length > 1 && parts.stream().allMatch(p -> p.track() > 0));
    String title = named ? name(tracks[0]) : "";
    return new Arrangement(NO_TITLE.matcher(title).matches() ? "" : title, parts);
  }

  private static Map<Integer, List<Note>> notesByChannel(Track track, TempoMap tempo) {
    record Key(int channel, int pitch) {}
    Map<Integer, List<Note>> notes = new TreeMap<>();
    Map<Key, Deque<Double>> sounding = new LinkedHashMap<>();
    for (int i = 0; i < track.size(); i++) {
      if (track.get(i).getMessage() instanceof ShortMessage message && isPitchedNote(message)) {
        Key key = new Key(message.getChannel(), message.getData1() & 0x7f);
        Deque<Double> onsets = sounding.computeIfAbsent(key, unused -> new ArrayDeque<>());
        double now = tempo.seconds(track.get(i).getTick());
        if (message.getCommand() == ShortMessage.NOTE_ON && message.getData2() > 0) {
          onsets.add(now);
        } else if (!onsets.isEmpty()) {
          double onset = onsets.remove();
          notes
              .computeIfAbsent(key.channel(), unused -> new ArrayList<>())
              .add(new Note(onset, Math.max(SHORTEST_SECONDS, now - onset), key.pitch()));
        }
      }
    }
    // A note that is never ended is kept, but short, so that it hides none of the later ones.
    sounding.forEach(
        (key, onsets) -> {
          for (double onset : onsets) {
            notes
                .computeIfAbsent(key.channel(), unused -> new ArrayList<>())
                .add(new Note(onset, 10 * SHORTEST_SECONDS, key.pitch()));
          }
        });
    return notes;
  }

  private static boolean isPitchedNote(ShortMessage message) {
    int command = message.getCommand();
    return (command == ShortMessage.NOTE_ON || command == ShortMessage.NOTE_OFF)
        && message.getChannel() != DRUM_CHANNEL;
  }

  /** The track's name on one line, or empty if it has none in UTF-8. */
  private static String name(Track track) {
    for (int i = 0; i < track.size(); i++) {
      if (track.get(i).getMessage() instanceof MetaMessage meta && meta.getType() == TRACK_NAME) {
        String text = new String(meta.getData(), StandardCharsets.UTF_8);
        return text.contains("\uFFFD") ? "" : text.replaceAll("[\\p{Cc}\\s]+", " ").strip();
      }
    }
    return "";
  }
}
