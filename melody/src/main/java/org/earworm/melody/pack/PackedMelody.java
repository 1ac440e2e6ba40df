package org.earworm.melody.pack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/**
 * A melody encoded as integer milliseconds and cents. All values have the same width, so the
 * alignment can read them in place. The layout is part of the stored formats; see
 * docs/internals/index-format.md.
 */
public final class PackedMelody {
  /** About three days. The sum of a few such lengths still fits in an int. */
  private static final int MAX_MILLIS = 1 << 28;

  private static final int NARROW_BYTES = 2;
  private static final int WIDE_BYTES = 4;

  /** The number of values before the notes: the first onset and the median length. */
  private static final int HEADER_VALUES = 2;

  private static final int VALUES_PER_NOTE = 3;

  /** The cosine of each hundredth of a turn. The sine is three quarters of a turn further on. */
  private static final double[] COSINES =
      IntStream.range(0, 175).mapToDouble(cents -> Math.cos(Math.PI * cents / 50)).toArray();

  private final byte[] bytes;

  private final int size;

  /** Wraps an array from {@link #bytes} without copying it. */
  public PackedMelody(byte[] bytes) {
    int width = bytes.length == 0 ? 0 : bytes[0];
    if ((width != NARROW_BYTES && width != WIDE_BYTES)
        || (bytes.length - 1) % (VALUES_PER_NOTE * width) != HEADER_VALUES * width) {
      throw new IllegalArgumentException("these " + bytes.length + " bytes are no packed melody");
    }
    this.bytes = bytes;

    size = (bytes.length - 1) / (VALUES_PER_NOTE * width);
  }

  /** Packs a non-empty melody. */
  public static PackedMelody of(Melody melody) {
    int[] values = new int[HEADER_VALUES + VALUES_PER_NOTE * melody.size()];
    int[] lengths = new int[melody.size()];
    long onsetMillis = Math.round(melody.note(0).onsetSeconds() * 1000);
    values[0] = (int) Math.min(MAX_MILLIS, onsetMillis);
    for (int i = 0; i < melody.size(); i++) {
      Note note = melody.note(i);
      int durationMillis = clampMillis(Math.round(note.durationSeconds() * 1000));
      long lengthMillis =
          i + 1 < melody.size()
              ? Math.max(1, Math.round(melody.note(i + 1).onsetSeconds() * 1000) - onsetMillis)
              : durationMillis;
      onsetMillis += lengthMillis;
      lengths[i] = clampMillis(lengthMillis);
      values[HEADER_VALUES + i] = lengths[i];
      values[HEADER_VALUES + melody.size() + i] = durationMillis;
      values[HEADER_VALUES + 2 * melody.size() + i] = (int) Math.round(note.pitchSemitones() * 100);
    }
    Arrays.sort(lengths);
    values[1] = lengths[lengths.length / 2];
    return new PackedMelody(encode(values));
  }

  private static int clampMillis(long millis) {
    return (int) Math.max(1, Math.min(MAX_MILLIS, millis));
  }

  private static byte[] encode(int[] values) {
    int width =
        Arrays.stream(values).allMatch(value -> value <= 0xFFFF) ? NARROW_BYTES : WIDE_BYTES;
    byte[] bytes = new byte[1 + width * values.length];
    bytes[0] = (byte) width;
    for (int i = 0; i < values.length; i++) {
      for (int byteIndex = 0; byteIndex < width; byteIndex++) {
        bytes[1 + byteIndex * values.length + i] = (byte) (values[i] >> (Byte.SIZE * byteIndex));
      }
    }
    return bytes;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public int size() {
    return size;
  }

  /** Returns the time from each onset to the next. The last note gets its duration. */
  public int[] lengthsMillis() {
    return readValues(HEADER_VALUES, size);
  }

  public int[] durationsMillis() {
    return readValues(HEADER_VALUES + size, size);
  }

  /** Returns each note's MIDI pitch times 100. */
  public int[] pitchesCents() {
    return readValues(HEADER_VALUES + 2 * size, size);
  }

  /** Returns each note's nearest MIDI pitch, in the tuning that the notes keep to best. */
  public int[] nearestKeys() {
    int[] cents = pitchesCents();
    double cosines = 0;
    double sines = 0;
    for (int pitch : cents) {
      int detuning = pitch % 100;
      cosines += COSINES[detuning];
      sines += COSINES[detuning + 75];
    }
    int tuning =
        Math.abs(sines) < 1e-6 ? 0 : (int) Math.round(Math.atan2(sines, cosines) * 50 / Math.PI);
    for (int note = 0; note < size; note++) {
      cents[note] = (cents[note] - tuning + 50) / 100;
    }
    return cents;
  }

  public int firstOnsetMillis() {
    return readValues(0, 1)[0];
  }

  public int medianLengthMillis() {
    return readValues(1, 1)[0];
  }

  /**
   * Returns the notes in {@code [from, to)}. They keep the whole melody's first onset and median
   * length.
   */
  public PackedMelody slice(int from, int to) {
    int values = HEADER_VALUES + VALUES_PER_NOTE * (to - from);
    byte[] sliced = new byte[1 + bytes[0] * values];
    sliced[0] = bytes[0];
    for (int byteIndex = 0; byteIndex < bytes[0]; byteIndex++) {
      int source = 1 + byteIndex * (HEADER_VALUES + VALUES_PER_NOTE * size);
      int target = 1 + byteIndex * values;
      System.arraycopy(bytes, source, sliced, target, HEADER_VALUES);
      for (int kind = 0; kind < VALUES_PER_NOTE; kind++) {
        System.arraycopy(
            bytes,
            source + HEADER_VALUES + kind * size + from,
            sliced,
            target + HEADER_VALUES + kind * (to - from),
            to - from);
      }
    }
    return new PackedMelody(sliced);
  }

  public Melody unpack() {
    int[] lengths = lengthsMillis();
    int[] durations = durationsMillis();
    int[] pitches = pitchesCents();
    List<Note> notes = new ArrayList<>(size);
    long onsetMillis = firstOnsetMillis();
    for (int i = 0; i < size; i++) {
      notes.add(new Note(onsetMillis / 1000.0, durations[i] / 1000.0, pitches[i] / 100.0));
      onsetMillis += lengths[i];
    }
    return Melody.of(notes);
  }

  private int[] readValues(int first, int count) {
    int[] values = new int[count];
    for (int byteIndex = 0; byteIndex < bytes[0]; byteIndex++) {
      int from = 1 + byteIndex * (HEADER_VALUES + VALUES_PER_NOTE * size) + first;
      for (int i = 0; i < count; i++) {
        values[i] |= (bytes[from + i] & 0xFF) << (Byte.SIZE * byteIndex);
      }
    }
    return values;
  }
}
