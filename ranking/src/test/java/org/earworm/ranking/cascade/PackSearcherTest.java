package org.earworm.ranking.cascade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.HeardTune;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.PackedSong;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.melody.text.NoteNames;
import org.earworm.melody.text.ParsonsCode;
import org.earworm.ranking.align.RankingQuery;
import org.junit.jupiter.api.Test;

/** Tests searching a catalog pack without an index. */
class PackSearcherTest {
  private static final String STAR = "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4 C4:2";
  private static final String JOY = "E4 E4 F4 G4 G4 F4 E4 D4 C4 C4 D4 E4 E4:1.5 D4:0.5 D4:2";

  private final byte[] pack =
      pack(song(1, "Ah ! vous dirai-je 星", STAR), song(2, "Joy", JOY), song(3, "Joy", JOY));

  private static PackedSong song(long id, String title, String notes) {
    int titleHash = title.hashCode();
    return new PackedSong(
        title,
        "",
        titleHash,
        0,
        List.of(
            new IndexedMelody(
                id,
                0,
                SongOrigin.SCORE,
                titleHash,
                titleHash,
                0,
                PackedMelody.of(NoteNames.parse(notes)))),
        RecordingFeatures.NONE);
  }

  private static byte[] pack(PackedSong... songs) {
    return CatalogPack.write(List.of(songs).iterator());
  }

  @Test
  void aPageOfResultsLoadsItsSongsAndTheirDistantNamesakesAtOnce() {
    List<PackedSong> songs =
        IntStream.range(0, 40)
            .mapToObj(i -> song(i, "Song " + i % 20, i < 20 ? JOY : STAR))
            .toList();
    AtomicInteger loads = new AtomicInteger();
    SongSource<PackedSong> source =
        new SongSource<>(
            lines -> {
              loads.incrementAndGet();
              return lines.stream().map(line -> songs.get((int) line.song())).toList();
            },
            Comparator.comparing(PackedSong::title));

    List<RankedSong<PackedSong>> page =
        RerankCascade.ofAll(
                RankingQuery.contour(ParsonsCode.parse("*RUURDDDDRUU")),
                songs,
                source,
                songs.size())
            .rank()
            .top(10);

    assertThat(page).hasSize(10);
    assertThat(loads).hasValue(1);
  }

  @Test
  void searchingAPackCollapsesVersions() {
    PackSearcher searcher = new PackSearcher(CatalogPack.read(pack));

    List<RankedSong<PackedSong>> results =
        searcher.search(
            QueryReadings.of(List.of(RankingQuery.contour(ParsonsCode.parse("*RUURDDDDRUU")))), 10);

    assertThat(results)
        .map(ranked -> ranked.group().best().song().title())
        .containsExactly("Joy", "Ah ! vous dirai-je 星");
    assertThat(results.get(0).group().others()).hasSize(1);
    assertThat(results.get(1).group().best().song().lines()).containsExactly(NoteNames.parse(STAR));
  }

  @Test
  void aLaterHearingIsMadeOnlyIfTheEarlierOnesFindNothing() {
    PackSearcher searcher = new PackSearcher(CatalogPack.read(pack));
    AtomicInteger made = new AtomicInteger();
    Function<String, Supplier<HeardTune>> hearing =
        names ->
            () -> {
              made.incrementAndGet();
              Melody tune = NoteNames.parse(names);
              return PianoRoll.of(tune, tune.notes());
            };
    List<Supplier<HeardTune>> hearings =
        Stream.of("C4 D4", "C4 F#4:3 C#4 A4:0.5 D#4 G#3:2 B4", JOY, STAR).map(hearing).toList();

    VersionGroup<PackedSong> best =
        searcher.search(QueryReadings.heard(hearings, query -> query), 1).get(0).group();

    assertThat(best.best().song().title()).isEqualTo("Joy");
    assertThat(best.reading()).as("the first has too few notes to count").isEqualTo(1);
    assertThat(made).hasValue(3);
  }

  @Test
  void theLongShotsOfWhatIsBehindAHumDoNotDisplaceItsOwn() {
    float[] pitches = new float[300];
    for (int frame = 0; frame < pitches.length; frame++) {
      pitches[frame] = 50 + frame / 50 * 7 % 11;
    }
    List<Onset> onsets = IntStream.range(0, 6).mapToObj(note -> new Onset(50 * note, 1)).toList();
    Melody behind = NoteNames.parse("C4 F#4:3 C#4 A4:0.5 D#4 G#3:2 B4");
    List<Supplier<HeardTune>> hearings =
        List.of(
            () -> new PitchAndOnsets(new PitchTrack(pitches), onsets),
            () -> PianoRoll.of(behind, behind.notes()));

    assertThat(
            new PackSearcher(CatalogPack.read(pack))
                .search(QueryReadings.heard(hearings, query -> query), 10))
        .map(row -> row.group().reading())
        .containsExactly(0, 0);
  }

  @Test
  void anEmptyCatalogFindsNothing() {
    assertThat(
            new PackSearcher(CatalogPack.read(pack()))
                .search(QueryReadings.of(List.of(RankingQuery.notes(NoteNames.parse(JOY)))), 10))
        .isEmpty();
  }
}
