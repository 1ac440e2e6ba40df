package org.earworm.indexer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.earworm.indexer.file.FileBytes;
import org.earworm.indexer.file.FileErrors;
import org.earworm.indexer.midi.MidiReader;
import org.earworm.indexer.score.Arrangement;
import org.earworm.indexer.store.Entry;
import org.earworm.indexer.store.IndexUpdate;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;

/** Puts folders of MIDI files into an index. */
public final class Indexer {

  /** Files are read on all cores, this many at a time. */
  private static final int BATCH = 128;

  /** A file that was left out, and why, in one line. */
  public record Skipped(Path file, String cause) {}

  /** What a run did. */
  public record Summary(int songs, List<Skipped> skipped) {}

  /** Told how far a run has come, on the thread that started it. */
  public interface Progress {
    void update(int filesDone, int files);
  }

  private sealed interface Outcome {}

  private record Read(Entry entry) implements Outcome {}

  private record Refused(Skipped skipped) implements Outcome {}

  private Indexer() {}

  /**
   * Indexes files and folders. Each takes the place of what the index held from that same path, and
   * songs from other paths stay. A path that yields no song removes nothing. If the run fails, the
   * index stays as it was.
   *
   * @throws BadInputException if no song is found, or the index cannot be used
   */
  public static Summary index(List<Path> paths, Path indexFolder, Progress progress)
      throws IOException {
    List<Skipped> skipped = new ArrayList<>();
    List<SongFile> files = new ArrayList<>();
    for (Path path : paths) {
      files.addAll(SongFile.below(path, skipped));
    }
    if (files.isEmpty()) {
      throw nothingFound(skipped);
    }
    try (IndexUpdate update = IndexUpdate.begin(indexFolder)) {
      int songs = write(files, update, skipped, progress);
      if (songs == 0) {
        throw nothingFound(skipped);
      }
      update.commit();
      return new Summary(songs, List.copyOf(skipped));
    }
  }

  /** Writes the songs in order, while the next batch is being read. Returns how many. */
  private static int write(
      List<SongFile> files, IndexUpdate update, List<Skipped> skipped, Progress progress)
      throws IOException {
    Set<String> cleared = new HashSet<>();
    Set<String> ids = new HashSet<>();
    CompletableFuture<List<Outcome>> next = readBatch(files, 0);
    for (int from = 0; from < files.size(); from += BATCH) {
      List<Outcome> batch = next.join();
      next = readBatch(files, from + BATCH);
      for (Outcome outcome : batch) {
        if (outcome instanceof Refused refused) {
          skipped.add(refused.skipped());
        } else if (outcome instanceof Read read) {
          ids.add(read.entry().id());
          if (cleared.add(read.entry().collection())) {
            update.clear(read.entry().collection());
          }
          update.put(read.entry());
        }
      }
      progress.update(from + batch.size(), files.size());
    }
    return ids.size();
  }

  private static CompletableFuture<List<Outcome>> readBatch(List<SongFile> files, int from) {
    List<SongFile> batch =
        files.subList(Math.min(files.size(), from), Math.min(files.size(), from + BATCH));
    return CompletableFuture.supplyAsync(() -> batch.parallelStream().map(Indexer::read).toList());
  }

  private static Outcome read(SongFile file) {
    try {
      Arrangement music = MidiReader.read(FileBytes.read(file.path(), 16));
      List<Melody> lines = Lineup.of(music).lines();
      if (lines.isEmpty()) {
        throw new BadInputException("It holds no notes, or only drums.");
      }
      return new Read(new Entry(file.collection(), file.song(music.tags().title()), lines));
    } catch (BadInputException e) {
      return new Refused(new Skipped(file.path(), String.valueOf(e.getMessage())));
    } catch (IOException e) {
      return new Refused(new Skipped(file.path(), FileErrors.explain(e)));
    }
  }

  private static BadInputException nothingFound(List<Skipped> skipped) {
    return new BadInputException(
        skipped.isEmpty()
            ? "No MIDI files were found. Give a folder that holds .mid, .midi or .kar files."
            : "No song could be indexed. " + skipped.get(0).file() + ": " + skipped.get(0).cause());
  }
}
