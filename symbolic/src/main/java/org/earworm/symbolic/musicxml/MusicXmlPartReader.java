package org.earworm.symbolic.musicxml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.symbolic.notation.Measure;
import org.earworm.symbolic.notation.WrittenNote;
import org.earworm.symbolic.notation.WrittenNote.StaffVoice;
import org.earworm.symbolic.score.KeySignature;
import org.earworm.symbolic.score.Metre;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.ScoreLimits;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.xml.XmlElement;

/** Reads one MusicXML part's notes and repeat marks into the measures that all parts share. */
final class MusicXmlPartReader {
  private static final int DRUM_CHANNEL = 10;

  /** The note values, from four whole notes down, each half as long as the last. */
  private static final List<String> NOTE_VALUES =
      List.of(
          "long", "breve", "whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th");

  private final int track;
  private final List<Measure> measures;
  private final ParseWarnings warnings;
  private final Map<String, StaffVoice> voices = new HashMap<>();
  private final Set<StaffVoice> unpitched = new HashSet<>();
  private final Map<String, StringBuilder> verses = new LinkedHashMap<>();
  private String name = "";
  private Part.PartSound sound = Part.PartSound.plain(false);
  private Metre metre = Metre.COMMON;
  private double divisionsPerBeat = 1;
  private double transposeSemitones;
  private int measuresRead;
  private Optional<Metre> firstMetre = Optional.empty();
  private Optional<KeySignature> firstKey = Optional.empty();

  /** The position of the next note in its measure, in quarter notes. */
  private double beat;

  /** The position of the previous note, which a {@code <chord/>} note shares. */
  private double chordBeat;

  private String chordVoice = "";

  MusicXmlPartReader(int track, List<Measure> measures, ParseWarnings warnings) {
    this.track = track;
    this.measures = measures;
    this.warnings = warnings;
  }

  /** Reads the part's name and instrument from its {@code <score-part>} element. */
  void readScorePart(XmlElement scorePart) {
    name = TitleAndArtist.oneLine(scorePart.child("part-name").text());
    XmlElement midi = scorePart.child("midi-instrument");
    int program = (int) Math.max(0, Math.min(127, midi.child("midi-program").number(1) - 1));
    // Some programs number channels consecutively, so channel 10 alone does not prove drums.
    boolean drums =
        midi.child("midi-channel").number(1) == DRUM_CHANNEL && midi.has("midi-unpitched");
    sound = new Part.PartSound(drums, program, sound.velocity(), sound.volume(), sound.pan());
  }

  /** Reads the part's next measure. */
  void readMeasure(XmlElement measureElement) {
    ScoreLimits.requireMeasureCount(measuresRead + 1L);
    if (measuresRead == measures.size()) {
      measures.add(new Measure());
    }
    Measure measure = measures.get(measuresRead++);
    beat = 0;
    chordBeat = 0;
    for (XmlElement element : measureElement.children()) {
      switch (element.name()) {
        case "note" -> readNote(element, measure);
        case "backup" -> beat = Math.max(0, beat - durationBeats(element));
        case "harmony" -> measure.chordSymbols.put(beat, chordSymbol(element));
        case "forward" -> beat += durationBeats(element);
        case "attributes" -> readAttributes(element);
        case "barline" -> readBarline(element, measure);
        case "sound" -> readSound(element, measure);
        case "direction" -> readDirection(element, measure);
        default -> {}
      }
      measure.beats = Math.max(measure.beats, beat);
    }
    measure.metre = track == 0 ? metre : measure.metre;
  }

  /** Returns a chord symbol as root and kind, such as {@code F#:minor}. */
  private static String chordSymbol(XmlElement harmony) {
    double alter = harmony.child("root").child("root-alter").number(0);
    return harmony.child("root").child("root-step").text()
        + (alter > 0 ? "#" : alter < 0 ? "b" : "")
        + ":"
        + harmony.child("kind").text();
  }

  private void readAttributes(XmlElement attributes) {
    double divisions = attributes.child("divisions").number(0);
    divisionsPerBeat = divisions > 1e-3 ? divisions : divisionsPerBeat;
    if (attributes.has("time")) {
      XmlElement time = attributes.child("time");
      metre = Metre.of(time.child("beats").number(0), time.child("beat-type").number(0));
      firstMetre = firstMetre.or(() -> Optional.of(metre).filter(unused -> time.has("beats")));
    }
    if (attributes.has("transpose")) {
      XmlElement transpose = attributes.child("transpose");
      transposeSemitones =
          transpose.child("chromatic").number(0) + 12 * transpose.child("octave-change").number(0);
    }
    XmlElement key = attributes.child("key");
    if (firstKey.isEmpty() && key.has("fifths")) {
      KeySignature written =
          new KeySignature((int) key.child("fifths").number(0), key.child("mode").text());
      firstKey = Optional.of(written.transposed((int) transposeSemitones));
    }
  }

  private void readDirection(XmlElement direction, Measure measure) {
    direction
        .all("direction-type")
        .flatMap(type -> type.all("metronome"))
        .forEach(
            mark ->
                measure.setTempo(
                    beat,
                    mark.child("per-minute").number(0)
                        * noteValueBeats(
                            mark.child("beat-unit").text(), mark.has("beat-unit-dot"))));
    readSound(direction.child("sound"), measure);
    MusicXmlJumps.readSigns(direction, measure.jumps, beat == 0);
  }

  private void readSound(XmlElement soundElement, Measure measure) {
    MusicXmlJumps.readSound(soundElement, measure.jumps);
    measure.setTempo(beat, XmlElement.number(soundElement.attribute("tempo"), 0));
  }

  private static void readBarline(XmlElement barline, Measure measure) {
    MusicXmlJumps.readBarline(barline, measure.jumps);
    XmlElement repeat = barline.child("repeat");
    measure.opensRepeat |= repeat.attribute("direction").equals("forward");
    if (repeat.attribute("direction").equals("backward")) {
      measure.jumps.keepsRepeats |= repeat.attribute("after-jump").equals("yes");
      measure.playCount = (int) Math.max(1, XmlElement.number(repeat.attribute("times"), 2));
    }
    XmlElement ending = barline.child("ending");
    if (ending.attribute("type").equals("start")) {
      measure.startEnding(ending.attribute("number"));
    } else {
      measure.closesSection |= barline.has("ending");
    }
  }

  private void readNote(XmlElement note, Measure measure) {
    if (note.has("grace")) {
      warnings.add("A grace note was left out");
      return;
    }
    double beats =
        note.has("duration")
            ? durationBeats(note)
            : noteValueBeats(note.child("type").text(), note.has("dot"));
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
        new WrittenNote(
            voice(note.has("unpitched")), chordBeat, beats, pitch, tied, note.has("lyric")));
  }

  /**
   * Returns a note's MIDI pitch, or NaN if it has none. An unpitched note uses its staff position.
   */
  private double pitch(XmlElement note) {
    if (note.has("unpitched")) {
      XmlElement display = note.child("unpitched");
      return display.has("display-step")
          ? naturalPitch(display.child("display-step"), display.child("display-octave"))
          : WrittenNote.pitchOf('B');
    }
    XmlElement pitch = note.child("pitch");
    return naturalPitch(pitch.child("step"), pitch.child("octave"))
        + pitch.child("alter").number(0)
        + transposeSemitones;
  }

  private static double naturalPitch(XmlElement step, XmlElement octave) {
    char letter = step.text().length() == 1 ? Character.toUpperCase(step.text().charAt(0)) : '?';
    return letter >= 'A' && letter <= 'G'
        ? WrittenNote.pitchOf(letter) + 12 * (octave.number(4) - 4)
        : Double.NaN;
  }

  private StaffVoice voice(boolean isUnpitched) {
    String key = (isUnpitched ? "x" : "") + (chordVoice.isEmpty() ? "1" : chordVoice);
    StaffVoice voice = voices.computeIfAbsent(key, unused -> new StaffVoice(track, voices.size()));
    if (isUnpitched) {
      unpitched.add(voice);
    }
    return voice;
  }

  private void addSyllable(XmlElement lyric) {
    String syllabic = lyric.child("syllabic").text();
    boolean wordContinues = syllabic.equals("begin") || syllabic.equals("middle");
    String text = lyric.all("text").map(XmlElement::text).collect(Collectors.joining(" "));
    verses
        .computeIfAbsent(
            chordVoice + " " + lyric.attribute("number"), unused -> new StringBuilder())
        .append(
            text.endsWith("-")
                ? text.substring(0, text.length() - 1)
                : wordContinues ? text : text + " ");
  }

  private double durationBeats(XmlElement element) {
    return Math.max(0, element.child("duration").number(0)) / divisionsPerBeat;
  }

  /** Returns the quarter notes in a note value, or zero if the value is unknown. */
  private static double noteValueBeats(String type, boolean dotted) {
    return NOTE_VALUES.contains(type)
        ? Math.scalb(dotted ? 24.0 : 16.0, -NOTE_VALUES.indexOf(type))
        : 0;
  }

  Optional<Metre> firstMetre() {
    return firstMetre;
  }

  /** Returns the part's first key, as it sounds. */
  Optional<KeySignature> firstKey() {
    return firstKey;
  }

  boolean hasMeasures() {
    return measuresRead > 0;
  }

  String name() {
    return name;
  }

  Part.PartSound sound(StaffVoice voice) {
    return unpitched.contains(voice) ? Part.PartSound.plain(true) : sound;
  }

  Stream<String> verses() {
    return verses.values().stream().map(verse -> verse.toString().strip());
  }
}
