package org.earworm.indexer.midi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import javax.sound.midi.Track;
import org.earworm.indexer.score.Arrangement;
import org.earworm.indexer.score.Chart;
import org.earworm.indexer.score.Metre;
import org.earworm.indexer.score.Part;
import org.earworm.indexer.score.Warnings;
import org.earworm.melody.BadInputException;
import org.jspecify.annotations.Nullable;

/** Plays a MIDI file through, and writes down its parts. */
public final class MidiReader {
  private static final int CHANNELS = 16;
  private static final int TIME_SIGNATURE = 0x58;

  /** No song rests this long, so a longer silence is damage. */
  private static final double MAX_SILENCE_SECONDS = 600;

  /** A place in a track. Sorted by time, and then by track, as a player would take them. */
  private static final class Cursor {
    final int number;
    final Track track;
    final @Nullable Channel[] channels = new Channel[CHANNELS];
    int next;
    MidiEvent event;

    Cursor(int number, Track track) {
      this.number = number;
      this.track = track;
      event = track.get(0);
    }

    boolean advance() {
      if (++next >= track.size()) {
        return false;
      }
      event = track.get(next);
      return true;
    }

    static int compare(Cursor one, Cursor other) {
      int order = Long.compare(one.event.getTick(), other.event.getTick());
      return order != 0 ? order : Integer.compare(one.number, other.number);
    }
  }

  private final Sequence sequence;
  private final Warnings warnings;
  private final Channel.Settings[] settings = new Channel.Settings[CHANNELS];
  private final DrumChannels drums = new DrumChannels();
  private final MidiTexts texts = new MidiTexts();
  private final SortedMap<Double, Double> tempos = new TreeMap<>();
  private Metre metre = Metre.COMMON;
  private boolean hasNotes;
  private double tickSeconds;
  private long tick;
  private double seconds;

  private MidiReader(Sequence sequence, Warnings warnings) {
    this.sequence = sequence;
    this.warnings = warnings;
    Arrays.setAll(settings, channel -> new Channel.Settings());
    // Until a file says otherwise, there are two beats in a second.
    tickSeconds =
        1 / ((countsBeats() ? 2.0 : sequence.getDivisionType()) * sequence.getResolution());
  }

  /**
   * The music of a file.
   *
   * @throws BadInputException if it is not MIDI, or is past a limit
   */
  public static Arrangement read(byte[] file) {
    Warnings warnings = new Warnings();
    return new MidiReader(MidiParser.parse(file, warnings), warnings).read();
  }

  private Arrangement read() {
    List<Cursor> cursors = new ArrayList<>();
    for (Track track : sequence.getTracks()) {
      cursors.add(new Cursor(cursors.size(), track));
    }
    PriorityQueue<Cursor> due = new PriorityQueue<>(Cursor::compare);
    due.addAll(cursors);
    while (!due.isEmpty()) {
      Cursor cursor = due.remove();
      long until = due.isEmpty() ? Long.MAX_VALUE : due.element().event.getTick();
      boolean more;
      do {
        play(cursor);
        more = cursor.advance();
      } while (more && (cursor.event.getTick() < until || cursor.event.getTick() == tick));
      if (more) {
        due.add(cursor);
      }
    }
    MidiWords words = texts.decode();
    List<Part> parts = cursors.stream().flatMap(cursor -> parts(cursor, words)).toList();
    // The first track's name is the piece's, unless that track is one instrument among several.
    boolean firstNamesAll =
        cursors.size() == 1 || parts.stream().allMatch(part -> part.track() > 0);
    return new Arrangement(
        words.tags(firstNamesAll),
        parts,
        words.lyrics(),
        Chart.ofMidi(tempos, metre),
        warnings.list());
  }

  private void play(Cursor cursor) {
    double gap = (cursor.event.getTick() - tick) * tickSeconds;
    tick = cursor.event.getTick();
    if (gap > MAX_SILENCE_SECONDS) {
      warnings.add("A pause of over ten minutes was cut to ten seconds");
      gap = 10;
    }
    seconds += gap;
    MidiMessage message = cursor.event.getMessage();
    if (message instanceof ShortMessage played) {
      Channel channel = cursor.channels[played.getChannel()];
      if (channel == null) {
        channel = new Channel(settings[played.getChannel()], warnings);
        cursor.channels[played.getChannel()] = channel;
      }
      channel.play(played, seconds);
      hasNotes |= played.getCommand() == ShortMessage.NOTE_ON && tick > 0;
    } else if (message instanceof SysexMessage exclusive) {
      drums.hear(exclusive);
    } else if (message instanceof MetaMessage meta && meta.getType() == TIME_SIGNATURE) {
      byte[] numbers = meta.getData();
      metre =
          hasNotes || numbers.length < 2 ? metre : Metre.of(numbers[0], Math.pow(2, numbers[1]));
    } else if (message instanceof MetaMessage meta && meta.getType() != TrackParser.SET_TEMPO) {
      texts.add(cursor.number, meta, seconds);
    } else if (message instanceof MetaMessage tempo && countsBeats()) {
      int beatMicros = new BigInteger(1, tempo.getData(), 0, 3).intValue();
      tickSeconds = beatMicros / 1e6 / sequence.getResolution();
      tempos.put(tick / (double) sequence.getResolution(), beatMicros / 1e6);
    }
  }

  private boolean countsBeats() {
    return sequence.getDivisionType() == Sequence.PPQ;
  }

  private Stream<Part> parts(Cursor cursor, MidiWords words) {
    List<Part> parts = new ArrayList<>();
    long played =
        Arrays.stream(cursor.channels).filter(each -> each != null && each.hasNotes()).count();
    // A track of several channels is named for none of them.
    String name = played == 1 ? words.trackName(cursor.number) : "";
    for (int number = 0; number < CHANNELS; number++) {
      Channel channel = cursor.channels[number];
      if (channel != null && channel.hasNotes()) {
        Part.Sound sound = channel.sound(drums.holds(number, channel.bank()));
        parts.add(new Part(cursor.number, number, name, sound, channel.notes()));
      }
    }
    return parts.stream();
  }
}
