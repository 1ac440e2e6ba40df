package org.earworm.searcher.candidate;

import java.util.List;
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
 * @param ngrams builds the query for candidates, which a small catalog does without
 * @param likelyIds songs that are candidates whatever their n-grams
 */
public record PreparedQuery(
    RankingQuery rankingQuery, NGramExpansion ngrams, List<String> likelyIds) {
  /** Gives a query's n-grams. Where its notes are uncertain, more effort gives more of them. */
  public interface NGramExpansion {
    /** Returns the n-grams that are at least so probable, to be read up to so many postings. */
    NGramQuery expand(double minProbability, int maxPostings);
  }

  private PreparedQuery(RankingQuery rankingQuery, Supplier<NGramQuery> ngramQuery) {
    this(rankingQuery, (minProbability, maxPostings) -> ngramQuery.get(), List.of());
  }

  public PreparedQuery {
    rankingQuery = rankingQuery.withKernel(KernelSelector.fastest());
  }

  /** Returns the query of a recording's one line, or of several parts. */
  public static PreparedQuery heard(RankingQuery query, List<String> likelyIds) {
    NGramExpansion ngrams =
        (minProbability, maxPostings) ->
            query.lattice().isPresent()
                ? NGramQueryBuilder.ofRoll(query.lattice().get(), minProbability, maxPostings)
                : NGramQueryBuilder.ofAudio(
                    query.audio().orElseThrow(),
                    QueryErrorModel.AUDIO,
                    minProbability,
                    maxPostings);
    return new PreparedQuery(query, ngrams, likelyIds);
  }

  public static PreparedQuery audio(PitchAndOnsets performance) {
    return heard(RankingQuery.audio(performance), List.of());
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
