package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.ReferenceRecording;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.MixCorpus;
import org.earworm.index.lucene.SongIndex;
import org.earworm.indexer.Indexer;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Query;

/** Measures searches of full mixes with real singing and real hums. */
public final class MixFigures {
  private MixFigures() {}

  /** Measures accuracy on the karaoke mixes, alone and in one index with scores. */
  public static Map<String, Double> karaoke(BenchmarkIndexes catalogs) throws IOException {
    MixCorpus mixes = MixCorpus.karaoke(catalogs.data());
    Path index = catalogs.index("karaoke", mixes.folder());
    Map<String, Double> figures = new LinkedHashMap<>();
    try (SongIndex songs = SongIndex.open(index)) {
      figures.put(
          "taken for mixes",
          songs.songs().filter(song -> song.features().origin() == SongOrigin.MIX).count()
              / (double) songs.songCount());
    }
    List<LabelledQuery> queries = toQueries(mixes.queries());
    addTopK("", queries, index, figures);
    Indexer.index(List.of(HumCorpus.catalog(catalogs.data())), index, (done, files) -> {});
    addTopK("among the scores: ", queries, index, figures);
    addTopK(
        "ioacas, with those mixes in: ",
        toQueries(
            HumCorpus.readQueryList("ioacas", HumCorpus.queryListFile(catalogs.data(), "ioacas"))),
        index,
        figures);
    return figures;
  }

  /** Measures the fraction of real solo recordings that are classified as solos. */
  public static Map<String, Double> solos(Path data) {
    List<Path> files = new ArrayList<>(DataFiles.find(data.resolve("hums"), ".wav"));
    Stream.of("played", "sung-notes", "songs/queries")
        .forEach(set -> files.addAll(DataFiles.find(data.resolve("recordings/" + set), ".ogg")));
    long soloCount =
        files.parallelStream()
            .map(
                file ->
                    ReferenceRecording.of(
                        new HumCorpus.LabelledHum("", file, "").recording(), Optional.empty()))
            .filter(reference -> reference.features().origin() == SongOrigin.SOLO)
            .count();
    return Map.of(
        "recordings",
        (double) files.size(),
        "taken for one line",
        soloCount / (double) files.size());
  }

  private static List<LabelledQuery> toQueries(List<HumCorpus.LabelledHum> hums) {
    return hums.parallelStream()
        .map(
            hum ->
                new LabelledQuery(Query.recording(hum.recording(), Instrument.ANY), hum.source()))
        .toList();
  }

  private static void addTopK(
      String prefix, List<LabelledQuery> queries, Path index, Map<String, Double> figures)
      throws IOException {
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      addTopK(
          prefix,
          queries.parallelStream().map(query -> query.rank(searcher, 10)).toList(),
          figures);
    }
  }

  private static void addTopK(String prefix, List<Integer> ranks, Map<String, Double> figures) {
    for (int top : List.of(1, 10)) {
      figures.put(
          prefix + "top-" + top,
          ranks.stream().filter(rank -> rank <= top).count() / (double) ranks.size());
    }
  }
}
