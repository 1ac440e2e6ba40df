package org.earworm.symbolic.notation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.earworm.symbolic.notation.WrittenNote.StaffVoice;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.KeySignature;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.ScoreLimits;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;

/** Collects what a reader finds in a score whose parts share their measures, within the limits. */
public final class ScoreBuilder {
  /** The most voices that one staff may have. */
  public static final int MAX_VOICES = 16;

  private record PartLabel(String name, int program, boolean drums) {}

  private record NotePlace(Measure measure, int index) {}

  private record TieEnd(StaffVoice voice, double pitch) {}

  public final ParseWarnings warnings = new ParseWarnings();
  private final List<Measure> measures = new ArrayList<>();
  private final Map<Integer, PartLabel> parts = new HashMap<>();
  private final Map<TieEnd, NotePlace> latestNotes = new HashMap<>();
  private final Map<String, StringBuilder> verses = new LinkedHashMap<>();
  private Optional<KeySignature> key = Optional.empty();
  private SongFields fields = SongFields.NONE;
  private int noteCount;

  /** Returns a measure, and creates it and those before it if need be. */
  public Measure measure(int index) {
    ScoreLimits.requireMeasureCount(index + 1L);
    while (measures.size() <= index) {
      measures.add(new Measure());
    }
    return measures.get(index);
  }

  public List<Measure> measures() {
    return Collections.unmodifiableList(measures);
  }

  /**
   * Names a part.
   *
   * @param program the zero-based General MIDI program
   */
  public void setPart(int track, String name, int program, boolean drums) {
    if (parts.size() >= Arrangement.MAX_PARTS) {
      throw ScoreLimits.exceeded(Arrangement.MAX_PARTS, "parts");
    }
    parts.put(
        track,
        new PartLabel(TitleAndArtist.oneLine(name), Math.max(0, Math.min(127, program)), drums));
  }

  /** Adds a note, unless it takes no time. */
  public void add(Measure measure, WrittenNote note) {
    if (++noteCount > ScoreLimits.MAX_NOTES) {
      throw ScoreLimits.exceeded(ScoreLimits.MAX_NOTES, "notes");
    } else if (note.beats() > 0 && note.beat() >= 0) {
      latestNotes.put(
          new TieEnd(note.voice(), note.pitchSemitones()),
          new NotePlace(measure, measure.notes.size()));
      measure.notes.add(note);
    }
  }

  /** Ties the latest note of a pitch to the next, for formats that mark only the end of a tie. */
  public void tieLatest(StaffVoice voice, double pitchSemitones) {
    NotePlace place = latestNotes.get(new TieEnd(voice, pitchSemitones));
    if (place != null) {
      WrittenNote note = place.measure().notes.get(place.index());
      place
          .measure()
          .notes
          .set(
              place.index(),
              new WrittenNote(
                  voice, note.beat(), note.beats(), pitchSemitones, true, note.hasLyric()));
    }
  }

  /** Copies the notes of one staff from an earlier measure, for a sign that repeats it. */
  public void repeatMeasure(int track, int from, int to) {
    if (from >= 0 && from < to) {
      Measure earlier = measure(from);
      // Each note that is looked at counts, so that many parts cannot make this take long.
      noteCount += earlier.notes.size() / MAX_VOICES;
      earlier.notes.stream()
          .filter(note -> note.voice().track() == track)
          .forEach(note -> add(measure(to), note));
    }
  }

  /** Appends a syllable to a verse, which may have any name. */
  public void addSyllable(String verse, String text, boolean wordContinues) {
    boolean hyphenated = text.endsWith("-");
    verses
        .computeIfAbsent(verse, unused -> new StringBuilder())
        .append(text, 0, text.length() - (hyphenated ? 1 : 0))
        .append(wordContinues || hyphenated ? "" : " ");
  }

  /** Sets the song's key, unless it has one. */
  public void noteKey(KeySignature signature) {
    key = key.or(() -> Optional.of(signature));
  }

  /** Sets a field, unless it is set. */
  public void noteField(String name, String value) {
    fields = fields.with(name, value);
  }

  /** Plays the score, with its repeats and jumps. */
  public Arrangement build(TitleAndArtist tags) {
    return build(tags, PlayingOrder.of(measures));
  }

  /** Plays the score's measures in an order that it states. */
  public Arrangement build(TitleAndArtist tags, List<Measure> order) {
    ScorePlayer player = new ScorePlayer(warnings);
    player.play(order);
    String lyrics =
        verses.values().stream()
            .map(verse -> verse.toString().strip())
            .distinct()
            .collect(Collectors.joining("\n"));
    return player
        .arrangement(
            tags, lyrics, track -> label(track).name(), voice -> sound(label(voice.track())))
        .with(fields, key);
  }

  private PartLabel label(int track) {
    return parts.getOrDefault(track, new PartLabel("", 0, false));
  }

  private static Part.PartSound sound(PartLabel part) {
    Part.PartSound plain = Part.PartSound.plain(part.drums());
    return new Part.PartSound(
        part.drums(), part.program(), plain.velocity(), plain.volume(), plain.pan());
  }
}
