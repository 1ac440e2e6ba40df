package org.earworm.indexer.title;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.files.DelimitedTable.TableRow;
import org.earworm.indexer.title.CatalogCsv.CatalogRow;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;

/** What the columns of a catalog mean. A column that is missing reads as empty cells. */
final class CatalogColumns {
  private static final List<String> FILE_HEADERS =
      List.of("file", "filename", "file name", "path", "source");
  private static final List<String> TITLE_HEADERS =
      List.of("title", "song", "song title", "song name", "track title");
  private static final List<String> ARTIST_HEADERS =
      List.of("artist", "artist name", "singer", "performer", "band", "composer");
  private static final List<String> LINK_HEADERS = List.of("link", "url");
  private static final List<String> KIND_HEADERS = List.of("kind");
  private static final Pattern WEB_URL = Pattern.compile("(?i)https?://[^\\s\\p{Cc}]{1,2000}");
  private static final List<String> KINDS = List.of("", "auto", "score", "solo", "mix");

  final int file;
  private final int title;
  private final int artist;
  private final int link;
  private final int kind;

  /** The field that each column gives; empty if it gives none. */
  private final List<String> fieldNames;

  /**
   * Reads a header.
   *
   * @throws BadInputException if it has a known column twice
   */
  CatalogColumns(List<String> header, ParseWarnings warnings) {
    file = column(header, FILE_HEADERS);
    title = column(header, TITLE_HEADERS);
    artist = column(header, ARTIST_HEADERS);
    link = column(header, LINK_HEADERS);
    kind = column(header, KIND_HEADERS);
    List<Integer> known = List.of(file, title, artist, link, kind);
    // A composer who stands in for the artist is both.
    fieldNames =
        IntStream.range(0, header.size())
            .mapToObj(
                column ->
                    known.contains(column) && !header.get(column).equals(SongFields.COMPOSER)
                        ? ""
                        : SongFields.nameOf(header.get(column)))
            .toList();
    if (title < 0
        && IntStream.range(0, header.size())
            .anyMatch(column -> !known.contains(column) && !header.get(column).isEmpty())) {
      warnings.add("No column is named \"title\", so it gives no titles");
    }
    if (fieldNames.stream().filter(name -> !name.isEmpty()).count() > SongFields.MAX_FIELDS) {
      warnings.add(
          "It has over "
              + SongFields.MAX_FIELDS
              + " further columns, and a song keeps only the first "
              + SongFields.MAX_FIELDS
              + " that it fills");
    }
  }

  static boolean hasFileColumn(List<String> names) {
    return !Collections.disjoint(names, FILE_HEADERS);
  }

  /** Ranks a line with a file column as the header: zero if it names another known column too. */
  static int doubtAbout(List<String> names) {
    return Stream.of(TITLE_HEADERS, ARTIST_HEADERS, LINK_HEADERS, KIND_HEADERS)
            .anyMatch(column -> !Collections.disjoint(names, column))
        ? 0
        : 1 + (int) FILE_HEADERS.stream().takeWhile(name -> !names.contains(name)).count();
  }

  /** Returns the index of the column with one of the names, or -1, which reads as empty cells. */
  private static int column(List<String> header, List<String> names) {
    String name = names.stream().filter(header::contains).findFirst().orElse(names.get(0));
    if (Collections.frequency(header, name) > 1) {
      throw new BadInputException(
          "The catalog has two columns named \"" + name + "\". Remove one.");
    }
    return header.indexOf(name);
  }

  /** Warns of a row's faults, and returns whether it can be used. */
  boolean check(TableRow row, ParseWarnings warnings) {
    if (row.cells().stream().anyMatch(cell -> cell.contains("\uFFFD"))) {
      warnings.add(
          "Row "
              + row.number()
              + " has a byte that is not text, and was left out. Type the row again");
      return false;
    } else if (IntStream.range(fieldNames.size(), row.cells().size())
        .anyMatch(column -> !row.cell(column).isEmpty())) {
      warnings.add(
          "Row "
              + row.number()
              + " has more cells than the header, and was left out. Put quotation marks around a cell that holds a comma");
      return false;
    }
    if (!row.cell(link).isEmpty() && link(row).isEmpty()) {
      warnings.add(
          "The link in row "
              + row.number()
              + " does not start with http:// or https://, and was left out");
    }
    // Other programs use this column name too, so an unknown value causes only a warning.
    if (!KINDS.contains(row.cell(kind).toLowerCase(Locale.ROOT))) {
      warnings.add("The column \"kind\" has values other than solo and mix, which were left out");
    }
    String count = row.cell(fieldNames.indexOf(SongFields.POPULARITY));
    if (!count.isEmpty()
        && SongFields.NONE.with(SongFields.POPULARITY, count).popularity().isEmpty()) {
      warnings.add(
          "The column \"popularity\" has values that are not numbers from zero up, and those do not affect ranking");
    }
    return true;
  }

  /** Returns what a row says about its file. */
  CatalogRow read(TableRow row) {
    SongFields fields = SongFields.NONE;
    for (int column = 0; column < Math.min(fieldNames.size(), row.cells().size()); column++) {
      fields = fields.with(fieldNames.get(column), row.cell(column));
    }
    Optional<SongOrigin> origin =
        Stream.of(SongOrigin.SOLO, SongOrigin.MIX)
            .filter(stated -> stated.label().equalsIgnoreCase(row.cell(kind)))
            .findFirst();
    return new CatalogRow(
        new TitleAndArtist(row.cell(title), row.cell(artist)), link(row), origin, fields);
  }

  private String link(TableRow row) {
    String cell = row.cell(link).replace(" ", "%20");
    String url = cell.startsWith("www.") ? "https://" + cell : cell;
    return WEB_URL.matcher(url).matches() ? url : "";
  }
}
