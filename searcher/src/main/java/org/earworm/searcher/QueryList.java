package org.earworm.searcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.earworm.indexer.file.TextFiles;
import org.earworm.melody.BadInputException;

/** Reads a table of query files and the songs that they should find. */
final class QueryList {
  private static final int MAX_MEGABYTES = 16;
  private static final String QUERY = "query";
  private static final String SOURCE = "source";

  /** What ends a table that was copied out of Markdown. */
  private static final String FENCE = "```";

  /** A query file, and the source of its song. */
  record Row(Path query, String source) {}

  private QueryList() {}

  static List<Row> read(Path list) throws IOException {
    List<CSVRecord> records = fromHeaderOn(TextFiles.read(list, MAX_MEGABYTES).lines().toList());
    List<String> header = names(records.get(0).stream());
    int query = column(header, QUERY);
    int source = column(header, SOURCE);
    List<Row> rows = new ArrayList<>();
    for (CSVRecord record : records.subList(1, records.size())) {
      String content = trimmed(String.join("", record.values()));
      if (!content.isEmpty() && !content.equals(FENCE)) {
        rows.add(new Row(resolve(list, cell(record, query)), normalised(cell(record, source))));
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException("The list has no queries. Add a row for each below the header.");
    }
    return rows;
  }

  /** A path in the form in which paths are compared. */
  static String normalised(String path) {
    String plain = trimmed(path).replace('\\', '/').replaceFirst("^\\./", "");
    return Normalizer.normalize(plain, Normalizer.Form.NFC);
  }

  /** The table, without any title or notes that stand above it. */
  private static List<CSVRecord> fromHeaderOn(List<String> lines) throws IOException {
    for (int line = 0; line < lines.size(); line++) {
      for (String delimiter : List.of("\t", ";", ",")) {
        String[] cells = lines.get(line).replace("\"", "").split(delimiter, -1);
        if (names(Stream.of(cells)).containsAll(List.of(QUERY, SOURCE))) {
          return parse(String.join("\n", lines.subList(line, lines.size())), delimiter, line + 1);
        }
      }
    }
    throw badHeader();
  }

  private static List<CSVRecord> parse(String table, String delimiter, int firstRow)
      throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setTrailingData(true)
            .get();
    try (CSVParser parser =
        CSVParser.builder()
            .setCharSequence(table)
            .setFormat(format)
            .setRecordNumber(firstRow)
            .get()) {
      return parser.getRecords();
    } catch (UncheckedIOException e) {
      throw new BadInputException(
          "The list has a quotation mark that is never closed. Close or remove it.", e);
    }
  }

  private static List<String> names(Stream<String> cells) {
    return cells.map(cell -> trimmed(cell).toLowerCase(Locale.ROOT)).toList();
  }

  private static int column(List<String> header, String name) {
    if (Collections.frequency(header, name) != 1) {
      throw badHeader();
    }
    return header.indexOf(name);
  }

  private static BadInputException badHeader() {
    return new BadInputException(
        "The list's header must name one \"query\" and one \"source\" column, with a tab between.");
  }

  private static String cell(CSVRecord record, int column) {
    if (column >= record.size() || trimmed(record.get(column)).isEmpty()) {
      throw new BadInputException(
          "Row "
              + record.getRecordNumber()
              + " lacks its query or its source. Give both, divided as in the header.");
    }
    return record.get(column);
  }

  private static String trimmed(String cell) {
    return cell.replaceAll("\\h", " ").strip();
  }

  /** The file that a cell names, whichever way its accents are composed. */
  private static Path resolve(Path list, String cell) {
    String name = normalised(cell);
    try {
      return Stream.of(cell, Normalizer.normalize(name, Normalizer.Form.NFD))
          .map(list::resolveSibling)
          .filter(Files::exists)
          .findFirst()
          .orElse(list.resolveSibling(name));
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "A query's name cannot be written in this locale. Set LC_ALL=C.UTF-8.", e);
    }
  }
}
