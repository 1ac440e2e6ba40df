package org.earworm.ranking.rerank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.RankingQuery;

/**
 * What a match has to beat, which is the same for every song of a search. The more songs there are,
 * the better the best of them fits by chance. Where there are enough, they show how well.
 */
public final class CatalogLevel {
  /** The rank of the song that stands for chance. Those above it may be variants of the tune. */
  private static final int RIVAL_RANK = 12;

  /** Versions count once, but titles may be alike by accident, so the count stops at this rank. */
  private static final int MAX_RIVAL_RANK = 100;

  /**
   * Past about this many songs, the best stranger draws away from the one that stands for chance.
   */
  private static final int LARGE_CATALOG_SONGS = 3000;

  private CatalogLevel() {}

  /**
   * Returns the features of a search.
   *
   * @param lines the best line of each song that was aligned, best first
   * @param points gives the points of the line at a rank
   */
  public static List<RankingFeature> features(
      RankingQuery query, int catalogSongs, List<IndexedMelody> lines, IntToDoubleFunction points) {
    double size = Math.log(Math.max(catalogSongs, lines.size()));
    // A search that was held to a few candidates takes the last of them for chance.
    boolean isShortlist = catalogSongs > MAX_RIVAL_RANK && lines.size() > 2;
    List<IndexedMelody> distinct = new ArrayList<>();
    for (int rank = 0; rank < lines.size(); rank++) {
      IndexedMelody line = lines.get(rank);
      if (distinct.stream()
          .noneMatch(other -> other.mayShareTitle(line) || other.notesKey() == line.notesKey())) {
        distinct.add(line);
      }
      if (distinct.size() == RIVAL_RANK
          || rank == MAX_RIVAL_RANK
          || (isShortlist && rank == lines.size() - 1)) {
        List<RankingFeature> features = new ArrayList<>();
        features.add(new RankingFeature("prior", 1, "where every song starts"));
        features.add(new RankingFeature("catalogSize", size, "the log of the number of songs"));
        features.add(
            new RankingFeature(
                "rivals",
                points.applyAsDouble(rank) / AlignmentFit.spread(query.profile()),
                "the alignment of the twelfth song"));
        query.audio().ifPresent(unused -> features.addAll(ofMakeUp(size, lines)));
        return features;
      }
    }
    return List.of(
        new RankingFeature("smallPrior", 1, "where every song starts, if few are aligned"),
        new RankingFeature("smallCatalogSize", size, "the log of the number of songs"));
  }

  /** Only for recordings are there trials of enough kinds of catalog to fit these. */
  private static List<RankingFeature> ofMakeUp(double size, List<IndexedMelody> lines) {
    double mixShare =
        lines.stream().filter(line -> line.origin() == SongOrigin.MIX).count()
            / (double) lines.size();
    return List.of(
        new RankingFeature(
            "largeCatalogSize",
            Math.max(0, size - Math.log(LARGE_CATALOG_SONGS)),
            "the part of the catalog's size beyond 3,000 songs"),
        new RankingFeature(
            "mixes",
            Math.log1p(mixShare * Math.exp(size)),
            "the log of the number of mixes, going by the songs that were aligned"));
  }
}
