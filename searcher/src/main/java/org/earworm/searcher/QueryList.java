package org.earworm.searcher;

import java.util.stream.IntStream;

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

  /** A query file, and the source of its song. */
  record Row(Path query, String source) {}

  private QueryList() {}

  static List<Row> read(Path list) throws IOException {
    String text = TextFiles.read(list, MAX_MEGABYTES);
    List<String> lines = text.lines().toList();
    int headerLine = IntStream.range(0, lines.size()).filter(line -> isHeader(lines.get(line))).findFirst().orElseThrow(QueryList::noHeader);
    List<CSVRecord> records = records(lines.subList(headerLine, lines.size()), headerLine + 1);
    List<String> header = records.get(0).stream().map(name -> trimmed(name).toLowerCase(Locale.ROOT)).toList();
    int query = column(header, "query");
    int source = column(header, "source");
    List<Row> rows = new ArrayList<>();
    for (CSVRecord record : records.subList(1, records.size())) {
      if (!record.stream().allMatch(cell -> trimmed(cell).matches("`*"))) {
        rows.add(new Row(resolve(list, cell(record, query)), normalised(cell(record, source))));
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException("The list has no queries. Add a row for each below the header.");
    }
    return rows;
  }

  /** A title or notes may stand above the header. */
  private static boolean isHeader(String line) {
    return Stream.of(line.toLowerCase(Locale.ROOT).replace("\"", "").split("[\t,;]", -1)).map(QueryList::trimmed).toList().containsAll(List.of("query", "source"));
  }

  /** The rows from the header on, divided as it is: by tabs, or as a spreadsheet saves them. */
  private static List<CSVRecord> records(List<String> lines, int firstNumber) throws IOException {
    String header = lines.get(0);
    char delimiter = header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.builder().setCharSequence(String.join("\n", lines)).setFormat(format).setRecordNumber(firstNumber).get()) {
      return parser.getRecords();
    } catch (UncheckedIOException e) {
      throw new BadInputException(
          "The list has a quotation mark that is never closed. Close or remove it.", e);
    }
  }

  private static int column(List<String> header, String name) {
    if (Collections.frequency(header, name) != 1) {
      throw noHeader();
    }
    return header.indexOf(name);
  }

  private static BadInputException noHeader() {
    return new BadInputException("The list's header must name one \"query\" and one \"source\" column, with a tab between.");
  }

  private static String trimmed(String cell) {
    return cell.replaceAll("\\h", " ").strip();
  }

  private static String cell(CSVRecord record, int column) {
    String cell =
        column < record.size() ? record.get(column).replaceFirst("^[\\s\\h]++", "").replaceFirst("(?<![\\s\\h])[\\s\\h]++$", "") : "";
    if (cell.isEmpty()) {
      throw new BadInputException(
          "Row "
              + record.getRecordNumber()
              + " lacks its query or its source. Give both, divided as in the header.");
    }
    return cell.replace('\\', '/');
  }

  /** The file that a cell names, whichever way its accents are composed. */
  private static Path resolve(Path list, String cell) {
    try {
      return Stream.of(cell, normalised(cell), Normalizer.normalize(normalised(cell), Normalizer.Form.NFD))
          .map(list::resolveSibling)
          .filter(Files::exists)
          .findFirst()
          .orElse(list.resolveSibling(cell));
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "A query's name cannot be written in this locale. Set LC_ALL=C.UTF-8.", e);
    }
  }

  /** A source in the form in which sources are compared. */
  static String normalised(String source) {
    return Normalizer.normalize(trimmed(source).replaceFirst("^\\./", ""), Normalizer.Form.NFC);
  }
}
