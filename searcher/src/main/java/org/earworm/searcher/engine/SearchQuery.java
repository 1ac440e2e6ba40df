package org.earworm.searcher.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.QueryAnalysis;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.audio.file.AudioFiles;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.contour.QueryLength;
import org.earworm.melody.contour.Step;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.melody.text.TapTimes;
import org.earworm.melody.text.TuneReading;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.cascade.QueryReadings;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.text.TextSearch;
import org.earworm.searcher.text.TuneReadings;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.archive.FirstSong;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.vocal.MelodySelection;

/**
 * A tune, words, or both. The library's {@code Query} documents the factories, which throw {@link
 * BadInputException} for input that cannot be searched with.
 *
 * @param readings for typed notes, the reading that each of the tunes comes from
 * @param problem the likeliest reason, if a search with this recording should fail
 */
public record SearchQuery(
    QueryReadings<PreparedQuery> tunes,
    List<TuneReading> readings,
    Optional<TextSearch> words,
    Optional<RecordingProblem> problem) {
  /** With fewer notes than this for each of its melody's, a score is one line. */
  private static final double MIN_NOTES_PER_MELODY_NOTE = 1.2;

  /** Lists the songs that pass a filter. */
  public static final SearchQuery EVERY_SONG =
      new SearchQuery(QueryReadings.of(List.of()), List.of(), Optional.empty(), Optional.empty());

  public static SearchQuery of(PreparedQuery tune) {
    return new SearchQuery(
        QueryReadings.of(List.of(tune)), List.of(), Optional.empty(), Optional.empty());
  }

  public static SearchQuery recording(Recording recording, Instrument hint) {
    return of(QueryAnalysis.of(recording, hint), hint, List.of());
  }

  /** Creates the query of an analysed recording, with the ids of songs that are likely answers. */
  public static SearchQuery of(QueryAnalysis analysis, Instrument hint, List<String> likelyIds) {
    QueryReadings<PreparedQuery> hearings =
        QueryReadings.heard(analysis.hearings(), query -> PreparedQuery.heard(query, likelyIds));
    if (hearings.isEmpty()) {
      throw analysis.solo().tooFewNotes(hint);
    }
    return new SearchQuery(hearings, List.of(), Optional.empty(), analysis.problem());
  }

  public static SearchQuery file(Path file, Instrument hint, int maxSeconds) throws IOException {
    byte[] start = ScoreFormat.readStart(file);
    if (start.length == 0
        || ScoreFormat.of(start, String.valueOf(file.getFileName())).isPresent()) {
      return score(FirstSong.read(file));
    } else if (AudioFiles.isRecording(file)) {
      return recording(AudioFiles.readForAnalysis(file, maxSeconds), hint);
    }
    throw new BadInputException(
        "This is neither a recording nor a score. Give "
            + ScoreFormat.NAMES
            + "; or "
            + AudioFiles.FORMATS
            + ".");
  }

  /** Creates the query of a score or a performance. If it has chords, all its notes count. */
  public static SearchQuery score(Arrangement music) {
    Melody melody = MelodySelection.of(music).melody();
    List<PreparedQuery> tunes = new ArrayList<>(chords(music).stream().toList());
    if (tunes.isEmpty() || melody.size() >= QueryLength.MIN_TYPED_NOTES) {
      tunes.add(prepare(melody));
    }
    return new SearchQuery(QueryReadings.of(tunes), List.of(), Optional.empty(), Optional.empty());
  }

  /** Returns the query of all the notes of some music, unless they are one line or too few. */
  public static Optional<PreparedQuery> chords(Arrangement music) {
    Melody melody = MelodySelection.of(music).melody();
    List<Note> notes =
        music.parts().stream()
            .filter(part -> !part.sound().drums())
            .flatMap(part -> part.notes().stream())
            .toList();
    return notes.size() < MIN_NOTES_PER_MELODY_NOTE * melody.size()
        ? Optional.empty()
        : RankingQuery.heard(PianoRoll.of(melody, notes))
            .map(query -> PreparedQuery.heard(query, List.of()));
  }

  public static SearchQuery melody(Melody melody) {
    return of(prepare(melody));
  }

  private static PreparedQuery prepare(Melody melody) {
    List<Step> steps = Step.of(melody);
    boolean hasRhythm = steps.stream().anyMatch(step -> Math.abs(step.doublings()) > 0.05);
    return hasRhythm ? PreparedQuery.notes(melody) : PreparedQuery.pitches(melody);
  }

  public static SearchQuery notes(String names) {
    List<TuneReading> all = TuneReadings.of(names);
    List<TuneReading> longEnough =
        all.stream()
            .filter(reading -> reading.melody().size() >= QueryLength.MIN_TYPED_NOTES)
            .toList();
    List<TuneReading> readings = longEnough.isEmpty() ? all : longEnough;
    List<PreparedQuery> tunes =
        readings.stream()
            .map(
                reading ->
                    reading.hasOctaves()
                        ? prepare(reading.melody())
                        : prepare(reading.melody()).inAnyOctave(reading.melody()))
            .toList();
    return new SearchQuery(QueryReadings.of(tunes), readings, Optional.empty(), Optional.empty());
  }

  public static SearchQuery parsons(String code) {
    return of(PreparedQuery.contour(ParsonsCode.parse(code)));
  }

  public static SearchQuery taps(String seconds) {
    return of(PreparedQuery.rhythm(TapTimes.parse(seconds)));
  }

  public static SearchQuery text(String words) {
    return EVERY_SONG.withText(words);
  }

  public SearchQuery withText(String words) {
    return new SearchQuery(tunes, readings, Optional.of(new TextSearch(words)), problem);
  }
}
