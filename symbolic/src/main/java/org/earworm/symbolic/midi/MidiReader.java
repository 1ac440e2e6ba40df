package org.earworm.symbolic.midi;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import javax.sound.midi.Track;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Note;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.KeySignature;
import org.earworm.symbolic.score.MeasureChart;
import org.earworm.symbolic.score.Metre;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.SongFields;
import org.jspecify.annotations.Nullable;

/** Reads a MIDI file into an {@link Arrangement}, with one part per track and channel. */
public final class MidiReader {
  private static final int CHANNELS = 16;
  private static final int TIME_SIGNATURE = 0x58;
  private static final int KEY_SIGNATURE = 0x59;

  /** Sequencers state C major unless told otherwise, so a key must fit this share of the notes. */
  private static final double MIN_KEY_FIT = 0.93;

  /** A longer gap between events is treated as file damage. */
  private static final double MAX_SILENCE_SECONDS = 600;

  /** A position in a track. Cursors sort by tick and then by track, which is playback order. */
  private static final class TrackCursor {
    final int number;
    final Track track;
    final @Nullable ChannelNoteCollector[] channels = new ChannelNoteCollector[CHANNELS];
    int next;
    MidiEvent event;

    TrackCursor(int number, Track track) {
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

    static int compare(TrackCursor left, TrackCursor right) {
      int order = Long.compare(left.event.getTick(), right.event.getTick());
      return order != 0 ? order : Integer.compare(left.number, right.number);
    }
  }

  private final Sequence sequence;
  private final ParseWarnings warnings;
  private final ChannelNoteCollector.ChannelState[] channelStates =
      new ChannelNoteCollector.ChannelState[CHANNELS];
  private final DrumChannels drums = new DrumChannels();
  private final List<MidiMetadata.TextEvent> texts = new ArrayList<>();
  private final SortedMap<Double, Double> tempos = new TreeMap<>();
  private final MpeZones zones = new MpeZones(channelStates);
  private Optional<Metre> metre = Optional.empty();
  private Optional<KeySignature> key = Optional.empty();
  private boolean hasNotes;
  private double tickSeconds;
  private long tick;
  private double seconds;

  private MidiReader(Sequence sequence, ParseWarnings warnings) {
    this.sequence = sequence;
    this.warnings = warnings;
    Arrays.setAll(channelStates, channel -> new ChannelNoteCollector.ChannelState());
    // MIDI's default tempo is two beats per second.
    tickSeconds =
        1 / ((usesPpqTiming() ? 2.0 : sequence.getDivisionType()) * sequence.getResolution());
  }

  /**
   * Parses a MIDI file.
   *
   * @throws BadInputException if the file is not MIDI, or exceeds a size limit
   */
  public static Arrangement read(byte[] file) {
    ParseWarnings warnings = new ParseWarnings();
    return new MidiReader(MidiParser.parse(file, warnings), warnings).read();
  }

  private Arrangement read() {
    List<TrackCursor> cursors = new ArrayList<>();
    for (Track track : sequence.getTracks()) {
      cursors.add(new TrackCursor(cursors.size(), track));
    }
    PriorityQueue<TrackCursor> queue = new PriorityQueue<>(TrackCursor::compare);
    queue.addAll(cursors);
    while (!queue.isEmpty()) {
      TrackCursor cursor = queue.remove();
      long nextTrackTick = queue.isEmpty() ? Long.MAX_VALUE : queue.element().event.getTick();
      boolean more;
      do {
        play(cursor);
        more = cursor.advance();
      } while (more && (cursor.event.getTick() < nextTrackTick || cursor.event.getTick() == tick));
      if (more) {
        queue.add(cursor);
      }
    }
    MidiMetadata metadata = MidiMetadata.ofRaw(texts);
    List<Part> channels = cursors.stream().flatMap(cursor -> parts(cursor, metadata)).toList();
    List<Part> parts = ChannelMerger.merge(channels, zones);
    return new Arrangement(
        metadata.tags(),
        parts,
        metadata.lyrics(),
        MeasureChart.ofMidi(tempos, metre.orElse(Metre.COMMON)),
        warnings.list(),
        SongFields.NONE
            .with(SongFields.METRE, metre.map(Metre::label).orElse(""))
            .with(
                SongFields.KEY,
                key.filter(stated -> stated.fit(parts) >= MIN_KEY_FIT)
                    .map(stated -> stated.name(parts))
                    .orElse("")),
        metadata.titleCandidates(channels.stream().map(Part::track).collect(Collectors.toSet())));
  }

  private void play(TrackCursor cursor) {
    double gapSeconds = (cursor.event.getTick() - tick) * tickSeconds;
    tick = cursor.event.getTick();
    if (gapSeconds > MAX_SILENCE_SECONDS) {
      warnings.add("A pause of over ten minutes was cut to ten seconds");
      gapSeconds = 10;
    }
    seconds += gapSeconds;
    MidiMessage message = cursor.event.getMessage();
    if (message instanceof ShortMessage shortMessage) {
      ChannelNoteCollector channel = cursor.channels[shortMessage.getChannel()];
      if (channel == null) {
        int number = shortMessage.getChannel();
        channel =
            new ChannelNoteCollector(
                channelStates[number],
                (parameter, value) -> zones.setParameter(number, parameter, value),
                warnings);
        cursor.channels[shortMessage.getChannel()] = channel;
      }
      channel.play(shortMessage, seconds);
      hasNotes |= shortMessage.getCommand() == ShortMessage.NOTE_ON && tick > 0;
    } else if (message instanceof SysexMessage sysex) {
      drums.apply(sysex);
    } else if (message instanceof MetaMessage meta && meta.getType() == TIME_SIGNATURE) {
      byte[] numbers = meta.getData();
      metre =
          hasNotes || numbers.length < 2
              ? metre
              : Optional.of(Metre.of(numbers[0], Math.pow(2, numbers[1])));
    } else if (message instanceof MetaMessage meta && meta.getType() == KEY_SIGNATURE) {
      byte[] numbers = meta.getData();
      key =
          hasNotes || numbers.length < 2
              ? key
              : Optional.of(new KeySignature(numbers[0], numbers[1] == 1 ? "minor" : ""));
    } else if (message instanceof MetaMessage meta && meta.getType() != TrackParser.SET_TEMPO) {
      MidiMetadata.rawEvent(cursor.number, meta, seconds).ifPresent(texts::add);
    } else if (message instanceof MetaMessage tempo && usesPpqTiming()) {
      int beatMicros = new BigInteger(1, tempo.getData(), 0, 3).intValue();
      tickSeconds = beatMicros / 1e6 / sequence.getResolution();
      tempos.put(tick / (double) sequence.getResolution(), beatMicros / 1e6);
    }
  }

  private boolean usesPpqTiming() {
    return sequence.getDivisionType() == Sequence.PPQ;
  }

  private Stream<Part> parts(TrackCursor cursor, MidiMetadata metadata) {
    List<Part> parts = new ArrayList<>();
    long channelsWithNotes =
        Arrays.stream(cursor.channels)
            .filter(collector -> collector != null && collector.hasNotes())
            .count();
    // The name of a track with several channels describes none of its parts.
    String name = channelsWithNotes == 1 ? metadata.trackName(cursor.number) : "";
    for (int number = 0; number < CHANNELS; number++) {
      ChannelNoteCollector channel = cursor.channels[number];
      if (channel != null && channel.hasNotes()) {
        boolean isDrums =
            zones.managerOf(number).isEmpty() && drums.isDrumChannel(number, channel.bank());
        List<Note> notes = isDrums ? channel.notes() : channel.bentNotes();
        parts.add(new Part(cursor.number, number, name, channel.sound(isDrums), notes));
      }
    }
    return parts.stream();
  }
}
