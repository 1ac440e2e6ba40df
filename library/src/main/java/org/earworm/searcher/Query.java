package org.earworm.searcher;

import java.io.IOException;
import java.nio.file.Path;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.searcher.engine.SearchQuery;

/**
 * A search query: a melody, text, or both. Immutable.
 *
 * <p>Every factory method throws {@link BadInputException} if its input is invalid or is a melody
 * of fewer than five notes, or four if their pitches are exact. A search uses only about the first
 * 160 notes.
 */
public final class Query {
  final SearchQuery query;

  Query(SearchQuery query) {
    this.query = query;
  }

  /**
   * Creates a query from a recording of a hummed, sung, whistled or played melody, a band or a
   * record.
   *
   * @param hint the kind of voice or instrument, or {@link Instrument#ANY} if it is unknown
   */
  public static Query recording(Recording recording, Instrument hint) {
    return new Query(SearchQuery.recording(recording, hint));
  }

  /**
   * Creates a query from an audio file, or from the first song in a score file. The format is
   * detected from the file's content.
   *
   * @param hint as in {@link #recording}; ignored unless the file is audio
   */
  public static Query file(Path file, Instrument hint) throws IOException {
    return new Query(SearchQuery.file(file, hint, Recording.MAX_SECONDS));
  }

  /**
   * Like {@link #file(Path, Instrument)}, but rejects a recording that is longer than {@code
   * maxSeconds}, without decoding the rest of it.
   */
  public static Query file(Path file, Instrument hint, int maxSeconds) throws IOException {
    return new Query(SearchQuery.file(file, hint, maxSeconds));
  }

  /**
   * Creates a query from notes, which match in any key and at any tempo. If the notes are evenly
   * spaced, rhythm is ignored and only pitch counts.
   */
  public static Query melody(Melody melody) {
    return new Query(SearchQuery.melody(melody));
  }

  /**
   * Creates a query from note names with optional octaves and lengths in beats, such as {@code C4
   * C4 G4 G4 A4 A4 G4:2}. If no octave is given, the notes match in any octave. The text may also
   * be in do-re-mi, scale degrees, jianpu, letters run together, German names, ABC or Plaine &amp;
   * Easie. If it has several likely readings, all are searched.
   */
  public static Query notes(String names) {
    return new Query(SearchQuery.notes(names));
  }

  /**
   * Creates a query from Parsons code, such as {@code *RURURD}: U is up, D is down, R or S is a
   * repeated pitch, and ? is unknown.
   */
  public static Query parsons(String code) {
    return new Query(SearchQuery.parsons(code));
  }

  /** Creates a rhythm query from tap times in seconds, such as {@code 0 0.5 1 1.75 2}. */
  public static Query taps(String seconds) {
    return new Query(SearchQuery.taps(seconds));
  }

  /**
   * Creates a query for words in a song's title, artist or lyrics. Matching ignores case and
   * accents, and tolerates a typo or a word too many.
   */
  public static Query text(String words) {
    return new Query(SearchQuery.text(words));
  }

  /**
   * Returns a copy of this query that is restricted to the songs that {@link #text} finds for these
   * words. The words replace any text that this query already has.
   */
  public Query withText(String words) {
    return new Query(query.withText(words));
  }
}
