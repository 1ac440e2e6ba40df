package org.earworm.indexer.title;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.earworm.index.song.PathNames;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.score.TitleCandidate;
import org.earworm.symbolic.score.TitleCandidate.TextPlace;
import org.earworm.symbolic.text.GenericNames;
import org.earworm.symbolic.text.TagCleaner;
import org.earworm.symbolic.text.TextNormalizer;

/**
 * Chooses a song's title among its tags, the texts of a MIDI file, its file name and its folder.
 * Each gets points for where it stands, for being made of words, and for agreeing with the file's
 * name. The points were set by judgement, on files that {@code bench/run titles} does not measure.
 */
final class TitleChooser {
  private static final Map<TextPlace, Double> PLACE_POINTS =
      Map.of(
          TextPlace.KARAOKE_TITLE,
          8.0,
          TextPlace.SEQUENCE_NAME,
          6.5,
          TextPlace.HEADING,
          4.0,
          TextPlace.REMARK,
          3.0,
          TextPlace.OTHER,
          0.0);
  private static final double FIRST_LINE_POINTS = 1;
  private static final double MARKED_POINTS = 3;
  private static final double AGREEMENT_POINTS = 4.5;
  private static final double FULL_AGREEMENT_POINTS = 1.5;
  private static final double GIBBERISH_POINTS = -9;
  private static final double INSTRUMENT_POINTS = -6;
  private static final double ONE_WORD_POINTS = -1.5;
  private static final double PERSON_POINTS = -1;
  private static final double ONE_CASE_POINTS = -1;

  /** A file name that somebody typed out, with spaces or capitals. */
  private static final double TYPED_NAME_POINTS = 8;

  private static final double ONE_WORD_NAME_POINTS = 4.7;
  private static final double CODE_NAME_POINTS = 3;

  /** A track's number, or at least three letters. */
  private static final Pattern NUMBER_OR_WORD = Pattern.compile("\\d\\d?|(\\P{L}*+\\p{L}){3}.*");

  private record RatedTitle(String text, double points) {}

  private TitleChooser() {}

  /** Returns the title, and the artist if the tags or the file's name give one. */
  static TitleAndArtist choose(StatedNames stated, PathNames path) {
    TitleAndArtist fromPath =
        new TitleAndArtist(
            path.title(), path.artist().isEmpty() ? path.folderArtist() : path.artist());
    TitleAndArtist tags = stated.tags();
    if (!stated.candidates().isEmpty()) {
      boolean isSwapped = TagCleaner.haveSameStem(tags.title(), fromPath.artist());
      boolean hasBoth = !path.artist().isEmpty() && tags.title().contains(path.artist());
      tags =
          isSwapped
              ? tags
              : new TitleAndArtist(
                  bestLine(stated.candidates(), path), hasBoth ? "" : tags.artist());
    }
    TitleAndArtist names = TagCleaner.repair(tags, fromPath);
    return new TitleAndArtist(
        names.title().isEmpty() ? pathTitle(path) : names.title(),
        names.artist().isEmpty() ? path.artist() : names.artist());
  }

  /** A file such as "Soprano.mid" or "Track 01.mp3" is named after its folder. */
  private static String pathTitle(PathNames path) {
    String name = path.title();
    if (!path.folder().isEmpty()
        && NUMBER_OR_WORD.matcher(name).matches()
        && GenericNames.isPartName(name)
        && path.artist().isEmpty()) {
      return path.folder() + " (" + name + ")";
    }
    return TitleWords.splitRuns(name);
  }

  /** Returns the likeliest title among the texts; empty if the file's name is likelier. */
  private static String bestLine(List<TitleCandidate> candidates, PathNames path) {
    List<TitleLine> lines = TitleLine.of(candidates);
    if (lines.isEmpty()) {
      return "";
    }
    RatedTitle best = new RatedTitle("", namePoints(path.title()));
    boolean isTyped = best.points > ONE_WORD_NAME_POINTS;
    for (TitleLine line : lines) {
      String text = TitleWords.splitHumps(line.text());
      double points = linePoints(line, text, path, isTyped);
      best = points > best.points ? new RatedTitle(text, points) : best;
    }
    return best.text;
  }

  private static double namePoints(String name) {
    String words = TitleWords.splitRuns(name);
    if (GenericNames.isPartName(name) || name.length() < 3) {
      return 0;
    } else if (name.matches("[A-Z ]*[A-Z]\\d{3,}")) {
      return CODE_NAME_POINTS;
    }
    boolean isTyped =
        TitleWords.splitHumps(name).contains(" ")
            || name.matches("\\p{Lu}\\p{Ll}+|.*[^\\p{ASCII}].*");
    boolean isShorthand =
        (name.length() <= 8 || name.matches("\\S+ \\S+"))
            && name.equals(name.toLowerCase(Locale.ROOT));
    double share = TitleWords.wordShare(words);
    boolean hasPrefix = name.matches("[a-z][a-z\\d]{0,3}-?[A-Z].*");
    if (isTyped && !isShorthand && !hasPrefix && words.equals(TitleWords.splitHumps(name))) {
      return Math.max(
          CODE_NAME_POINTS,
          TYPED_NAME_POINTS
              + GIBBERISH_POINTS * Math.max(0, 0.8 - share)
              + (words.contains(" ") ? 0 : ONE_WORD_POINTS));
    }
    return hasPrefix || (share > 0.95 && !name.matches(".*\\d.*"))
        ? ONE_WORD_NAME_POINTS
        : CODE_NAME_POINTS;
  }

  private static double linePoints(
      TitleLine line, String text, PathNames path, boolean isNameTyped) {
    String joined = TextNormalizer.joined(text);
    String name = TextNormalizer.joined(path.title());
    boolean isOneCase = text.matches("[\\P{L}\\p{Lu}]+|[\\P{L}\\p{Ll}]+");
    if (joined.equals(name)) {
      // The same words, so the better spelling wins.
      return (isOneCase && isNameTyped)
              || text.length() < TitleWords.splitRuns(path.title()).length()
          ? 0
          : Double.MAX_VALUE;
    } else if (TagCleaner.haveSameStem(text, path.artist())
        || TagCleaner.haveSameStem(text, path.folderArtist())
        || joined.equals(name + TextNormalizer.joined(path.artist()))
        || (isNameTyped
            && name.contains(joined)
            && !line.isMarked()
            && line.place() != TextPlace.KARAOKE_TITLE)) {
      return 0;
    }
    // A file is often named after the composer, whose name follows the title.
    boolean isPerson = !line.isFirst() && !line.isMarked() && TitleWords.isLikeAName(text);
    double agreement =
        isPerson
            ? 0
            : joined.length() > 3 && name.startsWith(joined)
                ? 1
                : TitleWords.abbreviatedShare(path.title(), text);
    if (agreement == 0 && TitleWords.isLikeKeystrokes(text)) {
      return 0;
    }
    double points =
        PLACE_POINTS.getOrDefault(
                line.isMarked() && line.place() == TextPlace.OTHER && agreement > 0
                    ? TextPlace.REMARK
                    : line.place(),
                0.0)
            + (line.isFirst() && line.place() != TextPlace.OTHER ? FIRST_LINE_POINTS : 0)
            + (line.isMarked() ? MARKED_POINTS : 0)
            + AGREEMENT_POINTS * Math.min(1, 1.4 * agreement)
            + (agreement == 1 ? FULL_AGREEMENT_POINTS : 0)
            + GIBBERISH_POINTS * Math.max(0, 0.85 - TitleWords.wordShare(text))
            + (isOneCase ? ONE_CASE_POINTS : 0)
            + (isPerson ? PERSON_POINTS : 0)
            + (TextNormalizer.of(text).size() == 1 ? ONE_WORD_POINTS : 0)
            + (isOneCase && Character.isLowerCase(text.charAt(0)) && agreement == 0
                ? 2 * ONE_CASE_POINTS
                : 0)
            + (line.isMarked()
                ? 0
                : INSTRUMENT_POINTS * GenericNames.partWordShare(text) * (1 - agreement));
    // A text that merely mentions a typed name does not replace it.
    return isNameTyped && line.place().compareTo(TextPlace.SEQUENCE_NAME) > 0 && !line.isMarked()
        ? Math.min(points, TYPED_NAME_POINTS - 1)
        : points;
  }
}
