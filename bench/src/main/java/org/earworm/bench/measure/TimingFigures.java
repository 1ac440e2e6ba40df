package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.ArrangementCorpus;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.SongMetadata;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.studio.HarmonizedTake;
import org.earworm.studio.Take;
import org.earworm.studio.harmony.HarmonyOptions;
import org.earworm.studio.rate.ScoreComparison;
import org.earworm.studio.rate.SingingRating;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.studio.song.RecognisedSong;
import org.earworm.symbolic.score.SongFields;

/** Measures the studio's metre and rhythm score on real singing. */
public final class TimingFigures {
  private static final List<Integer> PLANTED_MILLIS = List.of(0, 30, 60, 90, 120);

  private record MetreOutcome(
      boolean isInThree, Optional<Boolean> recognisedRight, boolean estimatedRight) {}

  private TimingFigures() {}

  /** Uses the test hums whose scores state 3/4 or 4/4. Each metre has half of the weight. */
  public static Map<String, Double> metre(BenchmarkIndexes catalogs) throws IOException {
    List<MetreOutcome> outcomes;
    try (SearchEngine searcher = SearchEngine.open(new FolderStore(catalogs.humIndex()))) {
      outcomes =
          HumCorpus.forTesting(catalogs.data()).parallelStream()
              .flatMap(
                  hum -> {
                    String written =
                        ArrangementCorpus.readMidi(
                                HumCorpus.catalog(catalogs.data()).resolve(hum.source()))
                            .fields()
                            .values()
                            .getOrDefault(SongFields.METRE, "");
                    return (written.matches("[34]/4")
                            ? take(hum.recording())
                            : Optional.<Take>empty())
                        .stream().map(take -> outcome(take, written, searcher));
                  })
              .toList();
    }
    Map<String, Double> figures = new LinkedHashMap<>();
    for (boolean isInThree : List.of(true, false)) {
      List<MetreOutcome> some =
          outcomes.stream().filter(outcome -> outcome.isInThree == isInThree).toList();
      String metre = isInThree ? "in three: " : "in four: ";
      double recognised = share(some.stream().flatMap(outcome -> outcome.recognisedRight.stream()));
      double estimated = share(some.stream().map(MetreOutcome::estimatedRight));
      figures.put(metre + "hums", (double) some.size());
      figures.put(
          metre + "recognised",
          share(some.stream().map(outcome -> outcome.recognisedRight.isPresent())));
      figures.put(metre + "right if recognised", recognised);
      figures.put(metre + "right without a catalog", estimated);
      figures.merge("right if recognised", recognised / 2, Double::sum);
      figures.merge("right without a catalog", estimated / 2, Double::sum);
    }
    return figures;
  }

  private static MetreOutcome outcome(Take take, String written, SearchEngine searcher) {
    Function<Optional<RecognisedSong>, Boolean> isRight =
        song ->
            HarmonizedTake.of(take, TimingOptions.UNKNOWN, HarmonyOptions.NONE, song)
                .metre()
                .equals(written);
    return new MetreOutcome(
        written.equals("3/4"),
        RecognisedSong.of(take, searcher).map(Optional::of).map(isRight),
        isRight.apply(Optional.empty()));
  }

  private static double share(Stream<Boolean> answers) {
    return answers.mapToDouble(answer -> answer ? 1 : 0).average().orElse(Double.NaN);
  }

  private static Optional<Take> take(Recording recording) {
    try {
      return Optional.of(Take.of(recording));
    } catch (BadInputException tooShortOrSpoken) {
      return Optional.empty();
    }
  }

  /** Plants timing errors in every fourth test hum, and compares the score with the experts'. */
  public static Map<String, Double> rhythm(BenchmarkIndexes catalogs) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    List<HumCorpus.LabelledHum> hums = HumCorpus.forTesting(catalogs.data());
    try (SearchEngine searcher = SearchEngine.open(new FolderStore(catalogs.humIndex()))) {
      List<double[]> scores =
          IntStream.range(0, hums.size() / 4)
              .parallel()
              .mapToObj(
                  i ->
                      take(hums.get(4 * i).recording()).stream()
                          .flatMapToDouble(
                              take ->
                                  PLANTED_MILLIS.stream()
                                      .flatMapToDouble(
                                          millis ->
                                              take(mistimed(take, millis, new Random(i)))
                                                  .flatMap(
                                                      planted ->
                                                          RecognisedSong.of(planted, searcher))
                                                  .stream()
                                                  .flatMapToDouble(
                                                      song -> song.comparison().timing().stream())))
                          .toArray())
              .filter(row -> row.length == PLANTED_MILLIS.size())
              .toList();
      figures.put("takes that are judged at every level", (double) scores.size());
      for (int level = 0; level < PLANTED_MILLIS.size(); level++) {
        int column = level;
        figures.put(
            "planted " + PLANTED_MILLIS.get(level) + " ms: score / 100",
            scores.stream().mapToDouble(row -> row[column]).average().orElseThrow());
      }
      figures.put(
          "takes that score less at the last level than at the first",
          share(scores.stream().map(row -> row[row.length - 1] < row[0])));
    }
    figures.put(
        "against the experts: Spearman",
        againstExperts(catalogs.data().resolve("recordings/rated-singers")));
    return figures;
  }

  /** The set has no score, so the notes that its professional sings stand in for one. */
  private static double againstExperts(Path folder) throws IOException {
    Melody reference = Take.of(ExternalPrograms.decode(folder.resolve("MCUR.ogg"))).melody();
    SongMetadata song = new SongMetadata("", "", SongLabel.of("", ""));
    Map<String, SingingRating> ratings =
        DataFiles.find(folder, ".ogg").parallelStream()
            .collect(
                Collectors.toMap(
                    file -> String.valueOf(file.getFileName()).replace(".ogg", ""),
                    file -> {
                      Take take = Take.of(ExternalPrograms.decode(file));
                      return SingingRating.of(
                          take,
                          OptionalDouble.empty(),
                          Optional.of(
                              ScoreComparison.of(
                                  take.recorded().orElseThrow().pitchAndOnsets(),
                                  song,
                                  reference)));
                    }));
    return SingerFigures.spearman(
        folder.resolve("rhythm.tsv"), ratings, SingingRating::rhythmScore);
  }

  /**
   * Moves each onset by a random time. Notes are cut short, or lengthened by repeating their
   * middle.
   */
  private static Recording mistimed(Take take, int millis, Random random) {
    Recording recording = take.recorded().orElseThrow().recording();
    float[] in = recording.samples();
    float[] out = in.clone();
    int rate = recording.sampleRate();
    int[] onsets =
        IntStream.concat(
                take.melody().notes().stream().mapToInt(note -> (int) (note.onsetSeconds() * rate)),
                IntStream.of(in.length))
            .toArray();
    int[] moved = onsets.clone();
    for (int n = 1; n < onsets.length - 1; n++) {
      moved[n] =
          Math.min(
              in.length,
              Math.max(
                  moved[n - 1] + rate / 20,
                  onsets[n] + (int) (millis * rate * random.nextGaussian() / 1000)));
    }
    for (int n = 0; n < onsets.length - 1; n++) {
      int length = moved[n + 1] - moved[n];
      int surplus = length - (onsets[n + 1] - onsets[n]);
      for (int i = 0; i < length; i++) {
        // The note keeps its attack and its release.
        out[moved[n] + i] =
            in[
                Math.max(
                    0, Math.min(in.length - 1, onsets[n] + (i < length / 2 ? i : i - surplus)))];
      }
    }
    return new Recording(out, rate);
  }
}
