package org.earworm.android.screen;

import android.content.Context;
import org.earworm.android.R;
import org.earworm.android.state.SearchRecord;
import org.earworm.android.state.SearchRecord.SearchStatus;
import org.earworm.android.state.SongResult;
import org.earworm.audio.extract.RecordingProblem;
import org.earworm.melody.Verdict;

/** Chooses the messages for a search. */
final class SearchMessages {

  private SearchMessages() {}

  static int headline(SearchRecord search) {
    if (search.status() == SearchStatus.WORKING) {
      return R.string.searching;
    } else if (search.results().isEmpty()) {
      return switch (search.status()) {
        case BY_SERVER, BY_PHONE, BY_PHONE_FOR_SERVER -> R.string.no_songs;
        default -> R.string.not_searched;
      };
    }
    return switch (search.results().get(0).verdict()) {
      case SURE -> R.string.found;
      case LIKELY -> R.string.maybe_found;
      case POSSIBLE, LONG_SHOT ->
          search.hasLikelySong() ? R.string.several_fit : R.string.none_stands_out;
    };
  }

  static String confidence(Context context, SongResult result) {
    int percent = (int) (100 * result.confidence());
    return switch (result.verdict()) {
      case SURE -> context.getString(R.string.very_likely, percent);
      case LIKELY -> context.getString(R.string.likely, percent);
      case POSSIBLE -> context.getString(R.string.possible, percent);
      case LONG_SHOT -> context.getString(R.string.long_shot);
    };
  }

  static boolean isSure(SongResult result) {
    return result.verdict() == Verdict.SURE;
  }

  /** Returns whether a result stands back, as a long shot or behind a sure answer. */
  static boolean isBrief(SongResult result, SongResult best) {
    return !isSure(result) && (isSure(best) || result.verdict() == Verdict.LONG_SHOT);
  }

  /** Returns what to try next, or an empty string if a song fits or the notice already says. */
  static String tips(Context context, SearchRecord search) {
    return headline(search) == R.string.none_stands_out && !search.problem().isPresent()
        ? context.getString(
            search.input().kind() == SearchRecord.InputKind.SOUND
                ? R.string.tips_sung
                : R.string.tips_typed)
        : "";
  }

  /** Returns the explanation of a search's status, or an empty string if it needs none. */
  static String notice(Context context, SearchRecord search) {
    if (!search.problem().isPresent() || search.status() == SearchStatus.WORKING) {
      return statusNotice(context, search);
    }
    String advice = context.getString(advice(search.problem().get()));
    return search.results().isEmpty()
        ? advice
        : (advice + " " + statusNotice(context, search.withDetail(""))).trim();
  }

  private static int advice(RecordingProblem problem) {
    return switch (problem) {
      case NOISY -> R.string.too_noisy;
      case QUIET -> R.string.too_quiet;
      case CLIPPED -> R.string.clipped;
      case SPEECH -> R.string.speech;
      case SHORT -> R.string.too_short;
    };
  }

  private static String statusNotice(Context context, SearchRecord search) {
    return switch (search.status()) {
      case WORKING, BY_SERVER -> "";
      case BY_SERVER_CUT_SHORT -> context.getString(R.string.cut_short);
      case BY_PHONE -> context.getString(R.string.by_phone);
      case BY_PHONE_FOR_SERVER ->
          search.detail().isEmpty()
              ? context.getString(R.string.by_phone_for_server)
              : context.getString(R.string.by_phone_for_server_error, search.detail());
      case CANCELLED -> context.getString(R.string.cancelled);
      case INTERRUPTED -> context.getString(R.string.interrupted);
      case REFUSED -> context.getString(R.string.server_says, search.detail());
      case NO_MICROPHONE -> context.getString(R.string.no_microphone);
      case UNREADABLE -> context.getString(R.string.unreadable);
      case NOT_SAVED -> context.getString(R.string.not_saved);
      case NO_TUNE -> context.getString(R.string.no_tune);
      case TOO_SHORT -> context.getString(R.string.too_short);
      case BAD_TEXT -> context.getString(R.string.bad_text);
    };
  }

  /** Returns whether retrying the same query could give a better result. */
  static boolean isWorthRetrying(SearchStatus status, boolean hasServer) {
    return switch (status) {
      case BY_PHONE -> hasServer;
      case BY_SERVER_CUT_SHORT, BY_PHONE_FOR_SERVER, CANCELLED, INTERRUPTED -> true;
      default -> false;
    };
  }
}
