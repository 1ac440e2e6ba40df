package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.files.TextFiles;
import org.earworm.indexer.source.ParsedSong;
import org.earworm.indexer.source.SongFileReader;
import org.earworm.indexer.title.CatalogListing;

/**
 * Compares the titles of 200 MIDI files with model-labelled verdicts. A title that has changed
 * since its verdict counts as not acceptable.
 */
public final class TitleFigures {
  private TitleFigures() {}

  public static Map<String, Double> measure(Path data) throws IOException {
    List<String> verdicts = new ArrayList<>();
    for (String line : TextFiles.resourceLines(TitleFigures.class, "titles.tsv")) {
      String[] cells = line.split("\t", -1);
      String title =
          SongFileReader.read(
                  ArrangementCorpus.folder(data).resolve(cells[0]),
                  cells[0],
                  CatalogListing.NONE,
                  song -> song instanceof ParsedSong.ReadSong read ? read.label().title() : "")
              .get(0);
      if (!title.equals(cells[1])) {
        System.out.println(cells[0] + " is now shown as: " + title);
      }
      verdicts.add(title.equals(cells[1]) || !cells[2].equals("acceptable") ? cells[2] : "changed");
    }
    double acceptable = Collections.frequency(verdicts, "acceptable");
    return Map.of(
        "acceptable", acceptable / verdicts.size(),
        "acceptable, of the files that hold a title",
            acceptable / (verdicts.size() - Collections.frequency(verdicts, "none available")),
        "an instrument or a placeholder",
            Collections.frequency(verdicts, "placeholder") / (double) verdicts.size());
  }
}
