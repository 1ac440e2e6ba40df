package org.earworm.bench.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.function.BiFunction;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.corpus.Hums;
import org.earworm.bench.corpus.Typist;
import org.earworm.bench.corpus.Typist.Passage;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/** Simulated typed queries, from the middle of the songs in the hums' catalog. */
public final class TypedFigures {
  private static final int QUERIES = 400;

  private final SortedMap<String, Melody> songs;

  TypedFigures(SortedMap<String, Melody> songs) {
    this.songs = songs;
  }

  public static Map<String, Double> measure(Catalogs catalogs) throws IOException {
    TypedFigures typed = new TypedFigures(Hums.songs(catalogs.data()));
    List<Trial> wrongLetter = typed.parsons(Typist::withWrongLetter);
    List<Trial> names = typed.trials(12, (notes, random) -> Query.notes(Typist.names(notes)));
    List<Trial> wrongName = typed.wrongNames();
    List<Trial> taps = typed.trials(24, (notes, random) -> Query.taps(Typist.taps(notes, random)));
    Map<String, Double> figures = new LinkedHashMap<>();
    try (MelodySearcher searcher = MelodySearcher.open(catalogs.hums());
        MelodySearcher large = MelodySearcher.open(catalogs.large())) {
      figures.put("Parsons top-1", Trial.top(1, typed.parsons((code, random) -> code), searcher));
      figures.put("Parsons top-10, a wrong letter", Trial.top(10, wrongLetter, searcher));
      figures.put(
          "Parsons top-10, a missing letter",
          Trial.top(10, typed.parsons(Typist::withMissingLetter), searcher));
      figures.put(
          "Parsons top-10, an extra letter",
          Trial.top(10, typed.parsons(Typist::withExtraLetter), searcher));
      figures.put(
          "Parsons top-10, a wrong letter, large catalog", Trial.top(10, wrongLetter, large));
      figures.put("12 note names top-1", Trial.top(1, names, searcher));
      figures.put("12 note names top-10, a wrong note", Trial.top(10, wrongName, searcher));
      figures.put(
          "12 note names top-10, a wrong note, large catalog", Trial.top(10, wrongName, large));
      figures.put("24 taps top-10", Trial.top(10, taps, searcher));
      figures.put("24 taps top-10, large catalog", Trial.top(10, taps, large));
    }
    return figures;
  }

  List<Trial> wrongNames() {
    return trials(
        12, (notes, random) -> Query.notes(Typist.names(Typist.withWrongNote(notes, random))));
  }

  List<Trial> parsons(BiFunction<String, Random, String> slip) {
    return trials(24, (notes, random) -> Query.parsons(slip.apply(Typist.parsons(notes), random)));
  }

  private List<Trial> trials(int notes, BiFunction<List<Note>, Random, Query> typing) {
    Random random = new Random(notes);
    List<Trial> trials = new ArrayList<>();
    while (trials.size() < QUERIES) {
      Passage passage = Typist.midSong(songs, notes, random);
      trials.add(new Trial(typing.apply(passage.notes(), random), passage.source()));
    }
    return trials;
  }
}
