package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.audio.hearing.Listener;
import org.earworm.audio.hearing.Reference;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.corpus.Folders;
import org.earworm.bench.corpus.Hums;
import org.earworm.bench.corpus.Mixes;
import org.earworm.bench.sound.Programs;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.store.SongIndex;
import org.earworm.indexer.store.StoredSong;
import org.earworm.melody.align.ChromaWarp;
import org.earworm.melody.contour.Chroma;
import org.earworm.melody.contour.Contour;
import org.earworm.melody.pack.Imprint;
import org.earworm.melody.pack.Medium;
import org.earworm.melody.rank.Clue;
import org.earworm.melody.rank.Ranker;
import org.earworm.melody.rank.Ranking;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;
import org.earworm.searcher.align.Kernels;

/** Real singing and real hums against full mixes. */
public final class MixFigures {
  private MixFigures() {}

  /** The karaoke mixes, alone and among scores. */
  public static Map<String, Double> karaoke(Catalogs catalogs) throws IOException {
    Mixes mixes = Mixes.karaoke(catalogs.data());
    Path index = catalogs.index("karaoke", mixes.folder());
    Map<String, Double> figures = new LinkedHashMap<>();
    try (SongIndex songs = SongIndex.open(index)) {
      figures.put(
          "taken for mixes",
          songs.songs().filter(song -> song.imprint().medium() == Medium.MIX).count()
              / (double) songs.songCount());
    }
    List<Trial> trials = trials(mixes.queries());
    addTops("", trials, index, figures);
    Indexer.index(List.of(Hums.catalog(catalogs.data())), index, (done, files) -> {});
    addTops("among the scores: ", trials, index, figures);
    addTops(
        "ioacas, with those mixes in: ",
        trials(Hums.listed("ioacas", Hums.list(catalogs.data(), "ioacas"))),
        index,
        figures);
    return figures;
  }

  /** Each half of the ranking by itself, on both catalogs, and how fast they are indexed. */
  public static Map<String, Double> halves(Catalogs catalogs) throws IOException {
    Map<String, Double> figures = new LinkedHashMap<>();
    Mixes karaoke = Mixes.karaoke(catalogs.data());
    Path index = catalogs.scratch().resolve("one-core.index");
    long start = System.nanoTime();
    Programs.run(
        "taskset",
        "-c",
        "0",
        "./earworm",
        "index",
        karaoke.folder().toString(),
        "--index",
        index.toString());
    double seconds = (System.nanoTime() - start) / 1e9;
    try (SongIndex songs = SongIndex.open(index)) {
      double length =
          songs
              .songs()
              .mapToDouble(song -> song.imprint().contour().steps() * Contour.STEP_SECONDS)
              .sum();
      figures.put("length over time to index, on one core", length / seconds);
    }
    addHalves("karaoke, ", karaoke, index, figures);
    Mixes rendered = Mixes.rendered(catalogs);
    addHalves("rendered, ", rendered, catalogs.index("rendered", rendered.folder()), figures);
    return figures;
  }

  /** The share of real recordings of one line that are taken for such. */
  public static Map<String, Double> solos(Path data) {
    List<Path> files = new ArrayList<>(Folders.find(data.resolve("hums"), ".wav"));
    Stream.of("played", "sung-notes", "songs/queries")
        .forEach(set -> files.addAll(Folders.find(data.resolve("recordings/" + set), ".ogg")));
    long right =
        files.parallelStream()
            .map(file -> Reference.of(new Hums.Hum("", file, "").recording(), Optional.empty()))
            .filter(heard -> heard.imprint().medium() == Medium.SOLO)
            .count();
    return Map.of(
        "recordings", (double) files.size(), "taken for one line", right / (double) files.size());
  }

  private static List<Trial> trials(List<Hums.Hum> hums) {
    return hums.parallelStream()
        .map(hum -> new Trial(Query.recording(hum.recording(), Instrument.ANY), hum.source()))
        .toList();
  }

  private static void addTops(
      String name, List<Trial> trials, Path index, Map<String, Double> figures) throws IOException {
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      addTops(
          name, trials.parallelStream().map(trial -> trial.rank(searcher, 10)).toList(), figures);
    }
  }

  private static void addTops(String name, List<Integer> ranks, Map<String, Double> figures) {
    for (int top : List.of(1, 10)) {
      figures.put(
          name + "top-" + top,
          ranks.stream().filter(rank -> rank <= top).count() / (double) ranks.size());
    }
  }

  private static void addHalves(String name, Mixes mixes, Path index, Map<String, Double> figures)
      throws IOException {
    List<StoredSong> songs;
    try (SongIndex open = SongIndex.open(index)) {
      songs = open.songs().toList();
    }
    Map<Long, Chroma> cens =
        songs.stream()
            .collect(
                Collectors.toMap(StoredSong::number, song -> Cens.of(song.imprint().chroma())));
    Map<String, ToDoubleBiFunction<Clue, StoredSong>> ways = new LinkedHashMap<>();
    ways.put("melody", MixFigures::melodyPoints);
    ways.put("chroma", (clue, song) -> chromaSeconds(clue, song.imprint().chroma()));
    ways.put(
        "CENS",
        (clue, song) -> chromaSeconds(clue, Objects.requireNonNull(cens.get(song.number()))));
    List<Clue> clues =
        mixes.queries().parallelStream()
            .map(
                hum ->
                    Clue.heard(Listener.fitted().hear(hum.recording(), Instrument.ANY))
                        .on(Kernels.fastest()))
            .toList();
    ways.forEach(
        (way, scorer) ->
            addTops(
                name + way + ": ",
                IntStream.range(0, clues.size())
                    .parallel()
                    .mapToObj(
                        i ->
                            rank(
                                mixes.queries().get(i).source(),
                                songs,
                                song -> scorer.applyAsDouble(clues.get(i), song)))
                    .toList(),
                figures));
    addTops(name + "together: ", trials(mixes.queries()), index, figures);
  }

  private static double melodyPoints(Clue clue, StoredSong song) {
    Ranker ranker = new Ranker(clue, 1);
    ranker.align(song.packedLines());
    Imprint withoutChroma = new Imprint(false, 0, song.imprint().contour(), Chroma.NONE);
    return Ranking.compareContours(clue, ranker.hits(), Map.of(song.number(), withoutChroma))
        .get(0)
        .score();
  }

  private static double chromaSeconds(Clue clue, Chroma chroma) {
    return new ChromaWarp(clue.contour().orElseThrow().contour()).fitSeconds(chroma);
  }

  /** Ties count against the song. */
  private static int rank(
      String source, List<StoredSong> songs, ToDoubleFunction<StoredSong> scorer) {
    double own =
        songs.stream()
            .filter(song -> song.song().source().equals(source))
            .mapToDouble(scorer)
            .sum();
    return (int) songs.stream().mapToDouble(scorer).filter(score -> score >= own).count();
  }
}
