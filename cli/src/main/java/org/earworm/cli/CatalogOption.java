package org.earworm.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.earworm.indexer.file.FileLocation;
import org.earworm.indexer.opensearch.ClusterAddress;
import org.earworm.indexer.opensearch.ClusterClient;
import org.earworm.indexer.opensearch.ClusterManifest;
import org.earworm.indexer.store.FileManifest;
import org.earworm.indexer.store.FileRecord;
import org.earworm.indexer.store.SongMetadata;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.internal.SearcherInternals;
import org.earworm.symbolic.file.FileErrors;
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

  /** Returns the index's URL or folder, for use in messages. */
  String location() throws IOException {
    return cluster().isPresent()
        ? ClusterAddress.parse(cluster().get()).toString()
        : folder().toString();
  }

  boolean isDefault() {
    return urls == null && !index.isExplicit();
  }

  MelodySearcher open() throws IOException {
    return cluster().isPresent()
        ? MelodySearcher.openCluster(cluster().get())
        : MelodySearcher.open(folder());
  }

  /** Opens the index for searching, with a warning if an upgrade would speed that up. */
  MelodySearcher searcher(Terminal terminal) throws IOException {
    MelodySearcher searcher = open();
    if (!SearcherInternals.indexVersion(searcher).hasCurrentNGrams()) {
      terminal.warn(
          "The index is from an earlier release, so searches are slower. See: earworm upgrade --help");
    }
    return searcher;
  }

  /** Like {@link #searcher}, for a command that can do without the default index. */
  Optional<MelodySearcher> searcherIfAvailable(Terminal terminal) throws IOException {
    try {
      return Optional.of(searcher(terminal));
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
      FileLocation home =
          cluster().isPresent() ? ClusterManifest.HOME : FileLocation.real(folder());
      return Optional.of(home.locate(song.address()));
    }
    // A song from index format 1 has its address only in the manifest.
    Optional<FileRecord> containing =
        cluster().isPresent()
            ? ClusterManifest.read(ClusterClient.of(cluster().get())).stream()
                .filter(record -> record.ids().contains(song.id()))
                .findFirst()
            : FileManifest.query(folder(), records -> records.containingSong(song.id()));
    return containing.filter(record -> !record.isContributed()).map(FileRecord::file);
  }
}
