package org.earworm.indexer.title;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.earworm.files.DelimitedTable;
import org.earworm.files.DelimitedTable.TableRow;
import org.earworm.melody.BadInputException;
import org.earworm.symbolic.score.ParseWarnings;

/**
 * Finds a catalog's header, and splits the lines below it into rows, one at a time. A quotation
 * mark that is never closed spoils only its own row.
 */
final class CatalogRowReader {
  /** A line that starts with a music file's name is a new row, and not the rest of a cell. */
  private static final Pattern DATA_ROW =
      Pattern.compile(
          "(?i)\\s*\"?[^\\t;,\\n]*\\.(midi?|kar|abc|\\w*xml|mxl|msc[zx]|krn|mei|gp\\w?|pae|txt|zip|wav|mp3|m4a|ogg|opus|flac|webm)(#\\d+)?\"? *([\\t;,])");

  /** The most lines that the cells of one row, or the rivals for the header, may span. */
  private static final int MAX_LINES_AHEAD = 200;

  /** A line that may be the header, by its place among the lines ahead. */
  private record HeaderLine(int offset, String delimiter, List<String> names) {}

  private final Iterator<String> lines;
  private final ParseWarnings warnings;
  private final List<String> ahead = new ArrayList<>();
  private final String delimiter;
  private final Pattern wholeRow;
  private final List<String> header;
  private long rowNumber = 1;

  /**
   * Reads through the header.
   *
   * @throws BadInputException if there is none
   */
  CatalogRowReader(Iterator<String> lines, ParseWarnings warnings) {
    this.lines = lines;
    this.warnings = warnings;
    while (hasLine(0) && ahead.get(0).isBlank()) {
      skipRows(1);
    }
    Matcher firstRow = DATA_ROW.matcher(hasLine(0) ? ahead.get(0) : "");
    if (firstRow.lookingAt()) {
      delimiter = firstRow.group(3);
      wholeRow = wholeRow(delimiter);
      header = List.of("file", "title", "artist", "link");
    } else {
      HeaderLine line = findHeader();
      skipRows(line.offset);
      delimiter = line.delimiter;
      wholeRow = wholeRow(delimiter);
      header = readRow().map(row -> DelimitedTable.columnNames(row.cells())).orElse(line.names);
    }
  }

  private static Pattern wholeRow(String delimiter) {
    String space = delimiter.equals("\t") ? "" : "\\s*+";
    String cell = space + "(?:\"(?:[^\"]++|\"\")*+\"|(?!\"))[^" + delimiter + "]*+";
    return Pattern.compile(cell + "(?:" + delimiter + cell + ")*+");
  }

  /** A note above the header, such as "Source, my notebook", may itself look like a header. */
  private HeaderLine findHeader() {
    while (hasLine(0) && headersAt(0).isEmpty()) {
      skipRows(1);
    }
    List<HeaderLine> rivals = new ArrayList<>();
    for (int offset = 0; offset < MAX_LINES_AHEAD && hasLine(offset); offset++) {
      rivals.addAll(headersAt(offset));
    }
    return rivals.stream()
        .min(Comparator.comparingInt(line -> CatalogColumns.doubtAbout(line.names)))
        .orElseThrow(
            () ->
                new BadInputException(
                    "The catalog has no header with a \"file\" column. Start it with a line such as: file,title,artist,link"));
  }

  private List<HeaderLine> headersAt(int offset) {
    return DelimitedTable.DELIMITERS.stream()
        .map(
            mark ->
                new HeaderLine(offset, mark, DelimitedTable.columnNames(ahead.get(offset), mark)))
        .filter(line -> CatalogColumns.hasFileColumn(line.names))
        .toList();
  }

  /** Returns the column names in lower case. */
  List<String> header() {
    return header;
  }

  /** Returns the next row that is whole and not empty, if there is one. */
  Optional<TableRow> next() {
    Optional<TableRow> row = Optional.empty();
    while (row.isEmpty() && hasLine(0)) {
      row = readRow();
    }
    return row;
  }

  private Optional<TableRow> readRow() {
    String text = ahead.get(0);
    int length = 1;
    boolean isWhole = !text.contains("\"") || wholeRow.matcher(text).matches();
    while (!isWhole
        && length < MAX_LINES_AHEAD
        && hasLine(length)
        && !DATA_ROW.matcher(ahead.get(length)).lookingAt()) {
      if (ahead.get(length++).contains("\"")) {
        text = String.join("\n", ahead.subList(0, length));
        isWhole = wholeRow.matcher(text).matches();
      }
    }
    long number = rowNumber++;
    ahead.subList(0, isWhole ? length : 1).clear();
    if (!isWhole) {
      warnings.add(
          "Row "
              + number
              + " has a quotation mark that is never closed, and was left out. Close or remove it");
      return Optional.empty();
    }
    return DelimitedTable.parse(text, delimiter, number).stream().findFirst();
  }

  private boolean hasLine(int offset) {
    while (ahead.size() <= offset && lines.hasNext()) {
      ahead.add(lines.next());
    }
    return offset < ahead.size();
  }

  private void skipRows(int count) {
    ahead.subList(0, count).clear();
    rowNumber += count;
  }
}
