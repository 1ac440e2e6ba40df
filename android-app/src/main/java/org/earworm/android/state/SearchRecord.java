package org.earworm.android.state;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.melody.Note;
import org.earworm.melody.Verdict;

/**
 * One search in the history: its input, status and results.
 *
 * @param id the start time, in milliseconds since the epoch
 * @param notes the transcribed or played notes; empty for Parsons code
 * @param detail the server's error message if it rejected the search, or else the label of the
 *     recording's {@link #problem}, if any
 */
public record SearchRecord(
    long id,
    SearchInput input,
    SearchStatus status,
    List<Note> notes,
    List<SongResult> results,
    String detail) {
  /** The type of query. The constant names are stored in the history files. */
  public enum InputKind {
    SOUND,
    PARSONS,
    NOTES
  }

  /**
   * The query as the user entered it.
   *
   * @param text empty for audio, which is stored in a separate file
   */
  public record SearchInput(InputKind kind, String text, Instrument instrument) {}

  /** The status of a search. The constant names are stored in the history files. */
  public enum SearchStatus {
    WORKING,
    BY_SERVER,
    BY_SERVER_CUT_SHORT,
    BY_PHONE,
    /** Searched on the phone because the server failed or could not be reached. */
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

  public static SearchRecord started(long id, SearchInput ask) {
    return new SearchRecord(id, ask, SearchStatus.WORKING, List.of(), List.of(), "");
  }

  public SearchRecord withStatus(SearchStatus newStatus) {
    return new SearchRecord(id, input, newStatus, notes, results, detail);
  }

  public SearchRecord withNotes(List<Note> newNotes) {
    return new SearchRecord(id, input, status, newNotes, results, detail);
  }

  public SearchRecord withResults(SearchStatus newStatus, List<SongResult> newResults) {
    return new SearchRecord(id, input, newStatus, notes, newResults, "");
  }

  public SearchRecord withDetail(String newDetail) {
    return new SearchRecord(id, input, status, notes, results, newDetail);
  }

  public SearchRecord withProblem(RecordingProblem problem) {
    return withDetail(problem.label());
  }

  /** Returns what was wrong with the recording, if the search failed for that reason. */
  public Optional<RecordingProblem> problem() {
    return Arrays.stream(RecordingProblem.values())
        .filter(problem -> problem.label().equals(detail))
        .findFirst();
  }

  /** Returns whether the song is likely to be one of the results. */
  public boolean hasLikelySong() {
    return Verdict.of(results.stream().mapToDouble(SongResult::confidence).sum()).isLikely();
  }
}
