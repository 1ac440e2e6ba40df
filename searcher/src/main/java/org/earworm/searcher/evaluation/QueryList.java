package org.earworm.searcher.evaluation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.earworm.files.DelimitedTable;
import org.earworm.files.TextFiles;
import org.earworm.melody.BadInputException;

/** Reads a table of query files and the songs that they should find. */
public final class QueryList {
  private static final int MAX_MEGABYTES = 16;
  private static final String QUERY = "query";
  private static final String SOURCE = "source";
  private static final String TITLE = "title";

  /** A query file and its song. The title is empty if the list has no such column. */
  public record QueryListRow(Path query, String source, String title) {}

  private QueryList() {}

  public static List<QueryListRow> read(Path list) throws IOException {
    DelimitedTable table =
        DelimitedTable.find(
                TextFiles.read(list, MAX_MEGABYTES),
                names -> names.containsAll(List.of(QUERY, SOURCE)))
            .orElseThrow(QueryList::badHeader);
    int query = column(table.header(), QUERY);
    int source = column(table.header(), SOURCE);
    int title = table.header().indexOf(TITLE);
    if (table.rows().isEmpty()) {
      throw new BadInputException("The list has no queries. Add a row for each below the header.");
    }
    return table.rows().stream()
        .map(
            row ->
                new QueryListRow(
                    resolve(list, cell(row, query)),
                    DelimitedTable.path(cell(row, source)),
                    title < 0 ? "" : row.cell(title)))
        .toList();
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

  private static String cell(DelimitedTable.TableRow row, int column) {
    if (row.cell(column).isEmpty()) {
      throw new BadInputException(
          "Row "
              + row.number()
              + " lacks its query or its source. Give both, divided as in the header.");
    }
    return row.cells().get(column);
  }

  /**
   * Resolves a cell's path against the list's folder, whether the file's name uses composed or
   * decomposed accents.
   */
  private static Path resolve(Path list, String cell) {
    String name = DelimitedTable.path(cell);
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
