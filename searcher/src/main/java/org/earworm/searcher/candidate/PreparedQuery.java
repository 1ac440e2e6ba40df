package org.earworm.searcher.candidate;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.earworm.index.store.NGramQuery;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.simd.KernelSelector;

/**
 * A melody query in the forms that candidate retrieval and ranking need.
 *
 * @param ngramQuery built lazily, because a small catalog skips candidate retrieval
 * @param performance present only if the query is a recording
 * @param likelyIds songs that are candidates whatever their n-grams
 */
public record PreparedQuery(
    RankingQuery rankingQuery,
    Supplier<NGramQuery> ngramQuery,
    Optional<PitchAndOnsets> performance,
    List<String> likelyIds) {
  private PreparedQuery(RankingQuery rankingQuery, Supplier<NGramQuery> ngramQuery) {
    this(rankingQuery, ngramQuery, Optional.empty(), List.of());
  }

  public PreparedQuery {
    rankingQuery = rankingQuery.withKernel(KernelSelector.fastest());
  }

  public static PreparedQuery audio(PitchAndOnsets performance) {
    return audio(performance, List.of());
  }

  public static PreparedQuery audio(PitchAndOnsets performance, List<String> likelyIds) {
    return new PreparedQuery(
        RankingQuery.audio(performance),
        () -> NGramQueryBuilder.ofAudio(performance, QueryErrorModel.AUDIO),
        Optional.of(performance),
        likelyIds);
  }

  public static PreparedQuery notes(Melody melody) {
    return new PreparedQuery(RankingQuery.notes(melody), () -> NGramQueryBuilder.ofNotes(melody));
  }

  public static PreparedQuery pitches(Melody melody) {
    return new PreparedQuery(
        RankingQuery.pitches(melody), () -> NGramQueryBuilder.ofPitches(melody));
  }

  /** Returns a copy of this note or pitch query that ignores the melody's octaves. */
  public PreparedQuery inAnyOctave(Melody melody) {
    return new PreparedQuery(
        rankingQuery.inAnyOctave(), () -> NGramQueryBuilder.ofPitchClasses(melody));
  }

  public static PreparedQuery contour(List<ParsonsDirection> steps) {
    return new PreparedQuery(RankingQuery.contour(steps), () -> NGramQueryBuilder.ofContour(steps));
  }

  public static PreparedQuery rhythm(Melody taps) {
    return new PreparedQuery(RankingQuery.rhythm(taps), () -> NGramQueryBuilder.ofRhythm(taps));
  }
}
