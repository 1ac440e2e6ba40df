package org.earworm.indexer.scan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.IOSupplier;
import org.earworm.audio.extract.ReferenceRecording;
import org.earworm.audio.file.SoundHash;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.manifest.KnownSong.Presence;
import org.earworm.index.song.StoredSong;
import org.earworm.index.store.HearingStore;
import org.earworm.index.store.IndexUpdate;
import org.earworm.indexer.source.ParsedSong.SongPosition;
import org.earworm.indexer.source.ReadingContext;
import org.earworm.indexer.source.ReadingContext.HearingKeys;

/** Finds and keeps the hearings of one file's songs. A failure of the index is unchecked. */
record FileHearings(IndexUpdate update, SongsOfFile known, Path file, String soundHash)
    implements ReadingContext.EarlierHearings {
  @Override
  public String soundHashOf(Path recording) throws IOException {
    return recording.equals(file) && !soundHash.isEmpty() ? soundHash : SoundHash.of(recording);
  }

  @Override
  public ReferenceRecording recall(
      SongPosition position, HearingKeys keys, IOSupplier<ReferenceRecording> hearing)
      throws IOException {
    HearingStore store = update.hearings();
    Optional<ReferenceRecording> kept = unchecked(() -> store.find(keys.bySound()));
    if (kept.isPresent()) {
      return kept.get();
    }
    Optional<ReferenceRecording> earlier = unchecked(() -> fromIndex(position, keys));
    ReferenceRecording heard = earlier.isPresent() ? earlier.get() : hearing.get();
    return unchecked(
        () -> {
          store.keep(keys.bySound(), heard);
          return heard;
        });
  }

  /** Index format 2 had no store, and a user may have emptied it. */
  private Optional<ReferenceRecording> fromIndex(SongPosition position, HearingKeys keys)
      throws IOException {
    for (KnownSong song :
        known.at(position).filter(old -> old.presence() == Presence.INDEXED).toList()) {
      Optional<StoredSong> stored =
          update
              .earlierSong(song.id())
              .filter(
                  old ->
                      List.of(keys.bySound(), keys.byBytes())
                          .contains(old.metadata().media().hearingKey()));
      if (stored.isPresent()) {
        return stored.map(StoredSong::hearing);
      }
    }
    return update.hearings().find(keys.byBytes());
  }

  /** An unchecked failure aborts the run, instead of being reported as an error in this file. */
  private static <T> T unchecked(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
