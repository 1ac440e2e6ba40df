package org.earworm.index.lucene;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecords;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.IndexUpdate;
import org.earworm.index.store.SearchBackend;
import org.earworm.index.store.UpgradeResult;
import org.earworm.melody.BadInputException;

/** An index in a folder, which is searched in this process. */
public record FolderStore(Path path) implements IndexStore {
  @Override
  public SearchBackend open() throws IOException {
    return new EmbeddedBackend(SongIndex.open(path));
  }

  @Override
  public void requireIndex() throws IOException {
    SongIndex.require(path);
  }

  @Override
  public IndexUpdate beginUpdate() throws IOException {
    return LuceneUpdate.begin(path);
  }

  @Override
  public IndexUpdate beginRebuild() {
    throw new BadInputException(
        "--rebuild needs --opensearch. For a folder, index into a new one.");
  }

  @Override
  public UpgradeResult upgrade(boolean force) throws IOException {
    return LuceneUpdate.upgrade(path, force);
  }

  @Override
  public <T> T queryManifest(Function<FileRecords, T> lookup) throws IOException {
    return FileManifest.query(path, lookup);
  }

  @Override
  public FileLocation home() throws IOException {
    return FileLocation.real(path);
  }

  @Override
  public Optional<Path> folder() {
    return Optional.of(path);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
