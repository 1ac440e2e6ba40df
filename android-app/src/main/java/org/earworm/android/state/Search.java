package org.earworm.android.state;

import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.melody.Note;

/**
 * A tune that was asked about, and what has come of it.
 *
 * @param id when it began, in milliseconds since 1970
 * @param notes those that were heard or played; none for Parsons code
 * @param detail the server's words, if it refused
 */
public record Search(
    long id, Ask ask, Status status, List<Note> notes, List<Result> results, String detail) {
  /** The form of a tune. The names are stored. */
  public enum Kind {
    SOUND,
    PARSONS,
    NOTES
  }

  /**
   * What was asked.
   *
   * @param text empty for a sound, which lies in a file of its own
   */
  public record Ask(Kind kind, String text, Instrument instrument) {}

  /** How a search stands. The names are stored. */
  public enum Status {
    WORKING,
    BY_SERVER,
    BY_SERVER_CUT_SHORT,
    BY_PHONE,
    BY_PHONE_FOR_SERVER,
    CANCELLED,
    INTERRUPTED,
    REFUSED,
    NO_MICROPHONE,
    UNREADABLE,
    NOT_SAVED,
    NO_TUNE,
    TOO_SHORT,
    BAD_TEXT
  }

  public static Search begun(long id, Ask ask) {
    return new Search(id, ask, Status.WORKING, List.of(), List.of(), "");
  }

  public Search with(Status next) {
    return new Search(id, ask, next, notes, results, detail);
  }

  public Search withNotes(List<Note> heard) {
    return new Search(id, ask, status, heard, results, detail);
  }

  public Search answered(Status how, List<Result> found) {
    return new Search(id, ask, how, notes, found, "");
  }

  public Search saying(String words) {
    return new Search(id, ask, status, notes, results, words);
  }
}
