package org.earworm.searcher.json;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.BadInputException;

/** An address with placeholders, from which each song gets a link into the user's own player. */
public record LinkTemplate(String template) {
  private static final List<String> NAMES =
      List.of("title", "artist", "album", "source", "id", "seconds");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)\\}");
  private static final Pattern SCHEME =
      Pattern.compile("(?i)(?!(javascript|data|vbscript|blob):)[a-z][a-z0-9+.-]*:");

  /**
   * Checks a template.
   *
   * @throws BadInputException if it is no absolute address, or has an unknown placeholder
   */
  public LinkTemplate {
    if (!SCHEME.matcher(template).lookingAt()) {
      throw new BadInputException("A link template must start like https://, not: " + template);
    }
    for (MatchResult found : PLACEHOLDER.matcher(template).results().toList()) {
      if (!NAMES.contains(found.group(1))) {
        throw new BadInputException(
            found.group()
                + " is unknown. A link template takes {"
                + String.join("}, {", NAMES)
                + "}.");
      }
    }
  }

  /** Returns a song's link, with each value percent-encoded. */
  public String linkTo(SongMetadata song, double startSeconds) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found ->
                switch (found.group(1)) {
                  case "title" -> encode(song.label().title());
                  case "artist" -> encode(song.label().artist());
                  case "album" -> encode(song.media().album());
                  case "source" -> encode(song.source()).replace("%2F", "/");
                  case "id" -> song.id();
                  default ->
                      String.valueOf((long) (song.media().range().fromSeconds() + startSeconds));
                });
  }

  private static String encode(String value) {
    return URLEncoder.encode(value, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
