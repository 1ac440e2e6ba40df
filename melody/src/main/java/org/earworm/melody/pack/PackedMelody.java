package org.earworm.melody.pack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/**
 * A melody in whole milliseconds and cents. Its numbers all have one width, so the alignment reads
 * them where they lie. docs/index-format.md has the layout, which is part of the stored formats.
 */
public final class PackedMelody {
  /** Three days. A few such lengths still add up within an int. */
  private static final int MAX_MILLIS = 1 << 28;

  private static final int NARROW = 2;
  private static final int WIDE = 4;

  /** The first onset and the median length come before the notes. */
  private static final int HEAD = 2;

  private static final int PER_NOTE = 3;

  private final byte[] bytes;

  private final int size;

  /** Takes over an array that {@link #bytes} once gave. */
  public PackedMelody(byte[] bytes) {
    int width = bytes.length == 0 ? 0 : bytes[0];
    if ((width != NARROW && width != WIDE)
        || (bytes.length - 1) % (PER_NOTE * width) != HEAD * width) {
      throw new IllegalArgumentException("these " + bytes.length + " bytes are no packed melody");
    }
    this.bytes = bytes;

    size = (bytes.length - 1) / (PER_NOTE * width);
  }

  /** Packs a melody that has notes. */
  public static PackedMelody of(Melody melody) {
    int[] numbers = new int[HEAD + PER_NOTE * melody.size()];
    int[] lengths = new int[melody.size()];
    long onset = Math.round(melody.note(0).onsetSeconds() * 1000);
    numbers[0] = (int) Math.min(MAX_MILLIS, onset);
    for (int i = 0; i < melody.size(); i++) {
      Note note = melody.note(i);
      int duration = bounded(Math.round(note.durationSeconds() * 1000));
      long gap =
          i + 1 < melody.size()
              ? Math.max(1, Math.round(melody.note(i + 1).onsetSeconds() * 1000) - onset)
              : duration;
      onset += gap;
      lengths[i] = bounded(gap);
      numbers[HEAD + i] = lengths[i];
      numbers[HEAD + melody.size() + i] = duration;
      numbers[HEAD + 2 * melody.size() + i] = (int) Math.round(note.pitchSemitones() * 100);
    }
    Arrays.sort(lengths);
    numbers[1] = lengths[lengths.length / 2];
    return new PackedMelody(write(numbers));
  }

  private static int bounded(long millis) {
    return (int) Math.max(1, Math.min(MAX_MILLIS, millis));
  }

  private static byte[] write(int[] numbers) {
    int width = Arrays.stream(numbers).allMatch(number -> number <= 0xFFFF) ? NARROW : WIDE;
    byte[] bytes = new byte[1 + width * numbers.length];
    bytes[0] = (byte) width;
    for (int i = 0; i < numbers.length; i++) {
      for (int part = 0; part < width; part++) {
        bytes[1 + part * numbers.length + i] = (byte) (numbers[i] >> (Byte.SIZE * part));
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

  /** The time from each onset to the next; the last note has its duration. */
  public int[] lengthsMillis() {
    return numbers(HEAD, size);
  }

  public int[] durationsMillis() {
    return numbers(HEAD + size, size);
  }

  /** A hundred times each MIDI pitch. */
  public int[] pitchesCents() {
    return numbers(HEAD + 2 * size, size);
  }

  public int medianLengthMillis() {
    return numbers(1, 1)[0];
  }

  public Melody unpack() {
    int[] lengths = lengthsMillis();
    int[] durations = durationsMillis();
    int[] pitches = pitchesCents();
    List<Note> notes = new ArrayList<>(size);
    long onset = numbers(0, 1)[0];
    for (int i = 0; i < size; i++) {
      notes.add(new Note(onset / 1000.0, durations[i] / 1000.0, pitches[i] / 100.0));
      onset += lengths[i];
    }
    return Melody.of(notes);
  }

  private int[] numbers(int first, int count) {
    int[] numbers = new int[count];
    for (int part = 0; part < bytes[0]; part++) {
      int from = 1 + part * (HEAD + PER_NOTE * size) + first;
      for (int i = 0; i < count; i++) {
        numbers[i] |= (bytes[from + i] & 0xFF) << (Byte.SIZE * part);
      }
    }
    return numbers;
  }
}
