package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.earworm.audio.Instrument;
import org.earworm.audio.hearing.Listener;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.corpus.Hums;
import org.earworm.bench.corpus.Typist;
import org.earworm.indexer.store.Song;
import org.earworm.indexer.store.SongIndex;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.pack.Line;
import org.earworm.melody.rank.Clue;
import org.earworm.melody.rank.Confidence;
import org.earworm.melody.rank.Field;
import org.earworm.melody.rank.Hit;
import org.earworm.melody.rank.Ranker;
import org.earworm.melody.rank.Ranking;
import org.earworm.melody.text.NoteNames;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.melody.text.Taps;
import org.earworm.searcher.align.Kernels;

/**
 * Fits each kind of query's {@link Confidence} by maximum likelihood. Every query is searched with
 * its song and without, in catalogs of three sizes. It prints the values, to be copied there.
 */
public final class FitConfidence {
  private static final int TYPED_QUERIES = 800;
  private static final List<Double> CATALOG_SHARES = List.of(1.0, 0.1, 0.01);

  private record Asked(Clue clue, String source) {
    Asked {
      clue = clue.on(Kernels.fastest());
    }
  }

  /** A search, and the right song's score if it is among the leaders. */
  private record Search(Field field, OptionalDouble right) {
    double loss(Confidence confidence) {
      return -Math.log(
          1e-9
              + (right.isPresent()
                  ? confidence.of(right.getAsDouble(), field)
                  : confidence.ofAbsence(field)));
    }
  }

  private FitConfidence() {}

  public static void run(Catalogs catalogs) throws IOException {
    try (SongIndex index = SongIndex.open(catalogs.hums())) {
      List<Line> lines = index.lines(index.liveLines().stream().toArray());
      Map<String, String> sources =
          index.songs().map(StoredSong::song).collect(Collectors.toMap(Song::id, Song::source));
      for (Clue.Kind kind : Clue.Kind.values()) {
        List<Search> searches =
            queries(kind, catalogs.data()).parallelStream()
                .flatMap(asked -> searches(asked, lines, sources).stream())
                .toList();
        double[] fitted = fit(searches);
        System.out.printf(
            Locale.ROOT,
            "case %s -> new Confidence(%.3f, %.3f, %.3f, %.3f);%n",
            kind,
            fitted[0],
            fitted[1],
            fitted[2],
            fitted[3]);
      }
    }
  }

  private static List<Asked> queries(Clue.Kind kind, Path data) throws IOException {
    if (kind == Clue.Kind.HEARD) {
      return Hums.all(data).parallelStream()
          .map(
              hum ->
                  new Asked(
                      Clue.heard(Listener.fitted().hear(hum.recording(), Instrument.ANY)),
                      hum.source()))
          .toList();
    }
    SortedMap<String, Melody> songs = Hums.songs(data);
    Random random = new Random(3);
    List<Asked> queries = new ArrayList<>();
    while (queries.size() < TYPED_QUERIES) {
      Typist.Passage passage = Typist.midSong(songs, random.nextInt(6, 32), random);
      queries.add(new Asked(typed(kind, passage.notes(), random), passage.source()));
    }
    return queries;
  }

  /** A passage typed with a slip in about one note of twenty. */
  private static Clue typed(Clue.Kind kind, List<Note> passage, Random random) {
    List<Note> notes = passage;
    String code = Typist.parsons(passage);
    for (long slips = random.ints(passage.size(), 0, 20).filter(die -> die == 0).count();
        slips > 0;
        slips--) {
      notes = Typist.withWrongNote(notes, random);
      code = Typist.withWrongLetter(code, random);
    }
    return switch (kind) {
      case CONTOUR -> Clue.contour(ParsonsCode.parse(code));
      case RHYTHM -> Clue.rhythm(Taps.parse(Typist.taps(notes, random)));
      case PITCHES -> Clue.pitches(NoteNames.parse(Typist.names(notes)));
      case NOTES, HEARD -> Clue.notes(Melody.of(notes));
    };
  }

  private static List<Search> searches(Asked asked, List<Line> lines, Map<String, String> sources) {
    Ranker ranker = new Ranker(asked.clue(), lines.size());
    ranker.align(lines);
    List<Hit> aligned = ranker.hits();
    Predicate<Hit> isRight = hit -> asked.source().equals(sources.get(hit.line().songId()));
    Random random =
        new Random(Double.hashCode(aligned.get(0).score()) * 31L + asked.source().hashCode());
    List<Search> searches = new ArrayList<>();
    for (double share : CATALOG_SHARES) {
      for (boolean present : List.of(true, false)) {
        List<Hit> kept =
            aligned.stream()
                .filter(hit -> isRight.test(hit) ? present : random.nextDouble() < share)
                .toList();
        List<Hit> hits = Ranking.compareContours(asked.clue(), kept, Map.of());
        Field field = Field.of(asked.clue(), hits);
        searches.add(
            new Search(
                field,
                hits.stream()
                    .limit(field.leaders().size())
                    .filter(isRight)
                    .mapToDouble(Hit::score)
                    .findFirst()));
      }
    }
    return searches;
  }

  private static double[] fit(List<Search> searches) {
    ObjectiveFunction loss =
        new ObjectiveFunction(
            x ->
                searches.stream()
                    .mapToDouble(search -> search.loss(new Confidence(x[0], x[1], x[2], x[3])))
                    .sum());
    return new SimplexOptimizer(1e-9, 1e-6)
        .optimize(
            loss,
            GoalType.MINIMIZE,
            new InitialGuess(new double[] {0.7, 4, 0.7, 0}),
            new NelderMeadSimplex(new double[] {0.1, 1, 0.1, 0.05}),
            new MaxEval(20_000))
        .getPoint();
  }
}
