package org.earworm.ranking.cascade;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.RankableSong;

/** Offers every line of some songs as a candidate, where there is no index to choose among them. */
public record WholeCatalog(List<? extends RankableSong> songs) implements CandidateSource {
  private static final int BATCH_SONGS = 100;

  @Override
  public int songCount() {
    return songs.size();
  }

  @Override
  public void alignWith(AlignmentScorer scorer, DoubleSupplier bestLogOdds) {
    for (int from = 0; from < songs.size(); from += BATCH_SONGS) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      List<IndexedMelody> lines = new ArrayList<>();
      songs
          .subList(from, Math.min(songs.size(), from + BATCH_SONGS))
          .forEach(song -> lines.addAll(song.packedLines()));
      scorer.align(lines);
    }
  }
}
