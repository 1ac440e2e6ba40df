package org.earworm.indexer.title;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.earworm.indexer.score.Names;

/** Sorts a file's own title and artist from what programs leave in their place. */
final class Tags {
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "[\\W\\d_]*((untitled|unnamed|unbenannt|sans titre|sin t[ií]tulo|senza titolo|nameless|no ?name|unknown|default|new|my|midi|main"
              + "|tempo|conduct(or)?|control|master|note|meta|system|sys ?ex|set ?up|g[ms]|xg|reset|all|song|score|title|composer|artist|track|trk"
              + "|spur|piste|pista|traccia|seq(uence)?|staff|channel|pattern|part|instrument|acoustic|grand|piano|melody|vocals?|drums|bass|guitar"
              + "|lyrics|words|soft|karaoke|music21|fragment|winjammer|demo|and|data|file|export)[\\W\\d_]*+){0,5}",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);

  private static final Pattern NO_NAME =
      Pattern.compile(
          "(?i)^\\W*(\\(c\\)|©|copyright|(sequenced|generated|created|produced) (by|with))|www\\.|https?:|\\w@\\w|\uFFFD|\\.(mid|kar|wrk)$|^[a-z]:\\\\");

  private static final Pattern SEQUENCER =
      Pattern.compile("(?i)[-,( ]+(kar|karaoke|seq\\.?|sequenced|midi) by\\b.*");

  /** A shelf mark such as "0343AD2L", or a stray letter or two. */
  private static final Pattern CODE =
      Pattern.compile("(?=(\\D*\\d){3})(?=.*[A-Z])[A-Z\\d]+|[a-z]{1,2}");

  private static final Pattern ONE_CASE =
      Pattern.compile("[^\\p{L}]*+([\\P{L}a-zà-ÿ]+|[\\P{L}A-Z]+)");

  private Tags() {}

  /** The tags without placeholders, and set right where the file's path shows them to be wrong. */
  static Names mended(Names tags, Names path) {
    String title = real(tags.title());
    String artist = real(tags.artist());
    String[] halves = PathNames.DASH.split(title, 2);
    if (halves.length == 2 && (same(halves[0], path.artist()) || same(halves[1], path.title()))) {
      return new Names(halves[1], halves[0]);
    } else if (halves.length == 2 && same(halves[1], path.artist())) {
      return new Names(halves[0], halves[1]);
    } else if (same(title, path.artist()) && !same(title, path.title())) {
      return new Names(same(artist, path.title()) ? artist : "", title);
    }
    return new Names(isCutFrom(title, path.title()) ? "" : title, artist);
  }

  private static String real(String tag) {
    String text = SEQUENCER.matcher(tag).replaceFirst("");
    boolean junk =
        PLACEHOLDER.matcher(text).matches()
            || CODE.matcher(text).matches()
            || NO_NAME.matcher(text).find()
            || isMashed(text);
    return junk ? "" : text;
  }

  /** Keys struck at random, to get past a program that wants a name, have too few vowels. */
  private static boolean isMashed(String tag) {
    String letters = Words.joined(tag).replaceAll("\\d", "");
    return ONE_CASE.matcher(tag).matches()
        && 6 * letters.replaceAll("[^aeiouy]", "").length() < letters.length();
  }

  private static boolean same(String one, String other) {
    return !one.isEmpty() && !other.isEmpty() && Words.stem(one).equals(Words.stem(other));
  }

  /** Old sequencers kept eight or sixteen letters of a name. */
  private static boolean isCutFrom(String tag, String whole) {
    List<String> words = Words.of(whole);
    String start = Words.joined(tag);
    return (tag.length() == 8 || tag.length() == 16)
        && words.size() > 1
        && String.join("", words).startsWith(start)
        && IntStream.rangeClosed(1, words.size())
            .noneMatch(count -> String.join("", words.subList(0, count)).equals(start));
  }
}
