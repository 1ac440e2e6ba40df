package org.earworm.indexer.musicxml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.indexer.notation.Measure;
import org.earworm.indexer.notation.Written;
import org.earworm.indexer.notation.Written.Staff;
import org.earworm.indexer.score.Limits;
import org.earworm.indexer.score.Metre;
import org.earworm.indexer.score.Names;
import org.earworm.indexer.score.Part;
import org.earworm.indexer.score.Warnings;

/** Writes one part's notes and repeat marks into the measures that all parts share. */
final class PartReader {
  private static final int DRUM_CHANNEL = 10;

  /** The note values, from four whole notes down, each half as long as the last. */
  private static final List<String> VALUES =
      List.of(
          "long", "breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th");

  private final int track;
  private final List<Measure> measures;
  private final Warnings warnings;
  private final Map<String, Staff> voices = new HashMap<>();
  private final Set<Staff> unpitched = new HashSet<>();
  private final Map<String, StringBuilder> verses = new LinkedHashMap<>();
  private String name = "";
  private Part.Sound sound = Part.Sound.plain(false);
  private Metre metre = Metre.COMMON;
  private double divisionsPerBeat = 1;
  private double transposeSemitones;
  private int measuresRead;

  /** Where in its measure the next note starts, and where the last one did. */
  private double beat;

  private double chordBeat;
  private String chordVoice = "";

  PartReader(int track, List<Measure> measures, Warnings warnings) {
    this.track = track;
    this.measures = measures;
    this.warnings = warnings;
  }

  /** Takes its entry in the list of parts. */
  void describe(Element entry) {
    name = Names.oneLine(entry.child("part-name").text());
    Element midi = entry.child("midi-instrument");
    int program = (int) Math.max(0, Math.min(127, midi.child("midi-program").number(1) - 1));
    // Some programs number their parts' channels straight through, so only a drum's key is proof.
    boolean drums =
        midi.child("midi-channel").number(1) == DRUM_CHANNEL && midi.has("midi-unpitched");
    sound = new Part.Sound(drums, program, sound.velocity(), sound.volume(), sound.pan());
  }

  /** Takes its next measure. */
  void read(Element music) {
    if (measuresRead == Limits.MAX_NOTES) {
      throw Limits.past(Limits.MAX_NOTES, "measures");
    } else if (measuresRead == measures.size()) {
      measures.add(new Measure());
    }
    Measure measure = measures.get(measuresRead++);
    beat = 0;
    chordBeat = 0;
    for (Element element : music.children()) {
      switch (element.name()) {
        case "note" -> note(element, measure);
        case "backup" -> beat = Math.max(0, beat - beats(element));
        case "harmony" -> measure.symbols.put(beat, symbol(element));
        case "forward" -> beat += beats(element);
        case "attributes" -> attributes(element);
        case "barline" -> barline(element, measure);
        case "sound" -> tempo(element, measure);
        case "direction" -> direction(element, measure);
        default -> {}
      }
      measure.beats = Math.max(measure.beats, beat);
    }
    measure.metre = track == 0 ? metre : measure.metre;
  }

  /** A chord's root, and the name of its kind. */
  private static String symbol(Element harmony) {
    double alter = harmony.child("root").child("root-alter").number(0);
    return harmony.child("root").child("root-step").text()
        + (alter > 0 ? "#" : alter < 0 ? "b" : "")
        + ":"
        + harmony.child("kind").text();
  }

  private void attributes(Element attributes) {
    double divisions = attributes.child("divisions").number(0);
    divisionsPerBeat = divisions > 1e-3 ? divisions : divisionsPerBeat;
    if (attributes.has("time")) {
      Element time = attributes.child("time");
      metre = Metre.of(time.child("beats").number(0), time.child("beat-type").number(0));
    }
    if (attributes.has("transpose")) {
      Element transpose = attributes.child("transpose");
      transposeSemitones =
          transpose.child("chromatic").number(0) + 12 * transpose.child("octave-change").number(0);
    }
  }

  private void direction(Element direction, Measure measure) {
    direction
        .all("direction-type")
        .flatMap(type -> type.all("metronome"))
        .forEach(
            mark ->
                measure.setTempo(
                    beat,
                    mark.child("per-minute").number(0)
                        * value(mark.child("beat-unit").text(), mark.has("beat-unit-dot"))));
    tempo(direction.child("sound"), measure);
  }

  private void tempo(Element played, Measure measure) {
    measure.setTempo(beat, Element.number(played.attribute("tempo"), 0));
  }

  private static void barline(Element barline, Measure measure) {
    Element repeat = barline.child("repeat");
    measure.opensRepeat |= repeat.attribute("direction").equals("forward");
    if (repeat.attribute("direction").equals("backward")) {
      measure.times = (int) Math.max(1, Element.number(repeat.attribute("times"), 2));
    }
    Element ending = barline.child("ending");
    if (ending.attribute("type").equals("start")) {
      measure.startEnding(ending.attribute("number"));
    } else {
      measure.closesSection |= barline.has("ending");
    }
  }

  private void note(Element note, Measure measure) {
    if (note.has("grace")) {
      warnings.add("A grace note was left out");
      return;
    }
    double beats =
        note.has("duration") ? beats(note) : value(note.child("type").text(), note.has("dot"));
    if (!note.has("chord")) {
      chordBeat = beat;
      chordVoice = note.has("voice") ? note.child("voice").text() : note.child("staff").text();
      beat += beats;
    }
    if (note.has("rest")) {
      return;
    }
    double pitch = pitch(note);
    if (note.has("cue") || Double.isNaN(pitch)) {
      warnings.add(
          note.has("cue") ? "A cue note was left out" : "A note without a pitch was left out");
      return;
    }
    note.all("lyric").forEach(this::addSyllable);
    boolean tied =
        Stream.concat(note.all("tie"), note.all("notations").flatMap(marks -> marks.all("tied")))
            .anyMatch(tie -> tie.attribute("type").equals("start"));
    measure.notes.add(
        new Written(
            voice(note.has("unpitched")), chordBeat, beats, pitch, tied, note.has("lyric")));
  }

  /** NaN if it has none. A drum's is its place on the staff. */
  private double pitch(Element note) {
    if (note.has("unpitched")) {
      Element place = note.child("unpitched");
      return place.has("display-step")
          ? natural(place.child("display-step"), place.child("display-octave"))
          : Written.pitchOf('B');
    }
    Element pitch = note.child("pitch");
    return natural(pitch.child("step"), pitch.child("octave"))
        + pitch.child("alter").number(0)
        + transposeSemitones;
  }

  private static double natural(Element step, Element octave) {
    char letter = step.text().length() == 1 ? Character.toUpperCase(step.text().charAt(0)) : '?';
    return letter >= 'A' && letter <= 'G'
        ? Written.pitchOf(letter) + 12 * (octave.number(4) - 4)
        : Double.NaN;
  }

  private Staff voice(boolean struck) {
    String key = (struck ? "x" : "") + (chordVoice.isEmpty() ? "1" : chordVoice);
    Staff voice = voices.computeIfAbsent(key, unused -> new Staff(track, voices.size()));
    if (struck) {
      unpitched.add(voice);
    }
    return voice;
  }

  private void addSyllable(Element lyric) {
    String syllabic = lyric.child("syllabic").text();
    boolean goesOn = syllabic.equals("begin") || syllabic.equals("middle");
    String text = lyric.all("text").map(Element::text).collect(Collectors.joining(" "));
    verses
        .computeIfAbsent(
            chordVoice + " " + lyric.attribute("number"), unused -> new StringBuilder())
        .append(
            text.endsWith("-") ? text.substring(0, text.length() - 1) : goesOn ? text : text + " ");
  }

  private double beats(Element timed) {
    return Math.max(0, timed.child("duration").number(0)) / divisionsPerBeat;
  }

  /** The beats of a note value; zero if it is unknown. */
  private static double value(String type, boolean dotted) {
    return VALUES.contains(type) ? Math.scalb(dotted ? 24.0 : 16.0, -VALUES.indexOf(type)) : 0;
  }

  boolean hasBegun() {
    return measuresRead > 0;
  }

  String name() {
    return name;
  }

  Part.Sound sound(Staff voice) {
    return unpitched.contains(voice) ? Part.Sound.plain(true) : sound;
  }

  Stream<String> verses() {
    return verses.values().stream().map(verse -> verse.toString().strip());
  }
}
