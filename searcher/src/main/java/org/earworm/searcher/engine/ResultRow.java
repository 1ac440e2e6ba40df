package org.earworm.searcher.engine;

import java.util.List;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Verdict;
import org.earworm.ranking.cascade.Hit;
import org.earworm.ranking.cascade.QueryOverlay;
import org.earworm.ranking.cascade.RankedSong;

/**
 * A song that a search found, with its other versions.
 *
 * @param passage the notes that matched; none for a search by words alone
 */
public record ResultRow(RankedSong<StoredSong> ranked, QueryOverlay passage) {
  /** Returns the version that is shown. */
  public SongMetadata song() {
    return ranked.group().best().song().metadata();
  }

  public List<SongMetadata> otherVersions() {
    return ranked.group().others().stream().map(other -> other.song().metadata()).toList();
  }

  public Hit hit() {
    return ranked.group().best().hit();
  }

  public double confidence() {
    return ranked.confidence();
  }

  public Verdict verdict() {
    return Verdict.of(confidence());
  }

  public double startSeconds() {
    return passage.song().isEmpty() ? 0 : passage.song().get(0).onsetSeconds();
  }

  public double endSeconds() {
    return passage.song().isEmpty()
        ? 0
        : passage.song().get(passage.song().size() - 1).endSeconds();
  }
}
