package org.earworm.bench.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.cascade.Hit;
import org.earworm.ranking.cascade.SongVersion;
import org.earworm.ranking.rerank.NoteErrorScorer;
import org.earworm.ranking.rerank.RankingModel;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;

/**
 * A training example for the note errors: a hum's own song, and then the wrong songs that align
 * best with it. The loss is the softmax loss of the right song.
 *
 * @param rows the features of every aligned note, song after song
 */
@SuppressWarnings("ArrayRecordComponent") // The trainer takes arrays; never compared.
record Shortlist(List<Entry> entries, float[][] rows) implements AdamTrainer.TrainingExample {
  private static final int RIVALS = 32;

  /** The log-odds that a point is worth. A fitted value would be higher, from overfitting. */
  private static final double LOG_ODDS_PER_POINT = 0.6;

  /** A floor on the probability of the right song, which limits the effect of mislabelled hums. */
  private static final double MIN_PROBABILITY = 0.01;

  /** The weight of the notes' mean squared points in the loss, which keeps the perceptron small. */
  private static final double REGULARIZATION = 0.4;

  /**
   * One song of a shortlist.
   *
   * @param logOdds its score without the perceptron's part
   * @param notes how many of the rows are this song's
   */
  record Entry(double logOdds, int notes) {}

  /** Searches with a hum. Returns empty unless its song and some other were reranked. */
  static Optional<Shortlist> of(FittingQuery query, SearchEngine searcher) {
    RankingQuery ranking = RankingQuery.audio(query.performance());
    NoteErrorScorer scorer = new NoteErrorScorer(query.performance());
    Map<String, Double> weights = RankingModel.FITTED.weights(ranking.kind(), SongOrigin.SCORE);
    Predicate<SongVersion<StoredSong>> isRight =
        song -> song.song().metadata().source().equals(query.hum().source());
    List<SongVersion<StoredSong>> songs =
        searcher
            .search(
                SearchQuery.of(PreparedQuery.audio(query.performance())), new SearchOptions(RIVALS))
            .rows()
            .stream()
            .map(row -> row.ranked().group().best())
            .filter(song -> !song.hit().features().isEmpty())
            .sorted(Comparator.comparing(isRight.negate()::test))
            .toList();
    if (songs.size() < 2 || !isRight.test(songs.get(0))) {
      return Optional.empty();
    }
    List<Entry> entries = new ArrayList<>();
    List<float[]> rows = new ArrayList<>();
    for (SongVersion<StoredSong> song : songs) {
      Hit hit = song.hit();
      Alignment alignment = hit.trace(ranking);
      entries.add(
          new Entry(
              hit.features().stream()
                  .filter(feature -> !feature.name().equals(NoteErrorScorer.NAME))
                  .mapToDouble(
                      feature -> weights.getOrDefault(feature.name(), 0.0) * feature.value())
                  .sum(),
              alignment.spans().size()));
      Collections.addAll(
          rows, AdamTrainer.transposed(scorer.inputs(hit.line().notes().unpack(), alignment)));
    }
    return Optional.of(new Shortlist(entries, rows.toArray(float[][]::new)));
  }

  /** Returns the right song's lead over the best wrong one, without the perceptron. */
  double lead() {
    return entries.get(0).logOdds()
        - entries.stream().skip(1).mapToDouble(Entry::logOdds).max().orElseThrow();
  }

  @Override
  public void toLossGradients(float[] outputs, int offset) {
    double[] probabilities = probabilities(sumsBySong(outputs, offset));
    double right = (1 - MIN_PROBABILITY) * probabilities[0];
    double scale = LOG_ODDS_PER_POINT * right / (MIN_PROBABILITY + right);
    for (int song = 0, row = offset; song < entries.size(); song++) {
      double gradient = scale * (probabilities[song] - (song == 0 ? 1 : 0));
      for (int end = row + entries.get(song).notes(); row < end; row++) {
        outputs[row] = (float) (gradient + 2 * REGULARIZATION * outputs[row] / rows.length);
      }
    }
  }

  private double[] sumsBySong(float[] outputs, int offset) {
    double[] sums = new double[entries.size()];
    for (int song = 0, row = offset; song < sums.length; song++) {
      for (int end = row + entries.get(song).notes(); row < end; row++) {
        sums[song] += outputs[row];
      }
    }
    return sums;
  }

  private double[] probabilities(double[] notePoints) {
    double[] points = new double[entries.size()];
    Arrays.setAll(
        points, song -> LOG_ODDS_PER_POINT * notePoints[song] + entries.get(song).logOdds());
    double most = Arrays.stream(points).max().orElseThrow();
    double[] odds = Arrays.stream(points).map(own -> Math.exp(own - most)).toArray();
    double sum = Arrays.stream(odds).sum();
    return Arrays.stream(odds).map(own -> own / sum).toArray();
  }
}
