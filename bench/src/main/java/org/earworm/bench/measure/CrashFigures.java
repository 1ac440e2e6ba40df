package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.index.lucene.IndexStats;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.indexer.Indexer;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/**
 * Checks that an index survives when a run that adds, updates and removes songs is killed or fills
 * the disk. Also checks a second writer and concurrent searches.
 */
public final class CrashFigures {
  private static final int KILLS = 50;
  private static final int DISK_SIZES = 10;

  /**
   * Indexes the songs in $4 into a copy of index $3 on a tmpfs of $1 bytes mounted at $2. Then
   * copies the index back to $3 in whatever state it was left.
   */
  private static final String ON_SMALL_DISK =
      """
      mount -t tmpfs -o size="$1" none "$2" && cp -r "$3" "$2/index" || exit
      ./earworm index "$4" --index "$2/index"
      rm -r "$3" && cp -r "$2/index" "$3"
      """;

  private final Path scratch;
  private final Path songs;
  private final Path baseIndex;
  private final Map<SongMetadata, List<Melody>> before;
  private final Map<SongMetadata, List<Melody>> after;
  private final long runMillis;

  private CrashFigures(BenchmarkIndexes catalogs) throws IOException {
    scratch = catalogs.scratch();
    songs = Files.createDirectory(scratch.resolve("changing"));
    List<Path> files =
        DataFiles.find(ArrangementCorpus.folder(catalogs.data()).resolve("pop"), ".mid");
    for (int i = 0; i < 200; i++) {
      Files.copy(files.get(i), songs.resolve(i + ".mid"));
    }
    baseIndex = catalogs.index("before", songs);
    before = readSongs(baseIndex);
    for (int i = 0; i < 200; i++) {
      Files.deleteIfExists(songs.resolve(i / 4 + ".mid"));
      Files.copy(
          files.get(200 + i),
          songs.resolve((150 + i) + ".mid"),
          StandardCopyOption.REPLACE_EXISTING);
    }
    ExternalPrograms.run("./earworm", "--version");
    Path completed = copyOfBase();
    long start = System.nanoTime();
    startIndexing(completed).onExit().join();
    runMillis = (System.nanoTime() - start) / 1_000_000;
    after = readSongs(completed);
  }

  public static Map<String, Double> measure(BenchmarkIndexes catalogs)
      throws IOException, InterruptedException {
    CrashFigures bench = new CrashFigures(catalogs);
    return Map.of(
        "kills of 50 that leave a whole index, and a next run", bench.countSurvivedKills(),
        "full disks of 10 that do, with a message", bench.countSurvivedFullDisks(),
        "a second writer is told", bench.rejectsSecondWriter() ? 1.0 : 0,
        "searches during a run that answer", bench.searchDuringRun());
  }

  private double countSurvivedKills() throws IOException, InterruptedException {
    Random random = new Random(1);
    int survived = 0;
    for (int kills = 0; kills < KILLS; ) {
      Path index = copyOfBase();
      Process process = startIndexing(index);
      if (!process.waitFor(random.nextLong(runMillis), TimeUnit.MILLISECONDS)) {
        process.destroyForcibly().waitFor();
        kills++;
        survived += recovers(index) ? 1 : 0;
      }
    }
    return survived;
  }

  /**
   * Returns how many runs on a full disk report the error and recover. The disk sizes range from
   * one that the old index fills to one that runs out in the last merge.
   */
  private double countSurvivedFullDisks() throws IOException {
    long minBytes = IndexStats.of(baseIndex).bytes() + 100_000;
    int survived = 0;
    for (int disk = 0; disk < DISK_SIZES; disk++) {
      Path index = copyOfBase();
      String size = String.valueOf(minBytes + 2 * minBytes * disk / DISK_SIZES);
      String mount = Files.createTempDirectory(scratch, "disk").toString();
      String output =
          ExternalPrograms.run(
              "unshare",
              "-rm",
              "sh",
              "-c",
              ON_SMALL_DISK,
              "sh",
              size,
              mount,
              index.toString(),
              songs.toString());
      survived += output.contains("could not be written") && recovers(index) ? 1 : 0;
    }
    return survived;
  }

  private boolean rejectsSecondWriter() throws IOException {
    LuceneUpdate firstWriter = LuceneUpdate.begin(baseIndex);
    try (firstWriter) {
      return ExternalPrograms.runIgnoringStatus(
              "./earworm", "index", songs.toString(), "--index", baseIndex.toString())
          .contains("Another run is writing");
    }
  }

  /**
   * Returns the fraction of searches that succeed during an indexing run. Each reopens the index,
   * as a command would.
   */
  private double searchDuringRun() throws IOException {
    Path index = copyOfBase();
    Process process = startIndexing(index);
    int searches = 0;
    int answered = 0;
    for (; process.isAlive(); searches++) {
      try (MelodySearcher searcher = MelodySearcher.open(index)) {
        answered += searcher.search(Query.parsons("*RURURDDRDRDRD"), 1, 20).size();
      } catch (BadInputException e) {
        System.out.println(e.getMessage());
      }
    }
    return answered / (double) searches;
  }

  /**
   * Returns whether the index holds exactly the old or the new songs, and a further run completes
   * the update.
   */
  private boolean recovers(Path index) throws IOException {
    boolean consistent = List.of(before, after).contains(readSongs(index));
    Indexer.index(List.of(songs), index, (done, files) -> {});
    return consistent && readSongs(index).equals(after);
  }

  private Process startIndexing(Path index) throws IOException {
    return new ProcessBuilder("./earworm", "index", songs.toString(), "--index", index.toString())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  private Path copyOfBase() throws IOException {
    Path copy = Files.createTempDirectory(scratch, "index");
    ExternalPrograms.run("cp", "-r", baseIndex + "/.", copy.toString());
    return copy;
  }

  private static Map<SongMetadata, List<Melody>> readSongs(Path folder) throws IOException {
    try (SongIndex index = SongIndex.open(folder)) {
      return index.songs().collect(Collectors.toMap(StoredSong::metadata, StoredSong::lines));
    }
  }
}
