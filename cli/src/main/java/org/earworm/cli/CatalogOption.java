package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.earworm.files.FileErrors;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.store.IndexStore;
import org.earworm.melody.BadInputException;
import org.earworm.opensearch.ClusterStore;
import org.earworm.searcher.engine.SearchEngine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code --index} and {@code --opensearch} options, which choose where the index is. */
final class CatalogOption {
  @Mixin private final IndexOption index;

  @Option(
      names = "--opensearch",
      paramLabel = "URL",
      description =
          "An index in OpenSearch, as in http://host:9200/songs. Give several nodes with commas between.")
  private @Nullable String urls;

  private @Nullable IndexStore store;

  CatalogOption(DefaultIndex defaultIndex) {
    index = new IndexOption(defaultIndex);
  }

  /** Returns the cluster's URLs, or empty if the index is in a folder. */
  Optional<String> cluster() {
    if (urls != null && index.isExplicit()) {
      throw new BadInputException("Give --index or --opensearch, not both.");
    }
    return Optional.ofNullable(urls);
  }

  /** Returns the index's folder. Applies only if the index is not in a cluster. */
  Path folder() throws IOException {
    return index.folder();
  }

  /** Like {@link #folder}, but does not build a missing default index. */
  Path path() {
    return index.path();
  }

  /** Returns where the index is. A missing default index is built first. */
  IndexStore store() throws IOException {
    if (store == null) {
      store = cluster().isPresent() ? new ClusterStore(cluster().get()) : new FolderStore(folder());
    }
    return store;
  }

  boolean isDefault() {
    return urls == null && !index.isExplicit();
  }

  SearchEngine open() throws IOException {
    return SearchEngine.open(store());
  }

  /** Like {@link #open}, for a command that can do without the default index. */
  Optional<SearchEngine> searcherIfAvailable(Terminal terminal) throws IOException {
    try {
      return Optional.of(open());
    } catch (IOException | BadInputException e) {
      if (!isDefault()) {
        throw e;
      }
      terminal.warn(
          "The song is not looked up, as the default index cannot be opened. "
              + FileErrors.explain(e));
      return Optional.empty();
    }
  }

  /** Returns where a song's file is, or empty for a contribution. */
  Optional<FileLocation> fileOf(SongMetadata song) throws IOException {
    if (!song.address().isEmpty()) {
      return Optional.of(store().home().locate(song.address()));
    }
    // A song from index format 1 has its address only in the manifest.
    return store()
        .queryManifest(records -> records.containingSong(song.id()))
        .filter(record -> !record.isContributed())
        .map(FileRecord::file);
  }
}
