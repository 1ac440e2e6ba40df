package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.earworm.audio.Instrument;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.InterferenceCorpus;
import org.earworm.bench.corpus.MixCorpus;
import org.earworm.bench.corpus.ProducedSongs;
import org.earworm.bench.corpus.ProducedSongs.SongHum;
import org.earworm.index.lucene.SongIndex;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/** Measures how well synthetic hums find real produced songs, among scores and other recordings. */
public final class SongFigures {
  private static final int HUMS_PER_SONG = 40;

  /** Design choices were made with other seeds. */
  private static final long SEED = 16;

  private record RankedHum(SongHum hum, int rank) {}

  private SongFigures() {}

  /** Returns the produced songs, the karaoke mixes and the instrumental pieces that no fit saw. */
  static List<Path> recordings(Path data) throws IOException {
    List<Path> paths = new ArrayList<>(InterferenceCorpus.forTesting(data).music());
    paths.add(ProducedSongs.folder(data));
    paths.add(MixCorpus.karaoke(data).folder());
    return paths;
  }

  public static Map<String, Double> measure(BenchmarkIndexes catalogs) throws IOException {
    List<Path> paths = recordings(catalogs.data());
    paths.add(HumCorpus.catalog(catalogs.data()));
    Path index = catalogs.index("songs", paths.toArray(Path[]::new));
    Map<String, Double> figures = new LinkedHashMap<>();
    try (SongIndex songs = SongIndex.open(index)) {
      figures.put(
          "recordings",
          (double) songs.songs().filter(s -> s.features().origin() != SongOrigin.SCORE).count());
    }
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      List<RankedHum> ranked =
          ProducedSongs.hums(catalogs.data(), HUMS_PER_SONG, SEED).parallelStream()
              .map(hum -> new RankedHum(hum, labelled(hum).rank(searcher, 10)))
              .toList();
      figures.put("top-1", share(ranked, 1, hum -> true));
      figures.put("top-10", share(ranked, 10, hum -> true));
      figures.put("top-1, songs that guided choices", share(ranked, 1, hum -> !hum.isHeldOut()));
      figures.put("top-1, held-out songs", share(ranked, 1, SongHum::isHeldOut));
    }
    return figures;
  }

  private static LabelledQuery labelled(SongHum hum) {
    return new LabelledQuery(
        Query.recording(hum.sound(), Instrument.ANY), String.valueOf(hum.song().getFileName()));
  }

  private static double share(List<RankedHum> ranked, int top, Predicate<SongHum> included) {
    return ranked.stream()
        .filter(result -> included.test(result.hum()))
        .mapToDouble(result -> result.rank() <= top ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
