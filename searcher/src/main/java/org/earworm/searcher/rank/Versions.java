package org.earworm.searcher.rank;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.indexer.gram.Phrases;
import org.earworm.indexer.store.SongIndex;
import org.earworm.indexer.title.Label;
import org.earworm.indexer.title.Words;
import org.earworm.melody.Melody;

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

  /** One song: its best hit, and those of its other versions. */
  public record Row(Hit best, List<Hit> others) {
    public Stream<Hit> all() {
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

  private final SongIndex index;
  private final List<Hit> hits;
  private final BitSet folded = new BitSet();
  private final Map<Hit, Label> labels = new HashMap<>();
  private final Map<Hit, Music> phrases = new HashMap<>();

  private Versions(SongIndex index, List<Hit> hits) {
    this.index = index;
    this.hits = hits;
  }

  /** The rows of some hits, best first, each made when it is needed. */
  public static Stream<Row> fold(SongIndex index, List<Hit> hits) {
    Versions versions = new Versions(index, hits);
    return IntStream.range(0, hits.size())
        .filter(rank -> !versions.folded.get(rank))
        .mapToObj(versions::row);
  }

  private Row row(int rank) {
    Hit best = hits.get(rank);
    List<Hit> others = new ArrayList<>();
    for (int later = rank + 1; later < hits.size(); later++) {
      Hit hit = hits.get(later);
      if (index.mayShareTitle(best.line(), hit.line())
          && !folded.get(later)
          && areVersions(best, hit)) {
        folded.set(later);
        others.add(hit);
      }
    }
    return new Row(best, others);
  }

  private boolean areVersions(Hit one, Hit other) {
    Label first = label(one);
    Label second = label(other);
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

  private Label label(Hit hit) {
    return labels.computeIfAbsent(hit, unused -> index.song(hit.line()).label());
  }

  private Music music(Hit hit) {
    return phrases.computeIfAbsent(
        hit,
        unused -> {
          List<Melody> lines = index.linesOfSong(hit.line()).mapToObj(index::melody).toList();
          Phrases all = new Phrases(PHRASE_STEPS);
          lines.forEach(all::add);
          return new Music(new Phrases(PHRASE_STEPS).add(lines.get(0)), all, lines.size());
        });
  }
}
