package org.earworm.indexer.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.manifest.FileRecord;
import org.earworm.index.manifest.KnownSong;
import org.earworm.index.manifest.SongSignature;
import org.earworm.index.song.SongMetadata;
import org.earworm.indexer.source.ParsedSong.SongPosition;

/** A record's songs, by position and by pitches. */
public final class SongsOfFile {
  private final FileRecord record;
  private final String idBase;
  private final Map<String, KnownSong> byId = new HashMap<>();
  private final Map<String, List<KnownSong>> byPosition = new HashMap<>();
  private final Map<Integer, List<KnownSong>> byPitches = new HashMap<>();

  public SongsOfFile(FileRecord record, FileLocation home) {
    this.record = record;
    idBase = record.idBase(home);
    for (KnownSong song : record.songs()) {
      byId.put(song.id(), song);
      byPosition.computeIfAbsent(song.position(), unused -> new ArrayList<>(1)).add(song);
      byPitches.computeIfAbsent(song.signature().pitches(), unused -> new ArrayList<>(1)).add(song);
    }
  }

  Optional<KnownSong> withId(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** Returns the songs that are or were at a position, the latest first. */
  public Stream<KnownSong> at(SongPosition position) {
    Optional<KnownSong> unplaced = Optional.empty();
    if (byPosition.containsKey(KnownSong.UNPLACED)) {
      boolean isOnlySong = position.equals(SongPosition.WHOLE) && byId.size() == 1;
      unplaced =
          (isOnlySong
                  ? Optional.of(record.songs().get(0))
                  : withId(SongMetadata.idOf(idBase + position)))
              .filter(song -> song.position().equals(KnownSong.UNPLACED));
    }
    return Stream.concat(
        byPosition.getOrDefault(position.toString(), List.of()).stream(), unplaced.stream());
  }

  Stream<KnownSong> withPitchesOf(SongSignature read) {
    return byPitches.getOrDefault(read.pitches(), List.of()).stream()
        .filter(song -> song.signature().hasPitchesOf(read));
  }
}
