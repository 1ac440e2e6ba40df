package org.earworm.bench.trial;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.InterferenceCorpus;
import org.earworm.bench.corpus.Split;
import org.earworm.bench.sound.Interference;
import org.earworm.ranking.align.RankingQuery;

/** Pairs each kind of query with each kind of catalog, from the data of some splits. */
public final class Scenarios implements Closeable {
  private static final List<Integer> SMALL_SIZES = List.of(1, 3, 12, 100);

  private static final int MOST_RECORDS = 2000;

  /** How many queries are simulated for a scenario. */
  private static final int SIMULATED = 400;

  private final BenchmarkIndexes indexes;
  private final Set<Split> splits;
  private final SongPools pools;
  private final IndexedCatalog large;
  private final List<TrialSong> scores;
  private final TwinDetector twins;
  private final List<TrialSong> spliced = new ArrayList<>();
  private final List<Scenario> all = new ArrayList<>();

  /** Prepares scenarios whose largest catalog is the given index, which holds the hum catalog. */
  public Scenarios(BenchmarkIndexes indexes, Set<Split> splits, Path largeIndex)
      throws IOException {
    this.indexes = indexes;
    this.splits = splits;
    pools = new SongPools(indexes, splits);
    scores = pools.scores();
    twins = TwinDetector.of(scores);
    large = new IndexedCatalog(largeIndex);
  }

  /** Returns the names of the tunes whose queries are in the development split. */
  public Set<String> developmentTunes() throws IOException {
    SongPools development = new SongPools(indexes, Set.of(Split.DEVELOPMENT));
    Set<String> tunes = new HashSet<>();
    Stream.of(
            development.records(), development.pianoScores(), ownScores(Set.of(Split.DEVELOPMENT)))
        .forEach(songs -> songs.forEach(song -> tunes.add(song.tune())));
    development.hums().forEach(hum -> tunes.add(hum.source()));
    HumCorpus.of(Split.TRAINING, indexes.data()).forEach(hum -> tunes.remove(hum.source()));
    return tunes;
  }

  private List<TrialSong> ownScores(Set<Split> own) {
    return scores.stream().filter(song -> own.contains(HumCorpus.songSplit(song.tune()))).toList();
  }

  /** Returns the scenarios of real hums that take little time, and need no synthesiser. */
  public List<Scenario> quick() throws IOException {
    List<TrialQuery> hums = AudioQueries.clean(pools.hums());
    add("hums, scores", hums, List.of(new SampledCatalog(List.of(scores), 3, 1), large));
    add(
        "hums, records",
        hums,
        SampledCatalog.ofSizes(List.of(3), List.of(pools.childrensRecords())));
    return all;
  }

  /** Returns every scenario. The test's hums are as they were sung, and the others are varied. */
  public List<Scenario> all() throws IOException {
    List<TrialSong> records = pools.records();
    List<TrialSong> rendered = pools.renderedMixes();
    List<TrialSong> solos = pools.solos();
    List<TrialQuery> hums = AudioQueries.clean(pools.hums());
    addHums("hums", hums, records, rendered, solos);
    if (!isTest()) {
      Interference sounds = new Interference(InterferenceCorpus.forFitting(indexes.data()));
      List<TrialQuery> varied = new ArrayList<>();
      for (var ofSet :
          pools.hums().stream()
              .collect(
                  Collectors.groupingBy(
                      HumCorpus.LabelledHum::set, TreeMap::new, Collectors.toList()))
              .values()) {
        varied.addAll(
            AudioQueries.varied(
                ofSet, Math.min(5 * ofSet.size(), Math.max(ofSet.size(), 2 * SIMULATED)), sounds));
      }
      addHums("varied hums", varied, records, rendered, solos);
    }
    List<TrialQuery> others = AudioQueries.ofOtherTunes(indexes.data(), isTest());
    // Some of these tunes are folk songs, which a large catalog has.
    add(
        "singers and players, scores",
        others,
        SampledCatalog.ofSizes(SMALL_SIZES, List.of(scores)));
    add("singers and players, records", others, ofRecords(records));
    add("synthetic hums, records", AudioQueries.hummed(records, SIMULATED), ofRecords(records));
    List<TrialSong> ownScores = ownScores(splits);
    add("synthetic hums, scores", AudioQueries.hummed(ownScores, SIMULATED / 2), ofScores());
    add("synthetic instruments, scores", AudioQueries.played(ownScores, SIMULATED / 2), ofScores());
    add(
        "synthetic instruments, records",
        AudioQueries.played(records, SIMULATED / 2),
        ofRecords(records));

    List<TrialSong> piano = pools.pianoScores();
    List<TrialQuery> pianists = WrittenQueries.pianists(piano, indexes.data());
    add(
        "pianists, scores",
        pianists,
        SampledCatalog.ofSizes(List.of(1, 3, 12, 100, scores.size()), List.of(piano, scores)));
    add("pianists, records", pianists, ofRecords(records));
    add("simulated players, scores", WrittenQueries.ornamented(ownScores, SIMULATED), ofScores());
    add("transcribed hums, scores", WrittenQueries.transcribed(hums), ofScores());
    List<TrialSong> allKinds = Stream.of(withSolos(solos), records).flatMap(List::stream).toList();
    for (RankingQuery.QueryKind kind :
        EnumSet.range(RankingQuery.QueryKind.NOTES, RankingQuery.QueryKind.RHYTHM)) {
      String typed = "typed " + kind.name().toLowerCase(Locale.ROOT);
      add(typed + ", scores", WrittenQueries.typed(kind, ownScores, SIMULATED), ofScores());
      add(typed + ", records", WrittenQueries.typed(kind, records, SIMULATED), ofRecords(records));
      add(typed + ", solos", WrittenQueries.typed(kind, solos, SIMULATED), ofSolos(solos, 1));
      List<TrialQuery> ofAnyKind = new ArrayList<>();
      for (List<TrialSong> songs : List.of(ownScores, records, solos)) {
        ofAnyKind.addAll(WrittenQueries.typed(kind, songs, SIMULATED / 3));
      }
      add(
          typed + ", all kinds",
          ofAnyKind,
          SampledCatalog.ofSizes(List.of(scores.size()), List.of(allKinds)));
    }
    return all;
  }

  private void addHums(
      String name,
      List<TrialQuery> hums,
      List<TrialSong> records,
      List<TrialSong> rendered,
      List<TrialSong> solos)
      throws IOException {
    add(name + ", scores", hums, ofScores());
    List<TrialCatalog> withRecords = new ArrayList<>(ofRecords(records));
    withRecords.addAll(SampledCatalog.ofSizes(List.of(scores.size()), List.of(records, scores)));
    add(name + ", records", hums, withRecords);
    add(
        name + ", scores among records",
        hums,
        SampledCatalog.ofSizes(List.of(scores.size() + records.size()), List.of(scores, records)));
    add(
        name + ", synthetic mixes",
        hums,
        SampledCatalog.ofSizes(List.of(1, 3, 12, 40), List.of(rendered)));
    add(name + ", solos", hums, ofSolos(solos, 1));
    add(name + ", three solos", hums, ofSolos(solos, 3));
    add(
        name + ", solos and scores",
        hums,
        SampledCatalog.ofSizes(List.of(scores.size()), List.of(withSolos(solos))));
  }

  /** Returns the scores, with solos in their place for every other tune that has any. */
  private List<TrialSong> withSolos(List<TrialSong> solos) {
    List<String> tunes = solos.stream().map(TrialSong::tune).distinct().sorted().toList();
    Predicate<TrialSong> isSung = song -> tunes.indexOf(song.tune()) % 2 == 0;
    return Stream.concat(solos.stream().filter(isSung), scores.stream().filter(isSung.negate()))
        .toList();
  }

  private boolean isTest() {
    return splits.contains(Split.TEST);
  }

  private void add(String name, List<TrialQuery> queries, List<TrialCatalog> catalogs) {
    all.add(new Scenario(name, queries, catalogs, twins));
  }

  private List<TrialCatalog> ofScores() {
    List<TrialCatalog> catalogs =
        new ArrayList<>(SampledCatalog.ofSizes(SMALL_SIZES, List.of(scores)));
    catalogs.addAll(SampledCatalog.ofSizes(List.of(scores.size()), List.of(scores)));
    catalogs.add(large);
    return catalogs;
  }

  /**
   * The test has too few records for a hundred, so the others' make up the number. Thousands are
   * made up with synthetic ones.
   */
  private List<TrialCatalog> ofRecords(List<TrialSong> records) throws IOException {
    List<TrialSong> others = isTest() ? new SongPools(indexes, Split.FITTING).records() : List.of();
    if (spliced.isEmpty()) {
      spliced.addAll(SplicedRecords.of(records, MOST_RECORDS));
    }
    return SampledCatalog.ofSizes(
        Stream.concat(SMALL_SIZES.stream(), Stream.of(MOST_RECORDS)).toList(),
        List.of(records, others, spliced));
  }

  private static List<TrialCatalog> ofSolos(List<TrialSong> solos, int versions) {
    return SMALL_SIZES.stream()
        .<TrialCatalog>map(size -> new SampledCatalog(List.of(solos), size, versions))
        .toList();
  }

  @Override
  public void close() throws IOException {
    large.close();
  }
}
