package org.earworm.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.earworm.melody.BadInputException;

/**
 * A table delimited by tabs, semicolons or commas, possibly with a title or notes above its header.
 *
 * @param header the column names in lower case
 * @param rows the non-empty rows
 */
public record DelimitedTable(List<String> header, List<TableRow> rows) {
  /** The Markdown code fence, which often trails a pasted table. */
  private static final String CODE_FENCE = "```";

  private static final Pattern SPACE = Pattern.compile("\\h");

  /** The delimiters, in the order in which they are tried. */
  public static final List<String> DELIMITERS = List.of("\t", ";", ",");

  /** A row, with the row number that a spreadsheet would show. */
  public record TableRow(long number, List<String> cells) {
    /** Returns a trimmed cell, or an empty string if the row or the table lacks the column. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? trimmed(cells.get(column)) : "";
    }
  }

  /**
   * Parses the table that starts at the first line accepted by {@code isHeader}, if there is one.
   *
   * @throws BadInputException if a quotation mark is never closed
   */
  public static Optional<DelimitedTable> find(String text, Predicate<List<String>> isHeader) {
    List<String> lines = text.lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      for (String delimiter : DELIMITERS) {
        if (isHeader.test(columnNames(lines.get(line), delimiter))) {
          List<TableRow> rows =
              parse(String.join("\n", lines.subList(line, lines.size())), delimiter, line + 1L);
          return Optional.of(
              new DelimitedTable(columnNames(rows.get(0).cells()), rows.subList(1, rows.size())));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the non-empty rows of a text.
   *
   * @throws BadInputException if a quotation mark is never closed
   */
  public static List<TableRow> parse(String table, String delimiter, long firstRow) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setTrailingData(true)
            .setIgnoreSurroundingSpaces(!delimiter.equals("\t"))
            .get();
    try (CSVParser parser =
        CSVParser.builder()
            .setCharSequence(table)
            .setFormat(format)
            .setRecordNumber(firstRow)
            .get()) {
      return parser.stream()
          .filter(
              record ->
                  !List.of("", CODE_FENCE).contains(trimmed(String.join("", record.values()))))
          .map(record -> new TableRow(record.getRecordNumber(), record.toList()))
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "The table has a quotation mark that is never closed. Close or remove it.", e);
    }
  }

  /** Returns the column names that a line would give, without regard to quotation marks. */
  public static List<String> columnNames(String line, String delimiter) {
    return columnNames(List.of(line.replace("\"", "").split(delimiter, -1)));
  }

  public static List<String> columnNames(List<String> cells) {
    return cells.stream().map(cell -> trimmed(cell).toLowerCase(Locale.ROOT)).toList();
  }

  private static String trimmed(String cell) {
    return SPACE.matcher(cell).replaceAll(" ").strip();
  }

  /** Normalises a path for comparison: forward slashes, no leading {@code ./}, and NFC. */
  public static String path(String cell) {
    String plain = trimmed(cell).replace('\\', '/');
    return Normalizer.normalize(
        plain.startsWith("./") ? plain.substring(2) : plain, Normalizer.Form.NFC);
  }
}
