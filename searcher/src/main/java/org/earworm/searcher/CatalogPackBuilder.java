package org.earworm.searcher;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.pack.PackedSong;
import org.earworm.searcher.backend.SearchBackend;

/** Builds a {@link CatalogPack} from all songs of an index. */
final class CatalogPackBuilder {
  private static final int SONGS_PER_READ = 500;

  private CatalogPackBuilder() {}

  static byte[] pack(SearchBackend backend) {
    List<String> ids =
        backend.find(Optional.empty(), 0, CatalogPack.MAX_SONGS).songs().stream()
            .map(hit -> hit.line().songId())
            .distinct()
            .toList();
    Stream<PackedSong> songs =
        IntStream.iterate(0, from -> from < ids.size(), from -> from + SONGS_PER_READ)
            .mapToObj(from -> ids.subList(from, Math.min(ids.size(), from + SONGS_PER_READ)))
            .flatMap(batch -> backend.songs(batch).stream())
            .map(StoredSong::packed);
    return CatalogPack.write(songs.iterator());
  }
}
