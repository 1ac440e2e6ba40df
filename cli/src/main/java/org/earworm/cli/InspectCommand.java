package org.earworm.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.earworm.files.FileErrors;
import org.earworm.index.manifest.FileLocation;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.indexer.title.CatalogCsvTree;
import org.earworm.indexer.title.CatalogListing;
import org.earworm.melody.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code inspect} command: shows what is parsed from a file and how its melody is selected. */
@Command(
    name = "inspect",
    description = "Shows what is read from a file, which part is taken for the melody, and why.",
    sortOptions = false,
    sortSynopsis = false)
final class InspectCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A score, a recording, or a zip of those.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--json", description = "Print a JSON object for each file.")
  private boolean json;

  private final Terminal terminal;
  private final CatalogCsvTree catalogs = new CatalogCsvTree();

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    boolean allSucceeded = true;
    for (String file : files) {
      allSucceeded &= terminal.tryRun("file", file, json, () -> inspect(file));
    }
    catalogs.warnings(folder -> false).forEach(terminal::warn);
    return allSucceeded ? 0 : 1;
  }

  private void inspect(String file) throws IOException {
    FileErrors.requireFile(Path.of(file));
    FileLocation location = FileLocation.real(Path.of(file));
    CatalogListing listing = catalogs.lookUp(location, FileLocation.ROOT);
    List<InspectionReport> songs =
        SongFileReader.read(Path.of(file), location.name(), listing, InspectionReport::of);
    InspectionReport first =
        songs.stream()
            .filter(song -> song.error().isEmpty())
            .findFirst()
            .orElseThrow(() -> new BadInputException(songs.get(0).error()));
    if (!json) {
      songs.forEach(
          song ->
              song.lines(songs.size() == 1 ? file : file + song.position())
                  .forEach(terminal::print));
      return;
    }
    JsonObject line = first.json(file);
    if (songs.size() > 1) {
      JsonArray allSongs = new JsonArray();
      songs.forEach(song -> allSongs.add(song.json(file + song.position())));
      line.add("songs", allSongs);
    }
    terminal.printJson(line);
  }
}
