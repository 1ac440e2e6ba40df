package org.earworm.ranking.rerank;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.contour.NoteLattice;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.ranking.align.RankingQuery;

/** Lists the rerankers. To add one, add its line here and run {@code bench/run fit-ranker}. */
public final class Rerankers {
  private Rerankers() {}

  /** Returns those that compare a song with a query, each prepared for it. */
  public static List<Reranker> of(RankingQuery query) {
    List<Reranker> all = new ArrayList<>();
    all.add(new AlignmentFit(query.profile()));
    if (!query.lattice().isPresent()) {
      all.add(new ChanceLevel(query));
    }
    if (query.kind() == RankingQuery.QueryKind.NOTES) {
      all.add(new PassageVariety());
      all.add(new Repetition());
    }
    if (query.audio().isPresent()) {
      PitchAndOnsets performance = query.audio().get();
      SongProjection projection = new SongProjection(performance);
      all.add(new PassageVariety());
      all.add(new PitchExactness(performance, query.profile()));
      all.add(new SalienceDtw(performance.salience(), projection));
      all.add(new TempoSteadiness(performance));
      all.add(new TempoPlausibility(performance));
      all.add(new NoteErrorScorer(performance));
      all.add(new PhrasingScorer(performance));
      all.add(new SoloContourDtw(projection.contour()));
      all.add(new ChromaDtw(projection.contour(), query.profile()));
    }
    if (query.lattice().isPresent()) {
      NoteLattice lattice = query.lattice().get();
      all.add(new PassageVariety());
      all.add(new ExcerptCorrelation(lattice.roll()));
      all.add(new RollDtw(query, lattice));
      all.add(new PartsFit(query, lattice));
      all.add(new TempoSteadiness(lattice));
      all.add(new TempoPlausibility(lattice));
    }
    return all;
  }
}
