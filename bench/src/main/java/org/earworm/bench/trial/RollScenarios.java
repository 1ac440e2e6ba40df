package org.earworm.bench.trial;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.QueryAnalysis;
import org.earworm.audio.salience.EnsembleTracker;
import org.earworm.audio.salience.LogSpectrum;
import org.earworm.audio.spectrum.NormalisedSignal;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.Pop909Corpus;
import org.earworm.bench.corpus.Split;
import org.earworm.bench.sound.BackingTrack;
import org.earworm.bench.trial.EnsembleSounds.KnownSound;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.contour.QueryLength;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.searcher.candidate.PreparedQuery;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.Lyrics;
import org.earworm.symbolic.score.MeasureChart;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.TitleAndArtist;

/**
 * Pairs the queries that are piano rolls with each kind of catalog, for the fit. A search may hear
 * any music in either way, so each hearing is also tried on what is not its own kind.
 */
public final class RollScenarios implements Closeable {
  private static final List<Integer> SIZES = List.of(1, 3, 12, 100, 2000);

  private final BenchmarkIndexes indexes;
  private final EnsembleSounds sounds;
  private final SongPools pools;
  private final IndexedCatalog large;
  private final List<TrialSong> scores;
  private final TwinDetector twins;
  private final List<Scenario> all = new ArrayList<>();

  public RollScenarios(BenchmarkIndexes indexes) throws IOException {
    this.indexes = indexes;
    sounds = new EnsembleSounds(indexes.data(), Split.FITTING);
    pools = new SongPools(indexes, Split.FITTING);
    scores = pools.playedScores();
    twins = TwinDetector.of(scores);
    large = new IndexedCatalog(indexes.playedIndex());
  }

  public List<Scenario> all() throws IOException {
    List<TrialSong> records = pools.records();
    List<TrialSong> piano = pools.pianoScores();
    List<TrialCatalog> ofScores = new ArrayList<>(SampledCatalog.ofSizes(SIZES, List.of(scores)));
    ofScores.add(large);
    List<TrialCatalog> ofPiano =
        new ArrayList<>(SampledCatalog.ofSizes(List.of(3, 40), List.of(piano)));
    ofPiano.addAll(List.of(new SampledCatalog(List.of(scores), 100, 1), large));
    List<TrialCatalog> ofRecords = SampledCatalog.ofSizes(List.of(1, 3, 12, 100), List.of(records));
    List<TrialCatalog> ofSolos = SampledCatalog.ofSizes(List.of(3, 100), List.of(pools.solos()));
    List<TrialCatalog> mixed = SampledCatalog.ofSizes(List.of(1000), List.of(records, scores));

    List<KnownSound> sessions = new ArrayList<>(sounds.bands(300));
    sessions.addAll(sounds.players(100));
    List<KnownSound> pianos = sounds.pianos(300);
    List<KnownSound> sung = new ArrayList<>(sounds.childrensRecords(16));
    sung.addAll(sounds.producedSongs(20));
    for (KnownSound hit : sounds.hits()) {
      sung.add(hit);
      EnsembleSounds.spread(hit.sound(), 3)
          .forEach(part -> sung.add(new KnownSound(part, hit.tune())));
    }
    List<KnownSound> excerpts = excerptsOf(records);
    List<KnownSound> melodies = melodiesOf(records, 200);
    List<TrialSong> clear = pools.renderedMixes();
    List<TrialCatalog> ofClear = SampledCatalog.ofSizes(List.of(1, 3, 12, 40), List.of(clear));
    List<KnownSound> ofClearMelodies = melodiesOf(clear, 200);
    for (PianoRoll.RollSource hearing :
        List.of(PianoRoll.RollSource.PLAYERS, PianoRoll.RollSource.RECORD)) {
      int share = hearing == PianoRoll.RollSource.PLAYERS ? 1 : 3;
      String as = " as " + hearing.name().toLowerCase(Locale.ROOT);
      List<TrialQuery> played = heard(sessions, share, hearing);
      List<TrialQuery> ofSongs = heard(sung, 1, hearing);
      add("sessions" + as + ", scores", played, ofScores);
      add("pianos" + as + ", scores", heard(pianos, share, hearing), ofPiano);
      add("records" + as + ", scores", ofSongs, ofScores);
      add("records" + as + ", solos", ofSongs, ofSolos);
      add("sessions" + as + ", records", played.subList(0, played.size() / 2), ofRecords);
      List<TrialQuery> cut = heard(excerpts, 1, hearing);
      add("excerpts" + as + ", records", cut, ofRecords);
      add("excerpts" + as + ", records among scores", cut, mixed);
      add("melodies" + as + ", records", heard(melodies, share, hearing), ofRecords);
      add("melodies" + as + ", synthetic mixes", heard(ofClearMelodies, 1, hearing), ofClear);
    }
    List<TrialQuery> pianists =
        sounds.pianists(400).stream()
            .flatMap(known -> chords(known.excerpt().music().parts(), known.tune(), "").stream())
            .toList();
    add("pianists' chords, scores", pianists, ofPiano);
    add("pianists' chords, records", pianists, ofRecords.subList(2, 4));
    add(
        "harmonised tunes, scores",
        sounds.harmonisedTunes(250).stream()
            .flatMap(known -> chords(known.parts(), known.tune(), "").stream())
            .toList(),
        ofScores);
    add("harmonised tunes, records", harmonised(records, 200), ofRecords);
    add("harmonised tunes, synthetic mixes", harmonised(clear, 200), ofClear);
    add("harmonised tunes, solos", harmonised(pools.solos(), 200), ofSolos);
    return all;
  }

  /** Returns untouched excerpts. A children's song has several records, which one may stand for. */
  private List<KnownSound> excerptsOf(List<TrialSong> records) throws IOException {
    Map<String, TrialSong> byName =
        records.stream()
            .collect(Collectors.toMap(song -> song.stored().metadata().source(), song -> song));
    List<KnownSound> excerpts = new ArrayList<>();
    for (Path file : indexes.recordFiles()) {
      TrialSong song = byName.get(String.valueOf(file.getFileName()));
      if (song != null) {
        Recording whole = DataFiles.recording(file);
        EnsembleSounds.spread(whole, (int) Math.min(6, 1 + whole.seconds() / 15))
            .forEach(part -> excerpts.add(new KnownSound(part, song.tune())));
      }
    }
    return excerpts;
  }

  private static List<KnownSound> melodiesOf(List<TrialSong> songs, int count) {
    return passages(
        songs,
        count,
        (song, passage, random) ->
            new KnownSound(AudioQueries.played(passage, random), song.tune()));
  }

  private static List<TrialQuery> harmonised(List<TrialSong> songs, int count) {
    return passages(
            songs,
            count,
            (song, passage, random) ->
                chords(BackingTrack.under(passage), song.tune(), song.singer()))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private interface PassagePlayer<T> {
    T play(TrialSong song, Melody passage, Random random);
  }

  private static <T> List<T> passages(List<TrialSong> songs, int count, PassagePlayer<T> player) {
    List<TrialSong> written = songs.stream().filter(song -> song.written().isPresent()).toList();
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(
            i -> {
              Random random = new Random(new Random(i).nextLong());
              TrialSong song = written.get(i % written.size());
              Melody passage =
                  Excerpts.ofSeconds(
                      song.written().orElseThrow(), random.nextDouble(8, 30), random);
              return passage.size() < QueryLength.MIN_NOTES
                  ? Optional.<T>empty()
                  : Optional.of(
                      player.play(
                          song,
                          Melody.of(
                              Pop909Corpus.transposed(passage.notes(), random.nextInt(-5, 7))),
                          random));
            })
        .flatMap(Optional::stream)
        .toList();
  }

  /** Hears one in every so many recordings in one way. */
  private static List<TrialQuery> heard(
      List<KnownSound> known, int every, PianoRoll.RollSource hearing) {
    return IntStream.range(0, known.size() / every)
        .parallel()
        .mapToObj(i -> known.get(i * every))
        .flatMap(
            one -> {
              NormalisedSignal signal =
                  NormalisedSignal.of(one.sound().samples(), one.sound().sampleRate());
              PianoRoll roll =
                  hearing == PianoRoll.RollSource.PLAYERS
                      ? EnsembleTracker.fastest().track(new LogSpectrum(signal))
                      : QueryAnalysis.asRecord(signal);
              return RankingQuery.heard(roll)
                  .map(
                      query ->
                          new TrialQuery(PreparedQuery.heard(query, List.of()), one.tune(), ""))
                  .stream();
            })
        .toList();
  }

  private static Optional<TrialQuery> chords(List<Part> parts, String tune, String singer) {
    return SearchQuery.chords(
            new Arrangement(TitleAndArtist.NONE, parts, Lyrics.NONE, MeasureChart.NONE, List.of()))
        .map(query -> new TrialQuery(query, tune, singer));
  }

  private void add(String name, List<TrialQuery> queries, List<TrialCatalog> catalogs) {
    all.add(new Scenario(name, queries, catalogs, twins));
  }

  @Override
  public void close() throws IOException {
    large.close();
  }
}
