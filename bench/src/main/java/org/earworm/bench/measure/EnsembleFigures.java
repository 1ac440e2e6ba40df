package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.Split;
import org.earworm.bench.trial.EnsembleSounds;
import org.earworm.bench.trial.EnsembleSounds.KnownSound;
import org.earworm.bench.trial.TwinDetector;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.BadInputException;
import org.earworm.ranking.cascade.RankedSong;
import org.earworm.searcher.engine.ResultRow;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;

/**
 * Measures searches with bands, pianists and records, and searches for records. Each is made as a
 * user makes it, so the engine chooses how to hear it.
 */
public final class EnsembleFigures {
  private static final int SESSIONS = 300;
  private static final int PIANISTS = 222;
  private static final int EXCERPTS_PER_RECORD = 10;
  private static final int TIMED_QUERIES = 60;
  private static final int TIMED_ROUNDS = 5;

  private final Map<String, Double> figures = new LinkedHashMap<>();

  /**
   * A query, which is made when it is needed, and the sources of the songs that are right for it.
   */
  private record KnownQuery(Supplier<SearchQuery> query, Set<String> sources) {
    static KnownQuery of(Recording sound, Set<String> sources) {
      return new KnownQuery(() -> SearchQuery.recording(sound, Instrument.ANY), sources);
    }

    static List<KnownQuery> of(List<KnownSound> sounds) {
      return sounds.stream().map(known -> of(known.sound(), Set.of(known.tune()))).toList();
    }
  }

  /** What a search gave with the song and without it, and whether each led to a twin. */
  private record PairedOutcome(
      SearchOutcome with, SearchOutcome without, boolean isFirstOrTwin, boolean findsTwin) {}

  private EnsembleFigures() {}

  /** Searches 23,000 scores with played music and with records. */
  public static Map<String, Double> ofScores(BenchmarkIndexes indexes, Set<Split> splits)
      throws IOException {
    EnsembleSounds sounds = new EnsembleSounds(indexes.data(), splits);
    EnsembleFigures measured = new EnsembleFigures();
    try (SearchEngine scores = SearchEngine.open(new FolderStore(indexes.playedIndex()))) {
      List<KnownSound> bands = sounds.bands(SESSIONS);
      measured.addWithTwins("bands", KnownQuery.of(bands), scores);
      measured.addWithTwins("one player", KnownQuery.of(sounds.players(SESSIONS)), scores);
      measured.add(
          "real players", KnownQuery.of(sounds.realPlayers(EXCERPTS_PER_RECORD / 2)), scores);
      measured.add(
          "pianists' MIDI",
          sounds.pianists(PIANISTS).stream()
              .map(
                  known ->
                      new KnownQuery(
                          () -> SearchQuery.score(known.excerpt().music()), Set.of(known.tune())))
              .toList(),
          scores);
      measured.add("pianists' sound", KnownQuery.of(sounds.pianos(PIANISTS)), scores);
      measured.addWithTwins(
          "children's records",
          KnownQuery.of(sounds.childrensRecords(EXCERPTS_PER_RECORD)),
          scores);
      measured.add("hits", KnownQuery.of(sounds.hits()), scores);
      measured.add(
          "produced songs", KnownQuery.of(sounds.producedSongs(EXCERPTS_PER_RECORD)), scores);
      List<Recording> hums =
          hums(indexes.data(), splits).stream()
              .filter(hum -> hum.set().equals("ioacas"))
              .map(HumCorpus.LabelledHum::recording)
              .toList();
      measured.time(bands.stream().map(KnownSound::sound).toList(), hums, scores);
    }
    return measured.figures;
  }

  /** Searches the real records with hums, with played melodies and with excerpts of themselves. */
  public static Map<String, Double> ofRecords(BenchmarkIndexes indexes, Set<Split> splits)
      throws IOException {
    Map<String, Set<String>> recordsByTune = new HashMap<>();
    for (var row :
        HumCorpus.readQueryList("records", indexes.data().resolve("records/children.tsv"))) {
      if (!row.source().isEmpty() && splits.contains(HumCorpus.songSplit(row.source()))) {
        recordsByTune
            .computeIfAbsent(row.source(), unused -> new HashSet<>())
            .add(name(row.file()));
      }
    }
    List<KnownQuery> hums = new ArrayList<>();
    for (HumCorpus.LabelledHum hum : hums(indexes.data(), splits)) {
      Optional.ofNullable(recordsByTune.get(hum.source()))
          .ifPresent(records -> hums.add(KnownQuery.of(hum.recording(), records)));
    }
    EnsembleFigures measured = new EnsembleFigures();
    try (SearchEngine records = SearchEngine.open(new FolderStore(indexes.recordsIndex()))) {
      measured.figures.put("recordings", (double) records.songCount());
      measured.add("hums", hums, records);
      measured.addTopOne(
          "hits' melodies",
          KnownQuery.of(new EnsembleSounds(indexes.data(), splits).melodiesOfHits()),
          records);
      Set<String> indexed =
          sources(records, records.ids(Optional.empty()).page(0, records.songCount()));
      measured.addTopOne(
          "excerpts",
          indexes.recordFiles().parallelStream()
              .filter(file -> splits.contains(Split.of(name(file))) && indexed.contains(name(file)))
              .flatMap(
                  file ->
                      EnsembleSounds.spread(DataFiles.recording(file), 4).stream()
                          .map(part -> KnownQuery.of(part, Set.of(name(file)))))
              .toList(),
          records);
    }
    return measured.figures;
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static Set<String> sources(SearchEngine catalog, List<String> ids) {
    return catalog.songs(ids).map(song -> song.metadata().source()).collect(Collectors.toSet());
  }

  private static List<HumCorpus.LabelledHum> hums(Path data, Set<Split> splits) throws IOException {
    List<HumCorpus.LabelledHum> hums = new ArrayList<>();
    for (Split split : new TreeSet<>(splits)) {
      hums.addAll(HumCorpus.of(split, data));
    }
    return hums;
  }

  /**
   * Another record often has the same tune: a second singer's, or the other one of a court case.
   */
  private void addTopOne(String name, List<KnownQuery> queries, SearchEngine catalog) {
    add(name, queries, catalog);
    figures.keySet().removeIf(figure -> figure.startsWith(name + ": absent"));
  }

  /** Folk collections hold many tunes twice. */
  private void addWithTwins(String name, List<KnownQuery> queries, SearchEngine catalog) {
    List<PairedOutcome> outcomes = add(name, queries, catalog);
    double count = outcomes.size();
    figures.put(
        name + ": first or a twin",
        outcomes.stream().filter(PairedOutcome::isFirstOrTwin).count() / count);
    figures.put(
        name + ": absent, twin found",
        outcomes.stream().filter(PairedOutcome::findsTwin).count() / count);
  }

  private List<PairedOutcome> add(String name, List<KnownQuery> queries, SearchEngine catalog) {
    Map<String, List<StoredSong>> bySource =
        catalog
            .songs(catalog.ids(Optional.empty()).page(0, catalog.songCount()))
            .collect(Collectors.groupingBy(song -> song.metadata().source()));
    List<PairedOutcome> outcomes =
        queries.parallelStream()
            .map(
                known ->
                    search(
                        known,
                        known.sources.stream()
                            .flatMap(source -> bySource.getOrDefault(source, List.of()).stream())
                            .toList(),
                        catalog))
            .toList();
    List<SearchOutcome> with = outcomes.stream().map(PairedOutcome::with).toList();
    List<SearchOutcome> without =
        outcomes.stream()
            .filter(outcome -> !outcome.findsTwin)
            .map(PairedOutcome::without)
            .toList();
    figures.put(name + ": queries", (double) queries.size());

    figures.put(
        name + ": top-1", SearchOutcome.share(with, outcome -> true, SearchOutcome::isRight));
    figures.put(
        name + ": sure, of the right",
        SearchOutcome.share(with, SearchOutcome::isRight, SearchOutcome::isSure));
    figures.put(
        name + ": absent, sure",
        SearchOutcome.share(without, outcome -> true, SearchOutcome::isSure));
    return outcomes;
  }

  /** A query that is refused counts as a miss. */
  private static PairedOutcome search(
      KnownQuery known, List<StoredSong> right, SearchEngine catalog) {
    SearchQuery query;
    try {
      query = known.query.get();
    } catch (BadInputException refused) {
      return new PairedOutcome(new SearchOutcome(0, 0), new SearchOutcome(0, 0), false, false);
    }
    Set<String> ids = right.stream().map(song -> song.metadata().id()).collect(Collectors.toSet());
    List<RankedSong<StoredSong>> with = ranked(catalog, query);
    List<RankedSong<StoredSong>> without = ranked(catalog.without(ids), query);
    boolean isFirst =
        with.get(0).group().all().anyMatch(version -> ids.contains(version.song().metadata().id()));
    return new PairedOutcome(
        new SearchOutcome(with.get(0).confidence(), isFirst ? 1 : 0),
        new SearchOutcome(without.get(0).confidence(), 0),
        isFirst
            || right.stream()
                .anyMatch(song -> TwinDetector.findsTwin(song.melody(), with.subList(0, 1))),
        right.stream().anyMatch(song -> TwinDetector.findsTwin(song.melody(), without)));
  }

  private static List<RankedSong<StoredSong>> ranked(SearchEngine catalog, SearchQuery query) {
    return catalog.search(query, new SearchOptions(10)).rows().stream()
        .map(ResultRow::ranked)
        .toList();
  }

  /** Times bands and hums in turn, from samples to ranking. The last round counts. */
  private void time(List<Recording> bands, List<Recording> hums, SearchEngine catalog) {
    List<Recording> tenSeconds =
        hums.stream()
            .filter(hum -> hum.seconds() >= 10)
            .map(
                hum ->
                    new Recording(
                        Arrays.copyOf(hum.samples(), 10 * hum.sampleRate()), hum.sampleRate()))
            .toList();
    DescriptiveStatistics ofBands = new DescriptiveStatistics(TIMED_QUERIES);
    DescriptiveStatistics ofHums = new DescriptiveStatistics(TIMED_QUERIES);
    for (int i = 0; i < TIMED_ROUNDS * TIMED_QUERIES; i++) {
      ofBands.addValue(millis(bands.get(i % TIMED_QUERIES), catalog));
      ofHums.addValue(millis(tenSeconds.get(i % TIMED_QUERIES % tenSeconds.size()), catalog));
    }
    figures.put("a band, median ms", ofBands.getPercentile(50));
    figures.put(
        "a band, times a hum's median", ofBands.getPercentile(50) / ofHums.getPercentile(50));
    figures.put("a band, times a hum's mean", ofBands.getMean() / ofHums.getMean());
  }

  private static double millis(Recording sound, SearchEngine catalog) {
    long start = System.nanoTime();
    ranked(catalog, SearchQuery.recording(sound, Instrument.ANY));
    return (System.nanoTime() - start) / 1e6;
  }
}
