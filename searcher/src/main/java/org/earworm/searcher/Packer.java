package org.earworm.searcher;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.rank.CatalogPack;
import org.earworm.melody.rank.PackedSong;
import org.earworm.searcher.backend.Backend;

/** Reads every song of an index into a pack. */
final class Packer {
  private static final int SONGS_PER_READ = 500;

  private Packer() {}

  static byte[] pack(Backend backend) {
    int count = backend.find(Optional.empty(), 0, 0).total();
    Stream<PackedSong> songs =
        IntStream.iterate(0, from -> from < count, from -> from + SONGS_PER_READ)
            .mapToObj(from -> backend.find(Optional.empty(), from, SONGS_PER_READ).songs())
            .map(page -> page.stream().map(each -> each.line().songId()).toList())
            .flatMap(ids -> backend.songs(ids).stream())
            .map(StoredSong::packed);
    return CatalogPack.write(songs.iterator(), count);
  }
}
