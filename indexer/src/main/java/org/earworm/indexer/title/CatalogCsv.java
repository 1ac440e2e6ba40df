package org.earworm.indexer.title;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.util.IOSupplier;
import org.earworm.files.ControlCharacters;
import org.earworm.files.DelimitedTable;
import org.earworm.files.DelimitedTable.TableRow;
import org.earworm.files.TextFiles;
import org.earworm.indexer.title.PackedRows.PackedRow;
import org.earworm.melody.BadInputException;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.symbolic.ScoreFormat;
import org.earworm.symbolic.score.ParseWarnings;
import org.earworm.symbolic.score.SongFields;
import org.earworm.symbolic.score.TitleAndArtist;

/**
 * A {@code catalog.csv}: the titles, artists, links and other fields of the files in and below its
 * folder.
 */
public final class CatalogCsv {
  public static final String NAME = "catalog.csv";
  public static final int MAX_MEGABYTES = 256;

  private static final Pattern EXTENSION = Pattern.compile("\\.\\w+$");

  /** What one row of a catalog says. Empty cells give empty strings. */
  public record CatalogRow(
      TitleAndArtist names, String link, Optional<SongOrigin> origin, SongFields fields) {
    static final CatalogRow NONE =
        new CatalogRow(TitleAndArtist.NONE, "", Optional.empty(), SongFields.NONE);

    /** Returns a copy with empty cells filled from {@code fallback}. */
    CatalogRow orElse(CatalogRow fallback) {
      return new CatalogRow(
          names.orElse(fallback.names),
          link.isEmpty() ? fallback.link : link,
          origin.or(fallback::origin),
          fields.orElse(fallback.fields));
    }
  }

  private final CatalogColumns columns;
  private final ParseWarnings warnings;

  /** The rows by lower-case path. */
  private final PackedRows rows = new PackedRows();

  /** The numbers of the rows that have matched a file, or that repeat another. */
  private final BitSet settledRows = new BitSet();

  private CatalogCsv(
      CatalogRowReader reader, String folder, long maxBytes, ParseWarnings warnings) {
    this.warnings = warnings;
    columns = new CatalogColumns(reader.header(), warnings);
    for (Optional<TableRow> row = reader.next(); row.isPresent(); row = reader.next()) {
      if (columns.check(row.get(), warnings)) {
        String cell = DelimitedTable.path(row.get().cell(columns.file));
        String path = cell.startsWith(folder + "/") ? cell.substring(folder.length() + 1) : cell;
        rows.add(key(path), path, row.get(), columns.file);
      }
      if (rows.heapBytes() > maxBytes) {
        throw new OutOfMemoryError("the catalog would leave no memory for the songs");
      }
    }
    rows.sort();
    settleRepeatedRows();
  }

  /** Like {@link #read}, for a catalog that is in memory, and the only one there. */
  public static CatalogCsv parse(byte[] file, String folder) {
    try {
      return read(() -> new ByteArrayInputStream(file), folder, 0);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /**
   * Reads a catalog.
   *
   * @param file is opened several times
   * @param folder the absolute path of the catalog's folder, which is stripped from rows that start
   *     with it
   * @param heldBytes the {@link #heapBytes} of the other catalogs in use
   * @throws BadInputException if the file is not a valid table, or has no header
   * @throws OutOfMemoryError if the catalogs together would take over half of the heap
   */
  public static CatalogCsv read(IOSupplier<InputStream> file, String folder, long heldBytes)
      throws IOException {
    ParseWarnings warnings = new ParseWarnings();
    long maxBytes = Runtime.getRuntime().maxMemory() / 2 - heldBytes;
    Charset charset;
    try (InputStream in = file.get();
        InputStream start = file.get()) {
      charset = TextFiles.charsetOf(in);
      ControlCharacters.requireText(new String(start.readNBytes(ScoreFormat.START_BYTES), charset));
    }
    if (!charset.name().startsWith("UTF")) {
      warnings.add("It is not in UTF-8, and was read as " + charset);
    }
    try (BufferedReader in = new BufferedReader(new InputStreamReader(file.get(), charset))) {
      Iterator<String> lines = in.lines().map(ControlCharacters::removeFrom).iterator();
      return new CatalogCsv(new CatalogRowReader(lines, warnings), folder, maxBytes, warnings);
    }
  }

  /** Returns about how much memory the rows take. */
  public long heapBytes() {
    return rows.heapBytes();
  }

  private void settleRepeatedRows() {
    String key = "";
    Map<String, PackedRow> caseVariants = new HashMap<>();
    for (Iterator<PackedRow> all = rows.all().iterator(); all.hasNext(); ) {
      PackedRow row = all.next();
      if (!row.key().equals(key)) {
        key = row.key();
        caseVariants = new HashMap<>();
      }
      PackedRow first = caseVariants.putIfAbsent(row.path(), row);
      if (first != null) {
        settledRows.set(row.number());
        if (!columns.read(first.cells()).equals(columns.read(row.cells()))) {
          warnings.add(
              "Rows "
                  + first.number()
                  + " and "
                  + row.number()
                  + " name the same file, and the first was used");
        }
      }
    }
  }

  static String key(String path) {
    return DelimitedTable.path(path).toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the rows for a file, and marks them as used. If no row has the exact path, a row
   * without the extension or without the folders matches.
   *
   * @param path the file's path relative to the catalog's folder
   * @param existsInCatalogFolder tests whether a file name exists in the catalog's own folder
   */
  public synchronized CatalogListing listingFor(
      String path, Predicate<String> existsInCatalogFolder) {
    SortedMap<String, PackedRow> found = find(path);
    String name = path.substring(path.lastIndexOf('/') + 1);
    String stem = EXTENSION.matcher(path).replaceFirst("");
    if (found.isEmpty() && rows.withKey(key(stem)).findAny().isPresent()) {
      found = find(stem);
    }
    if (found.isEmpty() && !find(name).isEmpty() && !existsInCatalogFolder.test(name)) {
      found = find(name);
      PackedRow row = found.get("");
      if (row != null && settledRows.get(row.number())) {
        warnings.add(
            "Row " + row.number() + " fits several files, and names them all. Give its folder too");
      }
    }
    SortedMap<String, Supplier<CatalogRow>> listed = new TreeMap<>();
    // An archive may have very many rows, so each leaves one map as it enters the other.
    for (var entries = found.entrySet().iterator(); entries.hasNext(); entries.remove()) {
      Map.Entry<String, PackedRow> entry = entries.next();
      PackedRow row = entry.getValue();
      settledRows.set(row.number());
      listed.put(entry.getKey(), () -> columns.read(row.cells()));
    }
    return new CatalogListing(listed);
  }

  /**
   * Returns the rows for a path and for the songs inside it, by what follows the path. Of several,
   * the first in the path's own case wins, or else the first.
   */
  private SortedMap<String, PackedRow> find(String path) {
    String exact = DelimitedTable.path(path);
    String key = key(path);
    SortedMap<String, PackedRow> found = new TreeMap<>();
    Stream.of(
            rows.withKey(key),
            rows.between(key + '#', key + '$'),
            rows.between(key + '/', key + '0'))
        .flatMap(range -> range)
        .forEach(
            row ->
                found.merge(
                    row.key().substring(key.length()),
                    row,
                    (first, later) ->
                        !first.path().startsWith(exact) && later.path().startsWith(exact)
                            ? later
                            : first));
    return found;
  }

  /** Returns the warnings from parsing and from lookups so far. */
  public synchronized List<String> warnings() {
    return warnings.list();
  }

  /** Returns a warning about the rows that have matched no file, if there are any. */
  public synchronized Optional<String> unusedRowsWarning() {
    long others = unusedRows().count() - 1;
    return unusedRows()
        .min(Comparator.comparingInt(PackedRow::number))
        .map(
            first ->
                "Row "
                    + first.number()
                    + " names no file that is here: \""
                    + TitleAndArtist.oneLine(first.path())
                    + "\"."
                    + (others == 0 ? "" : " Nor do " + others + " more."));
  }

  private Stream<PackedRow> unusedRows() {
    return rows.all().filter(row -> !settledRows.get(row.number()));
  }
}
