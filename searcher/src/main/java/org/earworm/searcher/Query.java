package org.earworm.searcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.file.AudioFiles;
import org.earworm.audio.hearing.Listener;
import org.earworm.indexer.source.Pieces;
import org.earworm.indexer.source.ScoreFormat;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Step;
import org.earworm.melody.rank.Clue;
import org.earworm.melody.text.NoteNames;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.melody.text.Taps;
import org.earworm.searcher.candidate.Question;
import org.earworm.searcher.text.TextSearch;
import org.jspecify.annotations.Nullable;

/**
 * A tune to search for, or words, or both. Immutable. Each way to make one throws {@link
 * BadInputException} if the input cannot be read, or is a tune of fewer than five notes. A search
 * uses the first 160 notes or so.
 */
public final class Query {
  private final @Nullable Question tune;
  private final @Nullable TextSearch words;

  private Query(@Nullable Question tune, @Nullable TextSearch words) {
    this.tune = tune;
    this.words = words;
  }

  Query(Question tune) {
    this(tune, null);
  }

  /** A hummed, sung, whistled or played tune. */
  public static Query recording(Recording recording, Instrument hint) {
    return new Query(Question.heard(Listener.fitted().hear(recording, hint)));
  }

  /**
   * A recording, or the melody of the first song in a MIDI, ABC or MusicXML file. Its content tells
   * its format. The hint applies to a recording.
   */
  public static Query file(Path file, Instrument hint) throws IOException {
    return file(file, hint, Recording.MAX_SECONDS);
  }

  /** The same, refusing a recording of over {@code maxSeconds} before it is decoded further. */
  public static Query file(Path file, Instrument hint, int maxSeconds) throws IOException {
    byte[] start = ScoreFormat.start(file);
    if (start.length == 0 || ScoreFormat.of(start).isPresent()) {
      return melody(Pieces.firstMelody(file));
    } else if (AudioFiles.isRecording(file)) {
      return recording(AudioFiles.read(file, maxSeconds), hint);
    }
    throw new BadInputException(
        "This is neither a recording nor a score. Give MIDI, ABC, MusicXML, "
            + AudioFiles.FORMATS
            + ".");
  }

  /**
   * Notes that are known, in any key and at any tempo. If all are equally long, only pitch counts.
   */
  public static Query melody(Melody melody) {
    List<Step> steps = Step.of(melody);
    boolean hasRhythm = steps.stream().anyMatch(step -> Math.abs(step.doublings()) > 0.05);
    return new Query(hasRhythm ? Question.notes(melody) : Question.pitches(melody));
  }

  /**
   * Note names with optional octaves and lengths in beats, such as {@code C4 C4 G4 G4 A4 A4 G4:2}.
   */
  public static Query notes(String names) {
    Melody melody = NoteNames.parse(names);
    Query query = melody(melody);
    return NoteNames.namesAnOctave(names)
        ? query
        : new Query(query.tune().orElseThrow().inAnyOctave(melody));
  }

  /** Parsons code, such as {@code *RURURD}: U is up, D down, R or S a repeat, and ? unsure. */
  public static Query parsons(String code) {
    return new Query(Question.contour(ParsonsCode.parse(code)));
  }

  /** The time of each tap of a rhythm in seconds, such as {@code 0 0.5 1 1.75 2}. */
  public static Query taps(String seconds) {
    return new Query(Question.rhythm(Taps.parse(seconds)));
  }

  /** Words of a title, an artist or lyrics, in any case, with or without accents or a typo. */
  public static Query text(String words) {
    return new Query(null, new TextSearch(words));
  }

  /** This tune, among only the songs that {@link #text} finds. It replaces any earlier words. */
  public Query withText(String words) {
    return new Query(tune, new TextSearch(words));
  }

  Optional<Clue> clue() {
    return tune().map(Question::clue);
  }

  Optional<Question> tune() {
    return Optional.ofNullable(tune);
  }

  Optional<TextSearch> words() {
    return Optional.ofNullable(words);
  }
}
