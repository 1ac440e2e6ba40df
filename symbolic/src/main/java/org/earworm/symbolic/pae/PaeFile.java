package org.earworm.symbolic.pae;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.ScoreLimits;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.score.UnparsedSong;
import org.earworm.symbolic.xml.XmlCursor;
import org.earworm.symbolic.xml.XmlElement;

/**
 * Splits a file of incipits into songs. It may hold one incipit on each line, Verovio's fields as
 * {@code @name:} lines or as JSON, or MARCXML records with field 031, as RISM exports them.
 */
public final class PaeFile {
  private static final Pattern MARC_ROOT = XmlCursor.root("collection|record");
  private static final Pattern MARC_INCIPIT = Pattern.compile("datafield[^>]{1,80}tag=[\"']031");
  private static final String NAMES = "(start|clef|keysig|timesig|data)";
  private static final Pattern FIELD =
      Pattern.compile(
          "(?im)^\\h*+@"
              + NAMES
              + "\\h*+:(?:(?<=data:)\\s*+(?!@))?(.*)|\""
              + NAMES
              + "\"\\s*+:\\s*+\"([^\"]*+)\"");
  private static final Pattern LINE = Pattern.compile("(?m)^\\h*+(%[CFGg][-+*][1-5].*)");

  private record Incipit(String code, TitleAndArtist tags) {}

  private PaeFile() {}

  /** Returns whether a text has Verovio's fields or MARC's, or starts with a clef. */
  public static boolean appearsIn(String text) {
    return LINE.matcher(text).lookingAt()
        || MARC_INCIPIT.matcher(text).find()
        || FIELD.matcher(text).results().map(PaeFile::nameOf).distinct().count() > 1
        || text.regionMatches(true, 0, "@data:", 0, 6);
  }

  private static String nameOf(MatchResult field) {
    return Objects.requireNonNullElse(field.group(1), field.group(3)).toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the incipits of a file. Each line of a file in no known form is taken for one.
   *
   * @throws BadInputException if the file is malformed XML, or exceeds a size limit
   */
  public static List<UnparsedSong> songs(byte[] file) {
    String text = TextFiles.decode(file).replace('\u00A0', ' ');
    ScoreLimits.requireLineCount(text);
    List<Incipit> incipits = new ArrayList<>();
    if (MARC_INCIPIT.matcher(text).find()) {
      XmlCursor.read(file, MARC_ROOT, "MARCXML", new ParseWarnings(), in -> readMarc(in, incipits));
    } else if (FIELD.matcher(text).find()) {
      readFields(text, incipits);
    } else {
      text.lines()
          .filter(line -> !line.isBlank())
          .forEach(line -> incipits.add(new Incipit(line.strip(), TitleAndArtist.NONE)));
    }
    if (incipits.isEmpty()) {
      throw new BadInputException("It holds no incipit.");
    }
    return UnparsedSong.numbered(
        incipits.size(),
        song -> PaeParser.parse(incipits.get(song).code(), incipits.get(song).tags()));
  }

  /** The fields may come in any order, so an incipit ends when one of them comes again. */
  private static void readFields(String text, List<Incipit> incipits) {
    Map<String, String> fields = new HashMap<>();
    for (Matcher field = FIELD.matcher(text); field.find(); ) {
      if (fields.containsKey(nameOf(field))) {
        addIncipit(fields, incipits);
      }
      fields.put(
          nameOf(field),
          Objects.requireNonNullElse(field.group(2), field.group(4)).strip().replace("\\/", "/"));
    }
    addIncipit(fields, incipits);
  }

  private static void addIncipit(Map<String, String> fields, List<Incipit> incipits) {
    String data = fields.getOrDefault("data", "");
    if (!data.isEmpty()) {
      String code =
          code(fields.getOrDefault("keysig", ""), fields.getOrDefault("timesig", ""), data);
      incipits.add(new Incipit(code, TitleAndArtist.NONE));
    }
    fields.clear();
  }

  private static String code(String key, String time, String data) {
    return (key.isEmpty() ? "" : "$" + key.replace("$", "") + " ")
        + (time.isEmpty() ? "" : "@" + time.split("[\\s;|]", 2)[0] + " ")
        + data;
  }

  private static List<Incipit> readMarc(XmlCursor in, List<Incipit> incipits)
      throws XMLStreamException {
    if (in.name().equals("record")) {
      readRecord(in.element(), incipits);
    } else {
      in.forEachChild(record -> readRecord(record, incipits));
    }
    return incipits;
  }

  private static void readRecord(XmlElement record, List<Incipit> incipits) {
    TitleAndArtist work =
        new TitleAndArtist(
                subfield(record.childWith("tag", "240"), "a"),
                subfield(record.childWith("tag", "100"), "a"))
            .orElse(new TitleAndArtist(subfield(record.childWith("tag", "245"), "a"), ""));
    for (XmlElement field : record.descendants("datafield").toList()) {
      if (field.attribute("tag").equals("031") && !subfield(field, "p").isEmpty()) {
        // Subfield t has the first words that are sung.
        incipits.add(
            new Incipit(
                code(subfield(field, "n"), subfield(field, "o"), subfield(field, "p")),
                new TitleAndArtist(subfield(field, "t"), "").orElse(work)));
      }
    }
  }

  private static String subfield(XmlElement field, String code) {
    return field.childWith("code", code).text();
  }
}
