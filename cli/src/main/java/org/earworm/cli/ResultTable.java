package org.earworm.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.Verdict;
import org.earworm.melody.text.TuneReading;
import org.earworm.melody.text.TuneReading.TuneNotation;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.json.LinkTemplate;
import org.earworm.symbolic.score.SongFields;

/** Formats search results as a text table. */
final class ResultTable {

  private static final int SONG_COLUMN = 23;
  private static final int SHOWN_NOTES = 16;

  private ResultTable() {}

  /** Returns the lines of the table, with any fields, link and explanation below each row. */
  static List<String> table(
      SearchResults result, Optional<LinkTemplate> template, boolean explain, boolean withFields) {
    List<ResultRow> matches = result.rows();
    if (matches.isEmpty()) {
      return List.of("No song was found.");
    }
    List<String> lines = new ArrayList<>(readings(result));
    if (!matches.get(0).verdict().isLikely()) {
      lines.add(
          result.severalFit()
              ? "Several songs fit about as well:"
              : "No song stands out, and a longer query may help. The closest:");
    } else if (matches.get(0).verdict() != Verdict.SURE) {
      lines.add("This may be it:");
    }
    lines.add("    sure  where        song");
    int rank = 1;
    for (ResultRow match : matches) {
      SongMetadata song = match.song();
      String album = song.media().album().isEmpty() ? "" : " [" + song.media().album() + "]";
      String timeRange =
          match.endSeconds() == 0
              ? ""
              : formatTime(Math.floor(match.startSeconds()))
                  + "-"
                  + formatTime(Math.ceil(match.endSeconds()));
      String otherVersions =
          match.otherVersions().isEmpty()
              ? ""
              : ", and " + Terminal.count(match.otherVersions().size(), "more version");
      // Rounded down, so that an estimate never shows as a certainty.
      int percent = (int) Math.min(99, 100 * match.confidence());
      lines.add(
          String.format(
              Locale.ROOT,
              "%2d. %3s%%  %-11s  %s  (%s)",
              rank,
              percent < 1 ? "<1" : percent,
              timeRange,
              name(song.label().title(), song.label().artist()) + album,
              song.source() + otherVersions));
      if (withFields && !song.label().fields().values().isEmpty()) {
        lines.add(" ".repeat(SONG_COLUMN) + fields(song.label().fields()));
      }
      template.ifPresent(
          links -> lines.add(" ".repeat(SONG_COLUMN) + links.linkTo(song, match.startSeconds())));
      if (explain) {
        lines.addAll(ExplanationFormat.text(match.ranked().explain()));
      }
      rank++;
    }
    return lines;
  }

  /** Says how typed notes were read, the best song's way first, unless they are plain names. */
  private static List<String> readings(SearchResults result) {
    List<TuneReading> readings = new ArrayList<>(result.query().readings());
    if (readings.stream().allMatch(reading -> reading.notation() == TuneNotation.NAMES)) {
      return List.of();
    }
    TuneReading best = readings.remove(result.rows().get(0).ranked().group().reading());
    return Stream.concat(
            Stream.of(describe("Read as ", best)),
            readings.stream().map(other -> describe("Also tried as ", other)))
        .toList();
  }

  private static String describe(String start, TuneReading reading) {
    List<String> names = List.of(reading.names().split(" ", -1));
    return start
        + reading.notation().description()
        + ": "
        + String.join(" ", names.subList(0, Math.min(SHOWN_NOTES, names.size())))
        + (names.size() > SHOWN_NOTES ? " ..." : "");
  }

  static String fields(SongFields fields) {
    return fields.values().entrySet().stream()
        .map(field -> field.getKey() + ": " + field.getValue())
        .collect(Collectors.joining("; "));
  }

  static String name(String title, String artist) {
    return artist.isEmpty() ? title : title + ", " + artist;
  }

  private static String formatTime(double seconds) {
    return String.format(Locale.ROOT, "%d:%02d", (int) seconds / 60, (int) seconds % 60);
  }
}
