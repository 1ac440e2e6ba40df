package org.earworm.indexer;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.earworm.index.lucene.FolderStore;
import org.earworm.indexer.scan.IndexRun;
import org.earworm.indexer.scan.ManifestEditor;
import org.earworm.melody.BadInputException;
import org.earworm.opensearch.ClusterStore;

/**
 * Builds and updates an index of scores, recordings, and zip archives of those. The index can be
 * searched during a run.
 *
 * <p>A run of scores alone on an index folder is atomic: searches see either all of its changes or
 * none. In OpenSearch, that holds only for the first run and a rebuild. Recordings are committed
 * every few seconds, except in a rebuild. If a run fails, the next one completes it.
 */
public final class Indexer {
  /**
   * A file, or a song within a file, that was not indexed.
   *
   * @param file the file's absolute path, followed by a suffix such as {@code /inner.mid} for an
   *     archive member or {@code #3} for a numbered tune
   * @param cause the reason, in one line
   */
  public record Skipped(String file, String cause) {}

  /**
   * The result of an indexing run.
   *
   * @param songs the number of songs from the given paths that the index holds after the run
   * @param added the number of new songs
   * @param updated the number of songs that were indexed again
   * @param removed the number of songs that were removed
   * @param skipped the files and songs that were not indexed, including those that an earlier run
   *     skipped and that have not changed since
   * @param warnings one line for each error in a catalog or companion file, each unreachable folder
   *     and each new copy of a deleted song, and a count of the files that look like music but were
   *     not read
   * @param barren the given paths that contain no readable song
   */
  public record Summary(
      int songs,
      int added,
      int updated,
      int removed,
      List<Skipped> skipped,
      List<String> warnings,
      List<Path> barren) {}

  /** Receives progress reports, on the thread that started the run. */
  public interface Progress {
    /** Reports that {@code filesDone} of the run's {@code files} new or changed files are done. */
    void update(int filesDone, int files);

    /**
     * Reports how many songs the run has indexed so far. It is called periodically while the run
     * waits for a large file.
     */
    default void songsRead(int songs) {}

    /**
     * Reports a recording that is being heard. It is called several times a second.
     *
     * @param file the file's absolute path
     * @param timeLeft an estimate for the whole run, once a first recording is done
     */
    default void hearing(String file, Optional<Duration> timeLeft) {}
  }

  private Indexer() {}

  /**
   * Adds, updates and removes songs so that the index matches the files at the given paths. Songs
   * from other paths are kept. So are the songs of a disk that is unplugged, and of a file that has
   * become unreadable. A song keeps its id when its file moves, and gets it back if its file
   * returns.
   *
   * @param paths files, and folders to search recursively
   * @param indexFolder the index's folder, which is created if it is missing
   * @throws BadInputException if the index is damaged or from a later release, or another run is
   *     writing to it
   */
  public static Summary index(List<Path> paths, Path indexFolder, Progress progress)
      throws IOException {
    return index(paths, indexFolder, Optional.empty(), progress);
  }

  /**
   * Like {@link #index(List, Path, Progress)}, but states whether the recordings are solos or
   * mixes.
   *
   * @param kind applies to the recordings at these paths until a later run states another kind. If
   *     it is empty, each recording keeps the kind stated before, or else is detected from its
   *     audio.
   */
  public static Summary index(
      List<Path> paths, Path indexFolder, Optional<RecordingKind> kind, Progress progress)
      throws IOException {
    return IndexRun.index(paths, new FolderStore(indexFolder), kind, false, progress);
  }

  /**
   * Like {@link #index(List, Path, Progress)}, but for an index in OpenSearch. A rebuild, and a
   * first run of scores, become visible atomically, and any other run song by song. If a run fails,
   * the next one completes it.
   *
   * @param urls the URLs of one or more nodes, separated by commas; their path names the index
   * @param rebuild whether to build a new index from these paths alone, which then replaces the old
   *     one
   */
  public static Summary indexCluster(
      List<Path> paths, String urls, boolean rebuild, Progress progress) throws IOException {
    return indexCluster(paths, urls, rebuild, Optional.empty(), progress);
  }

  /**
   * Like {@link #indexCluster(List, String, boolean, Progress)}, but states whether the recordings
   * are solos or mixes.
   *
   * @param kind see {@link #index(List, Path, Optional, Progress)}
   */
  public static Summary indexCluster(
      List<Path> paths,
      String urls,
      boolean rebuild,
      Optional<RecordingKind> kind,
      Progress progress)
      throws IOException {
    return IndexRun.index(paths, new ClusterStore(urls), kind, rebuild, progress);
  }

  /**
   * Removes songs from an index without touching their files. Indexing the files again restores the
   * songs.
   *
   * @param targets song ids, or paths of files or folders, which need not exist any more
   * @return for each target, the number of songs removed; zero if the index has no such target
   * @throws BadInputException if the index is missing, damaged or from a later release, or another
   *     run is writing to it
   */
  public static List<Integer> remove(List<String> targets, Path indexFolder) throws IOException {
    return ManifestEditor.remove(targets, new FolderStore(indexFolder));
  }

  /**
   * Like {@link #remove(List, Path)}, but for an index in OpenSearch.
   *
   * @param urls the URLs of one or more nodes, separated by commas; their path names the index
   */
  public static List<Integer> removeFromCluster(List<String> targets, String urls)
      throws IOException {
    return ManifestEditor.remove(targets, new ClusterStore(urls));
  }
}
