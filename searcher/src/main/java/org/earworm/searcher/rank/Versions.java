package org.earworm.searcher.rank;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.indexer.gram.Phrases;
import org.earworm.indexer.store.Line;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.StoredSong;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Words;
import org.earworm.melody.Melody;
import org.earworm.searcher.backend.Backend;
import org.jspecify.annotations.Nullable;

/**
 * Folds the versions of a song into one row, that of the best. Two songs are versions if they have
 * a title and some music in common, and state no different artists. It is for one search, and
 * compares only as many songs as rows are asked for.
 */
public final class Versions {
  private static final int PHRASE_STEPS = 6;

  /** The share of one song's melody that must be somewhere in the other. */
  private static final double MELODY_SHARE = 0.3;

  /**
   * Two sequencers write a band's parts so differently that this share of them all will do. Each
   * test is passed by under 1% of unrelated pop arrangements.
   */
  private static final double BAND_SHARE = 0.05;

  private static final int BAND_LINES = 3;

  /** Songs are read ahead for this many of the best hits, since each read may be a request. */
  private static final int READ_AHEAD = 16;

  /** A hit, and its song. */
  public record Version(Hit hit, Song song) {}

  /** One song: its best version, and its others. */
  public record Row(Version best, List<Version> others) {
    public Stream<Version> all() {
      return Stream.concat(Stream.of(best), others.stream());
    }
  }

  private record Music(Phrases melody, Phrases all, int lines) {
    boolean hasMelodyIn(Music other) {
      return melody.shareIn(other.all) >= MELODY_SHARE;
    }

    boolean hasPartsIn(Music other) {
      return all.shareIn(other.all) >= BAND_SHARE;
    }
  }

  private final Backend backend;
  private final List<Hit> hits;
  private final BitSet folded = new BitSet();
  private final Map<String, StoredSong> songs = new HashMap<>();
  private final Map<String, Music> phrases = new HashMap<>();

  private Versions(Backend backend, List<Hit> hits) {
    this.backend = backend;
    this.hits = hits;
  }

  /**
   * The rows of some hits, best first, each made when it is needed. A song that has left the index
   * meanwhile is passed over.
   */
  public static Stream<Row> fold(Backend backend, List<Hit> hits) {
    Versions versions = new Versions(backend, hits);
    return IntStream.range(0, hits.size())
        .filter(rank -> !versions.folded.get(rank))
        .mapToObj(versions::row)
        .filter(Optional::isPresent)
        .map(Optional::get);
  }

  private Optional<Row> row(int rank) {
    Line line = hits.get(rank).line();
    int[] namesakes =
        IntStream.range(rank + 1, hits.size())
            .filter(later -> line.mayShareTitle(hits.get(later).line()) && !folded.get(later))
            .toArray();
    int ahead = song(rank) == null ? Math.min(hits.size(), 2 * rank + READ_AHEAD) : rank;
    read(IntStream.concat(IntStream.range(rank, ahead), IntStream.of(namesakes)));
    StoredSong best = song(rank);
    if (best == null) {
      return Optional.empty();
    }
    List<Version> others = new ArrayList<>();
    for (int later : namesakes) {
      StoredSong other = song(later);
      if (other != null && areVersions(best, other)) {
        folded.set(later);
        others.add(new Version(hits.get(later), other.song()));
      }
    }
    return Optional.of(new Row(new Version(hits.get(rank), best.song()), others));
  }

  private @Nullable StoredSong song(int rank) {
    return songs.get(hits.get(rank).line().songId());
  }

  private void read(IntStream ranks) {
    List<String> ids =
        ranks
            .distinct()
            .filter(rank -> song(rank) == null)
            .mapToObj(rank -> hits.get(rank).line().songId())
            .toList();
    backend.songs(ids).forEach(each -> songs.put(each.song().id(), each));
  }

  private boolean areVersions(StoredSong one, StoredSong other) {
    Label first = one.song().label();
    Label second = other.song().label();
    boolean sameTitle = Words.joined(first.title()).equals(Words.joined(second.title()));
    boolean credited = first.credited() && second.credited();
    if (credited && !Words.stem(first.artist()).equals(Words.stem(second.artist()))) {
      return false;
    }
    Music ours = music(one);
    Music theirs = music(other);
    boolean likely =
        sameTitle && (credited || Math.min(ours.lines(), theirs.lines()) >= BAND_LINES);
    return ours.hasMelodyIn(theirs)
        || theirs.hasMelodyIn(ours)
        || (likely && ours.hasPartsIn(theirs) && theirs.hasPartsIn(ours));
  }

  private Music music(StoredSong stored) {
    return phrases.computeIfAbsent(
        stored.song().id(),
        unused -> {
          List<Melody> lines = stored.lines();
          Phrases all = new Phrases(PHRASE_STEPS);
          lines.forEach(all::add);
          return new Music(new Phrases(PHRASE_STEPS).add(lines.get(0)), all, lines.size());
        });
  }
}
