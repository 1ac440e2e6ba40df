package org.earworm.indexer.midi;

import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.Sequence;
import javax.sound.midi.Track;

/** Turns a sequence's ticks into seconds. */
final class TempoMap {
  static final int SET_TEMPO = 0x51;

  /** What MIDI assumes until a file says otherwise: 120 beats a minute. */
  private static final double DEFAULT_BEAT_SECONDS = 0.5;

  private record Stretch(long tick, double seconds, double secondsPerTick) {}

  private final TreeMap<Long, Stretch> stretches = new TreeMap<>();

  TempoMap(Sequence sequence) {
    double resolution = sequence.getResolution();
    if (sequence.getDivisionType() != Sequence.PPQ) {
      stretches.put(0L, new Stretch(0, 0, 1 / (resolution * sequence.getDivisionType())));
      return;
    }
    stretches.put(0L, new Stretch(0, 0, DEFAULT_BEAT_SECONDS / resolution));
    beatSeconds(sequence)
        .forEach(
            (tick, beat) ->
                stretches.put(tick, new Stretch(tick, seconds(tick), beat / resolution)));
  }

  /** The tempo changes of all tracks: the standard puts them in the first, but not every file. */
  private static SortedMap<Long, Double> beatSeconds(Sequence sequence) {
    TreeMap<Long, Double> changes = new TreeMap<>();
    for (Track track : sequence.getTracks()) {
      for (int i = 0; i < track.size(); i++) {
        if (track.get(i).getMessage() instanceof MetaMessage meta && meta.getType() == SET_TEMPO) {
          int micros = 0;
          for (byte part : meta.getData()) {
            micros = (micros << 8) | Byte.toUnsignedInt(part);
          }
          if (micros > 0) {
            changes.put(track.get(i).getTick(), micros / 1e6);
          }
        }
      }
    }
    return changes;
  }

  double seconds(long tick) {
    Stretch stretch = Objects.requireNonNull(stretches.floorEntry(tick)).getValue();
    return stretch.seconds() + (tick - stretch.tick()) * stretch.secondsPerTick();
  }
}
