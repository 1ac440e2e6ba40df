package org.earworm.index.song;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.audio.file.AudioExtensions;
import org.earworm.files.TextFiles;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.text.TagCleaner;

/**
 * The names in a path such as "Artist - Title.mid", "Artist/Title.mid" or "Artist/Album/01
 * Title.mp3". A missing one is empty.
 *
 * @param title the file's name without its extensions, its track number and its artist
 * @param artist the artist in the file's own name
 * @param folder the nearest folder's name, unless it is a filing category
 * @param folderArtist the folder that is likeliest to be the artist
 */
public record PathNames(String title, String artist, String folder, String folderArtist) {
  private static final Pattern EXTENSION = Pattern.compile("(?<=.)\\.(?=\\w*[A-Za-z])\\w{2,8}$");
  private static final Pattern ESCAPES = Pattern.compile("(%[2-9A-Fa-f]\\p{XDigit}){1,100}");

  private static final Pattern WEB_SITE =
      Pattern.compile("(?i)[-_ (\\[]{0,5}www\\.[a-z\\d-]+(\\.[a-z]{2,4}){1,2}[)\\]]?");

  /**
   * Matches the copy or item number that browsers and collections append, such as " (1)" or ".2".
   */
  private static final Pattern COPY =
      Pattern.compile(
          "(?i)(?<=[^\\d ])((?<!\\b(?:n[or]|op|vol|pt|k))\\.\\d{1,2}|[ _]?\\((\\d{1,2}|\\d{5,9})\\)| - (copy|kopie|copie|copia))$");

  /** A leading zero, a disc's number or punctuation shows that a number is not part of a title. */
  private static final Pattern TRACK_NUMBER =
      Pattern.compile(
          "^(\\d{1,2}[-.][0-3]\\d[-. ]+|\\d{1,3}(\\. ?| ?- |\\) )|\\d\\d-(?=\\p{Lu})|0\\d{1,2}[- ]+|[(\\[]\\d{1,3}[)\\]] ?)(?=\\D|\\d{3})");

  private static final Pattern BARE_NUMBER = Pattern.compile("^\\d{1,3}[- ]+(?=\\D)");
  private static final Pattern DISC =
      Pattern.compile("(?i)(dis[ck]|cd|side)[\\W_]*(\\d{1,2}|[ab])\\b.*");

  /** Matches folders named after a format, a genre or a filing category. */
  private static final Pattern CATEGORY =
      Pattern.compile(
          "(?i).?|[\\d\\W]+|_.*|.*\\.zip|.*\\b(midis?|karaoke|songs|music|files|tunes|scores|sheets|downloads?)"
              + "|(mid|kar|abc|(music)?xml|mp3|flac|misc|various( artists)?|compilations|albums|unknown( artist| album)?|others?|new( folder)?|old|versions?"
              + "|pop|rock|jazz|folk|country|classical|christmas|hymns|dis[ck]|cd|vol(ume)?|book|part)[\\d\\W]*",
          Pattern.UNICODE_CHARACTER_CLASS);

  /**
   * Parses a path.
   *
   * @param isAmongNumbered whether the files beside it start with numbers. That tells "11 Paper
   *     Boats" from "99 Red Balloons".
   */
  public static PathNames of(String path, BooleanSupplier isAmongNumbered) {
    List<String> folders = new ArrayList<>(List.of(path.split("/", -1)));
    String file = folders.remove(folders.size() - 1);
    String name =
        readable(
            COPY.matcher(WEB_SITE.matcher(withoutExtensions(file)).replaceAll(""))
                .replaceFirst(""));
    String unnumbered = withoutTrackNumber(name, isAmongNumbered);
    String[] parts = TagCleaner.DASH.split(unnumbered, 2);
    String title = parts.length == 2 ? TRACK_NUMBER.matcher(parts[1]).replaceFirst("") : parts[0];
    if (folders.size() > 1 && DISC.matcher(folders.get(folders.size() - 1)).matches()) {
      folders.remove(folders.size() - 1);
    }
    String folder = folderName(folders, 1);
    boolean isInAlbum = !unnumbered.equals(name) && isAmongNumbered.getAsBoolean();
    String[] artistAndAlbum = TagCleaner.DASH.split(folder, 2);
    String artistAbove =
        artistAndAlbum.length == 2 && !artistAndAlbum[0].matches("\\d+")
            ? artistAndAlbum[0]
            : folderName(folders, 2);
    return new PathNames(
        title.isEmpty() ? file : title,
        parts.length == 2 ? parts[0] : "",
        folder,
        isInAlbum ? artistAbove : folder);
  }

  private static String withoutExtensions(String file) {
    String name = EXTENSION.matcher(file).replaceFirst("");
    // Some extensions of sound, such as ".wave", are also words.
    while ((ScoreFormat.hasKnownExtension(name) || AudioExtensions.isRecording(name))
        && EXTENSION.matcher(name).find()
        && !name.matches("(?i).*\\.(wave|au|ra|shn)")) {
      name = EXTENSION.matcher(name).replaceFirst("");
    }
    return name;
  }

  private static String withoutTrackNumber(String name, BooleanSupplier isAmongNumbered) {
    Matcher sure = TRACK_NUMBER.matcher(name);
    Matcher bare = BARE_NUMBER.matcher(name);
    if (sure.find()) {
      return name.substring(sure.end());
    }
    return bare.find() && isAmongNumbered.getAsBoolean() ? name.substring(bare.end()) : name;
  }

  private static String folderName(List<String> folders, int levelsUp) {
    String folder = folders.size() < levelsUp ? "" : folders.get(folders.size() - levelsUp);
    return CATEGORY.matcher(folder).matches() ? "" : readable(folder);
  }

  /** Undoes what the web does to a name: percent escapes, and underscores for spaces. */
  private static String readable(String name) {
    String unescaped =
        ESCAPES
            .matcher(name)
            .replaceAll(
                escapes ->
                    Matcher.quoteReplacement(
                        TextFiles.decode(
                            HexFormat.of().parseHex(escapes.group().replace("%", "")))));
    return TitleAndArtist.oneLine(unescaped.replace('_', ' '));
  }
}
