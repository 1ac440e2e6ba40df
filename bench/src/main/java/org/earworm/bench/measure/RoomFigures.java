package org.earworm.bench.measure;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.InterferenceCorpus;
import org.earworm.bench.sound.Interference;
import org.earworm.bench.sound.RoomCondition;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.Match;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/**
 * Measures search with real hums in each {@link RoomCondition}. No fit has heard these singers or
 * sounds.
 */
public final class RoomFigures {

  private static final int MAX_RANK = 100;

  private static final int SAMPLE_STRIDE = 4;

  /** These need no music, which is a large download. */
  private static final List<RoomCondition> SAMPLE_CONDITIONS =
      List.of(RoomCondition.TALKER_5, RoomCondition.CROWD, RoomCondition.ROOM);

  private RoomFigures() {}

  public static Map<String, Double> all(BenchmarkIndexes catalogs) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    List<HumCorpus.LabelledHum> hums = HumCorpus.forTesting(catalogs.data());
    search(catalogs, List.of(RoomCondition.values()), 1)
        .forEach(
            (condition, outcomes) -> {
              String name = condition.label() + ": ";
              figures.put(name + "MRR", SearchOutcome.meanReciprocalRank(outcomes));
              figures.put(
                  name + "MRR, unseen songs",
                  SearchOutcome.meanReciprocalRank(
                      IntStream.range(0, hums.size())
                          .filter(i -> hums.get(i).isOfUnseenSong())
                          .mapToObj(outcomes::get)
                          .toList()));
              figures.put(
                  name + "sure and wrong",
                  SearchOutcome.share(
                      outcomes, any -> true, outcome -> outcome.isSure() && !outcome.isRight()));
              figures.put(name + "calibration error", SearchOutcome.calibrationError(outcomes));
            });
    return figures;
  }

  /** Measures three conditions on a quarter of the hums, which is quick enough for CI. */
  public static Map<String, Double> sample(BenchmarkIndexes catalogs) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    search(catalogs, SAMPLE_CONDITIONS, SAMPLE_STRIDE)
        .forEach(
            (condition, outcomes) ->
                figures.put(
                    condition.label() + ": MRR", SearchOutcome.meanReciprocalRank(outcomes)));
    return figures;
  }

  private static Map<RoomCondition, List<SearchOutcome>> search(
      BenchmarkIndexes catalogs, List<RoomCondition> conditions, int stride) throws IOException {
    List<HumCorpus.LabelledHum> hums = HumCorpus.forTesting(catalogs.data());
    Interference sounds = new Interference(InterferenceCorpus.forTesting(catalogs.data()));
    Map<RoomCondition, List<SearchOutcome>> outcomes = new LinkedHashMap<>();
    try (MelodySearcher searcher = MelodySearcher.open(catalogs.humIndex())) {
      for (RoomCondition condition : conditions) {
        outcomes.put(
            condition,
            IntStream.range(0, hums.size())
                .parallel()
                .filter(i -> i % stride == 0)
                .mapToObj(
                    i ->
                        outcome(
                            hums.get(i),
                            condition.apply(hums.get(i).recording(), sounds, i),
                            searcher))
                .toList());
      }
    }
    return outcomes;
  }

  private static SearchOutcome outcome(
      HumCorpus.LabelledHum hum, Recording sound, MelodySearcher searcher) {
    try {
      LabelledQuery labelled =
          new LabelledQuery(Query.recording(sound, Instrument.ANY), hum.source());
      Match first = searcher.search(labelled.query(), 1).get(0);
      int rank = labelled.isIn(first) ? 1 : labelled.rank(searcher, MAX_RANK);
      return new SearchOutcome(first.confidence(), rank > MAX_RANK ? 0 : rank);
    } catch (BadInputException noTune) {
      return new SearchOutcome(0, 0);
    }
  }
}
