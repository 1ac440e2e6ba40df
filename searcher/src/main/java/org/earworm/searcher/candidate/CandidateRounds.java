package org.earworm.searcher.candidate;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.lucene.search.Query;
import org.earworm.index.store.Deadline;
import org.earworm.index.store.SearchBackend;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.cascade.AlignmentScorer;
import org.earworm.ranking.cascade.Hit;
import org.earworm.ranking.cascade.RerankCascade;
import org.earworm.searcher.catalog.CatalogView;

/**
 * Retrieves a query's candidates. A recording or a piano roll gets rounds of growing effort, and
 * they stop once a song is so likely that no song still unseen is likely to beat it. Most hums are
 * easy, and so cost a fraction of what a hard one may take.
 *
 * @param budget the most lines that are aligned whole
 * @param top how many results are wanted
 * @param observer receives each batch of candidates, on any thread
 */
public record CandidateRounds(
    CatalogView catalog,
    PreparedQuery query,
    Optional<Query> words,
    int budget,
    int top,
    Deadline deadline,
    Consumer<List<IndexedMelody>> observer) {
  /**
   * The effort of one round.
   *
   * @param minProbability of an n-gram that is looked up
   * @param budgetShare the lines that are screened, relative to the budget
   * @param minWholeLines the fewest that are aligned whole for their votes, and again for their
   *     windows
   * @param sureLogOdds the log-odds of the best song that end the search after this round; the last
   *     has no use for one
   */
  private record RoundEffort(
      double minProbability,
      double postingsPerLine,
      double budgetShare,
      int minWholeLines,
      double sureLogOdds) {}

  /** Chosen on real hums among 22,926 songs and a million. Less effort loses hums. */
  private static final List<RoundEffort> ROUNDS =
      List.of(
          new RoundEffort(0.005, 0.3, 0.025, 80, 5),
          new RoundEffort(0.002, 1.5, 0.2, 100, 3),
          new RoundEffort(0.0005, 100, 2.5, 600, 0));

  /** Players are heard more surely than singers, and their many notes take longer to align. */
  private static final List<RoundEffort> PLAYERS_ROUNDS =
      List.of(
          new RoundEffort(0.005, 0.3, 0.02, 80, 3),
          new RoundEffort(0.002, 1.5, 0.12, 100, 1),
          new RoundEffort(0.0005, 30, 0.6, 300, 0));

  /** A song may have several lines and versions, so each result needs more than one. */
  public static final long LINES_PER_RESULT = 8;

  private static final int SCREENED_PER_KEPT = 32;
  private static final int VARIANT_LINES = 24;

  /** A smaller catalog gets the postings of one this large, as those take little time. */
  private static final int MIN_CATALOG_LINES = 60_000;

  /** A smaller budget is spent in one round, as there is little to save. */
  private static final int MIN_BUDGET = 2000;

  /**
   * A piano roll takes up to this many times as long to align, so rounds pay in a smaller catalog.
   */
  private static final int ROLL_COST = 8;

  /** Retrieves, reranks, and stops or goes on. */
  public void feed(RerankCascade<?> cascade) {
    AlignmentScorer scorer = cascade.alignment();
    Consumer<List<IndexedMelody>> align = observer.andThen(scorer::align);
    if (!hasRounds()) {
      catalog.candidates(
          new SearchBackend.CandidateRequest(
              () ->
                  query
                      .ngrams()
                      .expand(QueryExpander.MIN_PROBABILITY, NGramQueryBuilder.MAX_AUDIO_POSTINGS),
              words,
              budget),
          deadline,
          align);
      return;
    }
    Set<List<Long>> aligned = ConcurrentHashMap.newKeySet();
    Consumer<List<IndexedMelody>> alignOnce =
        batch ->
            align.accept(
                batch.stream()
                    .filter(line -> aligned.add(List.of(line.song(), (long) line.rank())))
                    .toList());
    catalog.songs(query.likelyIds()).forEach(song -> alignOnce.accept(song.packedLines()));
    List<RoundEffort> rounds =
        query.rankingQuery().kind() == RankingQuery.QueryKind.PLAYERS ? PLAYERS_ROUNDS : ROUNDS;
    for (RoundEffort round : rounds) {
      catalog.candidates(request(round, budget - aligned.size(), scorer), deadline, alignOnce);
      if (round.equals(rounds.get(rounds.size() - 1))
          || budget - aligned.size() < VARIANT_LINES
          || deadline.shouldStop()) {
        return;
      } else if (scorer.hits().size() >= top && cascade.bestLogOdds() >= round.sureLogOdds) {
        catalog.candidates(variantsOf(scorer.hits().get(0)), deadline, alignOnce);
        return;
      }
    }
  }

  private boolean hasRounds() {
    RankingQuery ranking = query.rankingQuery();
    int lines = catalog.backend().approximateLines();
    return budget >= MIN_BUDGET
        && (ranking.lattice().isPresent()
            ? lines > budget / ROLL_COST
            : ranking.audio().isPresent() && lines > budget);
  }

  /**
   * Asks for the lines most like the passage that has matched. An early round may have found a
   * variant of the tune, or one version of a song, and missed one that fits better.
   */
  private SearchBackend.CandidateRequest variantsOf(Hit best) {
    Alignment alignment = best.trace(query.rankingQuery());
    Melody passage =
        best.line().notes().slice(alignment.first().fromNote(), alignment.last().toNote()).unpack();
    return new SearchBackend.CandidateRequest(
        () -> NGramQueryBuilder.ofPassage(passage, postings(ROUNDS.get(0))), words, VARIANT_LINES);
  }

  private int postings(RoundEffort round) {
    int lines = Math.max(MIN_CATALOG_LINES, catalog.backend().approximateLines());
    return (int) Math.min(NGramQueryBuilder.MAX_AUDIO_POSTINGS, round.postingsPerLine * lines);
  }

  private SearchBackend.CandidateRequest request(
      RoundEffort round, int budgetLeft, AlignmentScorer scorer) {

    int whole = (int) Math.min(budget, Math.max(round.minWholeLines, LINES_PER_RESULT * top));
    int pool = Math.max(whole, (int) (round.budgetShare * budget));
    int count = Math.min(budgetLeft, pool);
    int kept = Math.min((count + 1) / 2, Math.max(whole, pool / SCREENED_PER_KEPT));
    return new SearchBackend.CandidateRequest(
        () -> query.ngrams().expand(round.minProbability, postings(round)),
        words,
        count,
        Optional.of(
            new SearchBackend.WindowScreen(
                scorer::estimate, query.rankingQuery().expectedNotes(), pool, kept)));
  }
}
