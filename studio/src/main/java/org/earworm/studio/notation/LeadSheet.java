package org.earworm.studio.notation;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.studio.rhythm.Bar;
import org.earworm.studio.song.SongBars;
import org.earworm.symbolic.score.KeySignature;
import org.earworm.symbolic.score.Metre;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.SongFields;

/**
 * A melody in written notes, with its words and chords.
 *
 * @param bars the first may be an upbeat, and so shorter than its metre
 */
public record LeadSheet(
    SongLabel label,
    String lyrics,
    KeySignature key,
    int quartersPerMinute,
    List<WrittenBar> bars) {
  /** The ticks of a quarter note. They divide into 32nd notes and into triplets. */
  static final int QUARTER = 24;

  /** A longer melody is cut, as no page shows more at once. */
  private static final int MAX_NOTES = 2000;

  /** The stated key stands unless another holds this much more of the notes. */
  private static final double STATED_KEY_SHARE = 0.04;

  /** A bar and its metre. */
  public record WrittenBar(Metre metre, List<SheetNote> notes) {}

  /**
   * A note or a rest of one written value.
   *
   * @param sounding the melody's note that it is part of; empty for a rest
   * @param isTied whether the next one continues it
   * @param isTriplet whether it lasts two thirds of its written value
   * @param chord the symbol above it; empty if there is none
   */
  public record SheetNote(
      Optional<Note> sounding, int ticks, boolean isTied, boolean isTriplet, String chord) {
    int writtenTicks() {
      return isTriplet ? ticks * 3 / 2 : ticks;
    }
  }

  /**
   * Writes out one line of a song.
   *
   * @param fromSeconds a time that is kept if the melody has to be cut
   */
  public static LeadSheet of(
      StoredSong song, Melody line, String lyrics, int semitones, double fromSeconds) {
    int before =
        (int) line.notes().stream().filter(note -> note.onsetSeconds() < fromSeconds).count();
    int first = Math.max(0, Math.min(before - MAX_NOTES / 4, line.size() - MAX_NOTES));
    Melody shown = Melody.of(line.notes().subList(first, Math.min(line.size(), first + MAX_NOTES)));
    SongBars bars = SongBars.of(song, shown);
    Melody moved = transposed(shown, semitones);
    KeySignature key = key(song.metadata().label(), transposed(shown, 0)).transposed(semitones);
    NavigableMap<Double, String> chords = new TreeMap<>(bars.symbols());
    chords.replaceAll((seconds, symbol) -> PitchSpelling.transposedChord(symbol, semitones, key));
    Bar middle = bars.bars().get(bars.bars().size() / 2);
    double tempo = 60 * middle.metre().quarters() / (middle.endSeconds() - middle.startSeconds());
    return new LeadSheet(
        song.metadata().label(),
        lyrics,
        key,
        (int) Math.round(tempo),
        RhythmQuantizer.quantize(moved, bars.bars(), chords));
  }

  /** Returns a melody on the nearest semitones, moved up or down within MIDI's range. */
  public static Melody transposed(Melody melody, int semitones) {
    return Melody.of(
        melody.notes().stream()
            .map(
                note ->
                    new Note(
                        note.onsetSeconds(),
                        note.durationSeconds(),
                        Math.max(12, Math.min(127, Math.round(note.pitchSemitones()) + semitones))))
            .toList());
  }

  private static KeySignature key(SongLabel label, Melody melody) {
    List<Part> parts = List.of(new Part(0, 0, "", Part.PartSound.plain(false), melody.notes()));
    KeySignature best =
        IntStream.rangeClosed(-6, 6)
            .mapToObj(fifths -> new KeySignature(fifths, ""))
            .max(Comparator.comparingDouble(key -> key.fit(parts) - 0.001 * Math.abs(key.fifths())))
            .orElseThrow();
    return Optional.ofNullable(label.fields().values().get(SongFields.KEY))
        .flatMap(KeySignature::parseStart)
        .map(KeySignature.NamedKey::key)
        .filter(
            stated ->
                Math.abs(stated.fifths()) <= 7
                    && stated.fit(parts) >= best.fit(parts) - STATED_KEY_SHARE)
        .orElse(best);
  }

  /** Returns whether the melody lies mostly below the G under middle C. */
  boolean needsBassClef() {
    return notes()
            .flatMap(note -> note.sounding.stream())
            .mapToDouble(Note::pitchSemitones)
            .average()
            .orElse(60)
        < 56;
  }

  public Stream<SheetNote> notes() {
    return bars.stream().flatMap(bar -> bar.notes.stream());
  }
}
