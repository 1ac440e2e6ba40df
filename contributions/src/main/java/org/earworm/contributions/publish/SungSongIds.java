package org.earworm.contributions.publish;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earworm.contributions.store.Contribution;
import org.earworm.contributions.store.Contribution.ContributedSong;
import org.earworm.contributions.store.Contribution.ReviewState;
import org.earworm.contributions.store.ContributionTable;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.store.IndexStore;
import org.earworm.index.store.IndexUpdate;

/**
 * The ids of the songs that members have sung. Index formats 1 and 2 forgot a song that left, so
 * another song could get its id, and with that its recordings.
 */
final class SungSongIds {
  private SungSongIds() {}

  /** Returns the catalog songs of the approved and the pending contributions. */
  static List<ContributedSong> songsOf(ContributionTable contributions) {
    return Stream.of(ReviewState.APPROVED, ReviewState.PENDING)
        .flatMap(state -> contributions.inState(state, 0, Integer.MAX_VALUE).stream())
        .map(Contribution::subject)
        .filter(song -> !song.songId().isEmpty())
        .toList();
  }

  /** Reserves each id that the index does not know for a song with its last title. */
  static void reserve(List<ContributedSong> songs, IndexStore index) throws IOException {
    if (songs.isEmpty()) {
      return;
    }
    try (IndexUpdate update = index.beginUpdate()) {
      Function<String, Stream<FileRecord>> known = update.records().snapshot();
      for (ContributedSong song : songs) {
        String id = song.songId();
        if (known.apply(FileRecord.songKey(id)).noneMatch(record -> record.knows(id))) {
          // The song's file is unknown, so its record is for one that never existed.
          FileLocation place = new FileLocation(update.home().uri() + "/.sung/" + id);
          update.putRecord(
              FileRecord.of(place, place, "", "", List.of())
                  .with(List.of(KnownSong.reserved(id, song.names().title())))
                  .gone());
        }
      }
      update.commit();
    }
  }
}
