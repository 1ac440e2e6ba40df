package org.earworm.index.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecords;

/** A place that can hold an index. Its {@code toString} says where that is, for messages. */
public interface IndexStore {
  /**
   * Opens the index for searching. It may be from this release or any earlier one.
   *
   * @throws BadInputException if the index is missing, damaged or from a later release
   */
  SearchBackend open() throws IOException;

  /** Throws {@link BadInputException} unless there is an index. */
  void requireIndex() throws IOException;

  /**
   * Starts an update, which makes the index if there is none, and upgrades one that is outdated.
   *
   * @throws IndexBusyException if another run is writing
   */
  IndexUpdate beginUpdate() throws IOException;

  /** Starts an update with no songs, which replaces the index when it is committed. */
  IndexUpdate beginRebuild() throws IOException;

  /**
   * Rewrites the index in the current format, from what it stores. Searches go on meanwhile, and a
   * run that is killed changes nothing.
   *
   * @param force whether to rewrite an index that is current too
   */
  UpgradeResult upgrade(boolean force) throws IOException;

  /** Looks something up in the manifest, without taking the right to write. */
  <T> T queryManifest(Function<FileRecords, T> lookup) throws IOException;

  /** Returns the location that {@linkplain FileLocation#addressFrom addresses} are relative to. */
  FileLocation home() throws IOException;

  /** Returns the index's folder, if it has one. Corrections and uploads are kept there. */
  Optional<Path> folder();
}
