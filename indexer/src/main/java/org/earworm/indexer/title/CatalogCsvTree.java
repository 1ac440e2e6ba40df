package org.earworm.indexer.title;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.earworm.files.FileBytes;
import org.earworm.files.FileErrors;
import org.earworm.index.manifest.ContentHash;
import org.earworm.index.manifest.FileLocation;
import org.earworm.melody.BadInputException;

/** Finds and lazily reads the catalogs in a folder tree. Not thread-safe. */
public final class CatalogCsvTree {
  private static final List<String> FILE_NAMES =
      List.of(CatalogCsv.NAME, "Catalog.csv", "CATALOG.CSV", "catalog.CSV", "Catalog.CSV");

  private static final String OUT_OF_MEMORY =
      "Java has too little memory for it. Give it more, as in: JAVA_OPTS=-Xmx2g";

  private record CatalogFile(
      FileLocation file, String id, Optional<CatalogCsv> catalog, String error) {
    CatalogFile failed(String cause) {
      return new CatalogFile(file, id, Optional.empty(), cause);
    }
  }

  private final Map<FileLocation, Optional<CatalogFile>> folders = new TreeMap<>();
  private long heldBytes;

  /**
   * Returns a file's rows from the readable catalogs in its folder and each ancestor up to {@code
   * root}. Nearer catalogs take precedence.
   */
  public CatalogListing lookUp(FileLocation file, FileLocation root) {
    CatalogListing listing = CatalogListing.NONE;
    List<String> sources = new ArrayList<>();
    List<String> unreadable = new ArrayList<>();
    FileLocation folder = file;
    do {
      folder = folder.parent();
      CatalogFile catalogFile = folders.computeIfAbsent(folder, this::load).orElse(null);
      if (catalogFile != null) {
        Optional<CatalogListing> rows = rowsFor(file, folder, catalogFile);
        if (rows.isEmpty()) {
          unreadable.add(catalogFile.id());
        } else if (!rows.get().rows().isEmpty()) {
          sources.add(catalogFile.id());
          listing = listing.orElse(rows.get());
        }
      }
    } while (!folder.equals(root));
    return new CatalogListing(listing.rows(), List.copyOf(sources), List.copyOf(unreadable));
  }

  /** The rows for one archive may take more memory than the whole catalog did. */
  private Optional<CatalogListing> rowsFor(
      FileLocation file, FileLocation folder, CatalogFile catalogFile) {
    try {
      return catalogFile
          .catalog()
          .map(
              catalog ->
                  catalog.listingFor(
                      file.relativeTo(folder),
                      name -> Files.exists(folder.path().resolve(file.path().getFileName()))));
    } catch (OutOfMemoryError e) {
      folders.put(folder, Optional.of(catalogFile.failed(OUT_OF_MEMORY)));
      return Optional.empty();
    }
  }

  private Optional<CatalogFile> load(FileLocation folder) {
    return FILE_NAMES.stream()
        .map(folder.path()::resolve)
        .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .map(file -> load(file, folder));
  }

  private CatalogFile load(Path path, FileLocation folder) {
    FileLocation file = FileLocation.of(path);
    String id = ContentHash.ofText(folder.uri());
    try {
      FileErrors.requireFile(path);
      FileBytes.requireSize(Files.size(path), CatalogCsv.MAX_MEGABYTES);
      CatalogCsv catalog =
          CatalogCsv.read(() -> Files.newInputStream(path), folder.toString(), heldBytes);
      heldBytes += catalog.heapBytes();
      return new CatalogFile(file, id, Optional.of(catalog), "");
    } catch (BadInputException | IOException | UncheckedIOException e) {
      return new CatalogFile(file, id, Optional.empty(), FileErrors.explain(e));
    } catch (OutOfMemoryError e) {
      return new CatalogFile(file, id, Optional.empty(), OUT_OF_MEMORY);
    }
  }

  /**
   * Returns one line for each problem found in the catalogs.
   *
   * @param fullyWalked tests whether every file below a folder has been looked up; only then are
   *     unused rows reported
   */
  public List<String> warnings(Predicate<FileLocation> fullyWalked) {
    List<String> lines = new ArrayList<>();
    folders.forEach(
        (folder, loaded) ->
            loaded.ifPresent(
                catalogFile -> {
                  List<String> messages =
                      new ArrayList<>(
                          catalogFile
                              .catalog()
                              .map(CatalogCsv::warnings)
                              .orElse(List.of("It was not used. " + catalogFile.error())));
                  catalogFile
                      .catalog()
                      .filter(unused -> fullyWalked.test(folder))
                      .flatMap(CatalogCsv::unusedRowsWarning)
                      .ifPresent(messages::add);
                  messages.forEach(message -> lines.add(catalogFile.file() + ": " + message));
                }));
    return lines;
  }
}
