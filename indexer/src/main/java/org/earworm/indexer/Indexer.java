package org.earworm.indexer;

import org.earworm.indexer.midi.Arrangement;
import java.util.ArrayList;
import org.earworm.melody.BadInputException;
import org.earworm.indexer.file.FileErrors;
import java.util.HashSet;
import java.io.IOException;
import org.earworm.indexer.store.IndexUpdate;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.indexer.midi.MidiReader;
import java.nio.file.Path;
import java.util.Set;
import org.earworm.indexer.store.Song;

/** Puts folders of MIDI files into an index. */
public final class Indexer {
  /** The rule that picks the melody is rough, so a few runners-up are indexed too. */
  private static final int MAX_LINES = 4;

  private static final int MIN_NOTES = 5;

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

  private record Read(String collection, Song song, List<Melody> lines) implements Outcome {}

  private record Refused(Skipped skipped) implements Outcome {}

  private Indexer() {}

  /**
   * Indexes files and folders. Each takes the place of what the index held from that same path, and
   * songs from other paths stay. A path that yields no song removes nothing. If the run fails, the
   * index stays as it was.
   *
   * @throws BadInputException if a path is missing, no song is found, or the index cannot be used
   */
  public static Summary index(List<Path> paths, Path indexFolder, Progress progress) throws IOException {
    List<Skipped> skipped = new ArrayList<>();
    List<SongFile> files = new ArrayList<>();
    for (Path path : paths) {
      files.addAll(SongFile.below(path, skipped));
    }
    if (files.isEmpty()) {
      throw nothingFound(skipped);
    }
    try (IndexUpdate update = IndexUpdate.begin(indexFolder)) {
      Set<String> cleared = new HashSet<>();
      Set<String> ids = new HashSet<>();
      for (int from = 0; from < files.size(); from += BATCH) {
        int to = Math.min(files.size(), from + BATCH);
        for (Outcome outcome : files.subList(from, to).parallelStream().map(Indexer::read).toList()) {
          if (outcome instanceof Refused refused) {
            skipped.add(refused.skipped());
          } else if (outcome instanceof Read read && ids.add(read.song().id())) {
            if (cleared.add(read.collection())) {
              update.clear(read.collection());
            }
            update.put(read.collection(), read.song(), read.lines());
          }
        }
        progress.update(to, files.size());
      }
      if (ids.isEmpty()) {
        throw nothingFound(skipped);
      }
      update.commit();
      return new Summary(ids.size(), List.copyOf(skipped));
    }
  }

  private static Outcome read(SongFile file) {
    try {
      Arrangement music = MidiReader.read(file.path());
      List<Melody> lines = music.lines().stream().filter(line -> line.size() >= MIN_NOTES).distinct().limit(MAX_LINES).toList();
      if (lines.isEmpty()) {
        throw new BadInputException("It has no part of " + MIN_NOTES + " or more notes, drums aside.");
      }
      return new Read(file.collection(), file.song(music.title()), lines);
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
