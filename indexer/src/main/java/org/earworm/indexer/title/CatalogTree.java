package org.earworm.indexer.title;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.earworm.indexer.file.FileBytes;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.file.Location;
import org.earworm.melody.BadInputException;

/** The catalogs in a tree of folders. Each is read when it is first needed. For one thread. */
public final class CatalogTree {
  private static final List<String> SPELLINGS =
      List.of(Catalog.NAME, "Catalog.csv", "CATALOG.CSV", "catalog.CSV", "Catalog.CSV");

  private record Found(Location file, Optional<Catalog> catalog, String fault) {}

  private final Map<Location, Optional<Found>> folders = new TreeMap<>();

  /**
   * What the catalogs from a file's folder up to a top one say of it, the nearest first; empty if
   * one of them cannot be read.
   */
  public Optional<Listing> about(Location file, Location top) {
    Listing listing = Listing.NONE;
    Location folder = file;
    do {
      folder = folder.parent();
      Optional<Found> found = folders.computeIfAbsent(folder, CatalogTree::look);
      if (found.isPresent()) {
        if (found.get().catalog().isEmpty()) {
          return Optional.empty();
        }
        Location here = folder;
        listing =
            listing.orElse(
                found
                    .get()
                    .catalog()
                    .get()
                    .about(
                        file.below(folder),
                        name -> Files.exists(here.path().resolve(file.path().getFileName()))));
      }
    } while (!folder.equals(top));
    return Optional.of(listing);
  }

  private static Optional<Found> look(Location folder) {
    return SPELLINGS.stream()
        .map(folder.path()::resolve)
        .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .map(
            file -> {
              try {
                Catalog catalog =
                    Catalog.parse(FileBytes.read(file, Catalog.MAX_MEGABYTES), folder.toString());
                return new Found(Location.of(file), Optional.of(catalog), "");
              } catch (BadInputException | IOException e) {
                return new Found(Location.of(file), Optional.empty(), FileErrors.explain(e));
              }
            });
  }

  /**
   * What was wrong with the catalogs, a line for each fault.
   *
   * @param walked whether all the files below a folder have been asked about
   */
  public List<String> warnings(Predicate<Location> walked) {
    List<String> lines = new ArrayList<>();
    folders.forEach(
        (folder, looked) ->
            looked.ifPresent(
                found -> {
                  List<String> faults =
                      new ArrayList<>(
                          found
                              .catalog()
                              .map(Catalog::warnings)
                              .orElse(List.of("It was not used. " + found.fault())));
                  found
                      .catalog()
                      .filter(unused -> walked.test(folder))
                      .flatMap(Catalog::unused)
                      .ifPresent(faults::add);
                  faults.forEach(fault -> lines.add(found.file() + ": " + fault));
                }));
    return lines;
  }
}
