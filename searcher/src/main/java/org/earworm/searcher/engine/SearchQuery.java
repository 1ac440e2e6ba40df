package org.earworm.searcher.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.audio.extract.SoloAnalysis;
import org.earworm.audio.file.AudioFiles;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.QueryLength;
import org.earworm.melody.contour.Step;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.melody.text.TapTimes;
import org.earworm.melody.text.TuneReading;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.text.TextSearch;
import org.earworm.searcher.text.TuneReadings;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.archive.FirstSong;

/**
 * A tune, words, or both. The library's {@code Query} documents the factories, which throw {@link
 * BadInputException} for input that cannot be searched with.
 *
 * @param readings for typed notes, the reading that each of the tunes comes from
 * @param problem the likeliest reason, if a search with this recording should fail
 */
public record SearchQuery(
    List<PreparedQuery> tunes,
    List<TuneReading> readings,
    Optional<TextSearch> words,
    Optional<RecordingProblem> problem) {
  /** Lists the songs that pass a filter. */
  public static final SearchQuery EVERY_SONG =
      new SearchQuery(List.of(), List.of(), Optional.empty(), Optional.empty());

  public static SearchQuery of(PreparedQuery tune) {
    return new SearchQuery(List.of(tune), List.of(), Optional.empty(), Optional.empty());
  }

  public static SearchQuery recording(Recording recording, Instrument hint) {
    return of(SoloAnalysis.of(recording, hint), hint, List.of());
  }

  /** Creates the query of an analysed recording, with the ids of songs that are likely answers. */
  public static SearchQuery of(SoloAnalysis analysis, Instrument hint, List<String> likelyIds) {
    PitchAndOnsets performance = analysis.requireNotes(hint);
    return new SearchQuery(
        List.of(PreparedQuery.audio(performance, likelyIds)),
        List.of(),
        Optional.empty(),
        analysis.problem());
  }

  public static SearchQuery file(Path file, Instrument hint, int maxSeconds) throws IOException {
    byte[] start = ScoreFormat.readStart(file);
    if (start.length == 0
        || ScoreFormat.of(start, String.valueOf(file.getFileName())).isPresent()) {
      return melody(FirstSong.melody(file));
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
    return new SearchQuery(tunes, readings, Optional.empty(), Optional.empty());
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
