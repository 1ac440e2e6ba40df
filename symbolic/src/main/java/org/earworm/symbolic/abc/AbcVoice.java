package org.earworm.symbolic.abc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.earworm.symbolic.notation.Measure;
import org.earworm.symbolic.notation.RepeatExpander;
import org.earworm.symbolic.notation.ScorePlayer;
import org.earworm.symbolic.notation.WrittenNote;
import org.earworm.symbolic.notation.WrittenNote.StaffVoice;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.ScoreLimits;

/** Collects the notes of one ABC voice into measures. */
final class AbcVoice {
  /** The label of the music before the first labelled part, which is played once. */
  static final char NO_PART = ' ';

  /**
   * A note as written in ABC.
   *
   * @param accidental empty if the note has none
   * @param octave octaves above the one that starts at middle C
   * @param units the length, in units of the {@code L:} field
   */
  record AbcNote(String accidental, char letter, int octave, double units, boolean tied) {
    AbcNote withTie() {
      return new AbcNote(accidental, letter, octave, units, true);
    }
  }

  /**
   * A note, chord or rest. It is mutable because a following tie or broken rhythm can change it.
   */
  private static final class AbcEvent {
    final List<AbcNote> notes;
    final List<Integer> pitches = new ArrayList<>();
    final Measure measure;
    final int layer;
    double beats;
    boolean tied;
    boolean hasLyric;
    String chordSymbol = "";

    AbcEvent(List<AbcNote> notes, Measure measure, int layer) {
      this.notes = notes;
      this.measure = measure;
      this.layer = layer;
    }
  }

  final AbcVoiceState state;
  String name = "";

  private final int track;
  private final ParseWarnings warnings;
  private final List<AbcEvent> events = new ArrayList<>();
  private final Map<Character, List<Measure>> parts = new LinkedHashMap<>();

  /** The alterations in semitones set by accidentals earlier in the current measure. */
  private final Map<String, Integer> accidentals = new HashMap<>();

  private List<Measure> part = new ArrayList<>();
  private Measure measure = new Measure();
  private String nextChordSymbol = "";
  private int measureCount;
  private int layer;
  private double nextLengthFactor = 1;
  private double tupletFactor = 1;
  private int tupletNotesLeft;
  private int eventsWithLyrics;
  private int verse;

  AbcVoice(int track, AbcVoiceState state, ParseWarnings warnings) {
    this.track = track;
    this.state = state;
    this.warnings = warnings;
    parts.put(NO_PART, part);
  }

  /** Adds notes that sound together, or a rest if there are none. */
  void add(List<AbcNote> notes, double units) {

    AbcEvent event = new AbcEvent(notes, measure, layer);
    notes.forEach(note -> event.pitches.add(pitch(note)));
    event.beats =
        units * state.unitBeats * nextLengthFactor * (tupletNotesLeft-- > 0 ? tupletFactor : 1);
    nextLengthFactor = 1;
    event.chordSymbol = nextChordSymbol;
    nextChordSymbol = "";
    measure.metre = state.metre;
    events.add(event);
  }

  /** Sets the chord symbol of the next note. If there are several, the first wins. */
  void setChordSymbol(String text) {
    nextChordSymbol = nextChordSymbol.isEmpty() ? text.strip() : nextChordSymbol;
  }

  private int pitch(AbcNote note) {
    String accidentalKey =
        note.letter() + (state.accidentalScope.equals("pitch") ? "" : "" + note.octave());
    if (state.accidentalScope.equals("not")) {
      accidentals.clear();
    }
    if (!note.accidental().isEmpty()) {
      accidentals.put(accidentalKey, AbcVoiceState.alteration(note.accidental()));
    } else if (!events.isEmpty()) {
      // A tie carries an accidental over the bar line.
      AbcEvent last = lastEvent();
      for (int i = 0; i < Math.min(last.notes.size(), 16); i++) {
        AbcNote previous = last.notes.get(i);
        if ((last.tied || previous.tied())
            && previous.letter() == note.letter()
            && previous.octave() == note.octave()) {
          return last.pitches.get(i);
        }
      }
    }
    int alteration = accidentals.getOrDefault(accidentalKey, state.key[note.letter() - 'A']);
    return WrittenNote.pitchOf(note.letter())
        + 12 * note.octave()
        + alteration
        + state.shiftSemitones();
  }

  private AbcEvent lastEvent() {
    return events.get(events.size() - 1);
  }

  void tie() {
    if (!events.isEmpty()) {
      lastEvent().tied = true;
    }
  }

  /** Lengthens the last note and shortens the next ({@code >}), or the reverse ({@code <}). */
  void applyBrokenRhythm(boolean longFirst, int dots) {
    if (!events.isEmpty()) {
      double shorter = Math.pow(0.5, Math.min(3, dots));
      lastEvent().beats *= nextLengthFactor != 1 ? 1 : longFirst ? 2 - shorter : shorter;
      nextLengthFactor = longFirst ? shorter : 2 - shorter;
    }
  }

  /**
   * Starts the tuplet {@code (notes:time:count}, which plays {@code notes} notes in the time of
   * {@code time} for the next {@code count} notes. A zero {@code time} or {@code count} selects the
   * default.
   */
  void tuplet(int notes, int time, int count) {
    int usualTime =
        switch (notes) {
          case 2, 4, 8 -> 3;
          case 3, 6 -> 2;
          default -> state.compound ? 3 : 2;
        };
    tupletFactor = (time == 0 ? usualTime : time) / (double) notes;
    tupletNotesLeft = count == 0 ? notes : count;
  }

  /** Starts a voice overlay ({@code &}) at the beginning of the current measure. */
  void overlay() {
    layer++;
  }

  void bar(boolean closesRepeat, boolean isDouble, boolean opensRepeat) {
    endMeasure();
    if (!part.isEmpty()) {
      Measure ended = part.get(part.size() - 1);
      ended.playCount = closesRepeat ? 2 : ended.playCount;
      ended.closesSection |= isDouble;
    } else if (closesRepeat && !opensRepeat) {
      warnings.add("A repeat sign with nothing before it was passed over");
    }
    measure.opensRepeat |= opensRepeat;
  }

  void ending(String numbers) {
    endMeasure();
    measure.startEnding(numbers);
  }

  private void endMeasure() {
    accidentals.clear();
    layer = 0;
    if (!events.isEmpty() && lastEvent().measure.equals(measure)) {
      ScoreLimits.requireMeasureCount(++measureCount);
      part.add(measure);
      measure = new Measure();
    }
  }

  /** Changes the tempo from the start of this measure. */
  void setTempo(double beatsPerMinute) {
    measure.setTempo(0, beatsPerMinute);
  }

  void startPart(char label) {
    endMeasure();
    part = parts.computeIfAbsent(label, unused -> new ArrayList<>());
  }

  /**
   * Attaches a {@code w:} line to the notes since the previous group of such lines, and returns its
   * zero-based verse number.
   */
  int attachLyricLine() {
    verse = eventsWithLyrics == events.size() ? verse + 1 : 0;
    events.subList(eventsWithLyrics, events.size()).forEach(event -> event.hasLyric = true);
    eventsWithLyrics = events.size();
    return verse;
  }

  /**
   * Plays the parts in the given order. Parts missing from the order come last, so that no music is
   * lost.
   */
  void play(String order, ScorePlayer player) {
    endMeasure();
    writeMeasures();
    StringBuilder labels = new StringBuilder().append(NO_PART).append(order);
    parts.keySet().stream()
        .filter(label -> label != NO_PART && order.indexOf(label) < 0)
        .forEach(labels::append);
    player.play(
        labels
            .chars()
            .mapToObj(label -> parts.getOrDefault((char) label, List.of()))
            .flatMap(measures -> RepeatExpander.expand(measures).stream())
            .limit(ScoreLimits.MAX_NOTES + 1)
            .toList());
  }

  private void writeMeasures() {
    double beat = 0;
    for (int i = 0; i < events.size(); i++) {
      AbcEvent event = events.get(i);
      if (i > 0
          && (!events.get(i - 1).measure.equals(event.measure)
              || events.get(i - 1).layer != event.layer)) {
        beat = 0;
      }
      for (int noteIndex = 0; noteIndex < event.notes.size(); noteIndex++) {
        boolean tied = event.tied || event.notes.get(noteIndex).tied();
        event.measure.notes.add(
            new WrittenNote(
                new StaffVoice(track, event.layer),
                beat,
                event.beats,
                event.pitches.get(noteIndex),
                tied,
                event.hasLyric));
      }
      if (!event.chordSymbol.isEmpty()) {
        event.measure.chordSymbols.put(beat, event.chordSymbol);
      }
      beat += event.beats;
      event.measure.beats = Math.max(event.measure.beats, beat);
    }
  }
}
