package org.earworm.ranking.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.PackedSong;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.align.RankingQuery.QueryKind;
import org.earworm.ranking.rerank.RankingModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tests scores and confidence on random tunes, with the fitted model. */
class RerankCascadeTest {
  private final Random random = new Random(1);

  /** Returns a walk along a major scale, in notes of one, two or four quarter seconds. */
  private Melody tune(int notes) {
    int[] scale = {0, 2, 4, 5, 7, 9, 11};
    List<Note> tune = new ArrayList<>();
    for (int degree = 7, ticks = 0; tune.size() < notes; ) {
      degree = Math.floorMod(degree + random.nextInt(-3, 4), 14);
      int length = 1 << random.nextInt(3);
      tune.add(new Note(ticks / 4.0, length / 4.0, 55 + 12 * (degree / 7) + scale[degree % 7]));
      ticks += length;
    }
    return Melody.of(tune);
  }

  private static RankingQuery query(QueryKind kind, Melody tune) {
    return switch (kind) {
      case AUDIO -> {
        float[] pitches = new float[PitchTrack.frameAt(tune.note(tune.size() - 1).endSeconds())];
        List<Onset> onsets = new ArrayList<>();
        for (Note note : tune.notes()) {
          int from = PitchTrack.frameAt(note.onsetSeconds());
          Arrays.fill(pitches, from, pitches.length, (float) note.pitchSemitones() - 2.3f);
          onsets.add(new Onset(from, 1));
        }
        yield RankingQuery.audio(new PitchAndOnsets(new PitchTrack(pitches), onsets));
      }
      case NOTES -> RankingQuery.notes(tune);
      case PITCHES -> RankingQuery.pitches(tune);
      case CONTOUR -> RankingQuery.contour(ParsonsDirection.of(tune));
      case RHYTHM -> RankingQuery.rhythm(tune);
      case PLAYERS -> roll(PianoRoll.RollSource.PLAYERS, tune);
      case RECORD -> roll(PianoRoll.RollSource.RECORD, tune);
      case CHORDS -> roll(PianoRoll.RollSource.NOTES, tune);
    };
  }

  private static RankingQuery roll(PianoRoll.RollSource source, Melody tune) {
    List<Note> notes = new ArrayList<>(tune.notes());
    for (double beat = 0; beat < tune.note(tune.size() - 1).endSeconds(); beat += 0.5) {
      for (int pitch : (int) (beat / 2) % 2 == 0 ? List.of(43, 47, 50) : List.of(38, 45, 54)) {
        notes.add(new Note(beat, 0.4, pitch));
      }
    }
    PianoRoll exact = PianoRoll.of(tune, notes);
    return RankingQuery.heard(
            new PianoRoll(
                source, IntStream.range(0, exact.frames()).mapToObj(exact::frame).toList()))
        .orElseThrow();
  }

  private static PackedSong song(int id, int title, Melody tune, SongOrigin origin) {
    int steps = (int) (tune.note(tune.size() - 1).endSeconds() / PitchContour.STEP_SECONDS);
    PitchContour contour = PitchContour.of(tune, steps);
    float[][] frames = new float[steps / LeadSalience.STEPS_PER_FRAME][LeadSalience.CLASSES];
    for (int frame = 0; frame < frames.length; frame++) {
      frames[frame][LeadSalience.classOf(LeadSalience.pitchIn(contour, frame))] = 0.8f;
    }
    return new PackedSong(
        "Song",
        "",
        title,
        0,
        List.of(
            new IndexedMelody(id, 0, origin, title, title, tune.hashCode(), PackedMelody.of(tune))),
        origin == SongOrigin.SCORE
            ? RecordingFeatures.NONE
            : new RecordingFeatures(
                true,
                0,
                contour,
                origin == SongOrigin.MIX ? LeadSalience.of(frames) : LeadSalience.NONE));
  }

  private List<PackedSong> catalog(int songs, SongOrigin origin) {
    return new ArrayList<>(
        IntStream.range(0, songs).mapToObj(id -> song(id, id, tune(60), origin)).toList());
  }

  private static Melody passage(PackedSong song) {
    return Melody.of(song.lines().get(0).notes().subList(0, 24));
  }

  private static RankedSong<PackedSong> first(List<PackedSong> catalog, RankingQuery query) {
    return new PackSearcher(catalog).search(QueryReadings.of(List.of(query)), 1).get(0);
  }

  @ParameterizedTest
  @EnumSource(QueryKind.class)
  void theTableHasAWeightForEachFeatureAndNoOther(QueryKind kind) {
    for (SongOrigin origin : SongOrigin.values()) {
      Set<String> measured = new HashSet<>();
      for (int songs : List.of(1, 20)) {
        first(catalog(songs, origin), query(kind, tune(20)))
            .group()
            .best()
            .hit()
            .features()
            .forEach(feature -> measured.add(feature.name()));
      }

      assertThat(RankingModel.FITTED.weights(kind, origin).keySet())
          .as("after bench/run fit-ranker")
          .isEqualTo(measured);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUDIO", "NOTES", "PITCHES"})
  void aPassageIsSureInItsSongAndNotWithoutIt(QueryKind kind) {
    for (SongOrigin origin : SongOrigin.values()) {
      for (int songs : List.of(1, 3, 12, 100)) {
        List<PackedSong> catalog = catalog(songs + 1, origin);
        RankingQuery query = query(kind, passage(catalog.get(0)));
        RankedSong<PackedSong> found = first(catalog.subList(0, songs), query);

        assertThat(found.group().best().song()).isSameAs(catalog.get(0));
        assertThat(found.confidence()).as("%d of %s", songs, origin).isGreaterThan(0.9);
        assertThat(first(catalog.subList(1, songs + 1), query).confidence())
            .as("%d of %s", songs, origin)
            .isLessThan(0.8);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAYERS", "RECORD", "CHORDS"})
  void aRollIsSureInItsSongAndSeldomWithoutIt(QueryKind kind) {
    for (SongOrigin origin : SongOrigin.values()) {
      int falselySure = 0;
      for (int trial = 0; trial < 100; trial++) {
        int songs = List.of(1, 3, 12, 30).get(trial % 4);
        List<PackedSong> catalog = catalog(songs + 1, origin);
        RankingQuery query = query(kind, passage(catalog.get(0)));
        RankedSong<PackedSong> found = first(catalog.subList(0, songs), query);

        assertThat(found.group().best().song()).isSameAs(catalog.get(0));
        assertThat(found.confidence()).as("%d of %s", songs, origin).isGreaterThan(0.9);
        falselySure += first(catalog.subList(1, songs + 1), query).confidence() >= 0.8 ? 1 : 0;
      }
      assertThat(falselySure).as("of 100 among %s", origin).isLessThanOrEqualTo(5);
    }
  }

  @Test
  void onlyOneLineThatFindsAMixLeavesRoomForAnotherHearing() {
    for (SongOrigin origin : SongOrigin.values()) {
      List<PackedSong> catalog = catalog(20, origin);
      SongSource<PackedSong> source =
          new SongSource<>(lines -> catalog, Comparator.comparing(PackedSong::title));
      for (QueryKind kind : List.of(QueryKind.AUDIO, QueryKind.RECORD)) {
        assertThat(
                RerankCascade.ofAll(query(kind, passage(catalog.get(0))), catalog, source, 20)
                    .isConclusive())
            .as("%s of %s", kind, origin)
            .isEqualTo(kind == QueryKind.RECORD || origin != SongOrigin.MIX);
      }
    }
  }

  @Test
  void theWholeSoundTellsARecordFromACoverThatItsOneLineFitsBetter() {
    List<PackedSong> catalog = catalog(20, SongOrigin.MIX);
    Melody sung = passage(catalog.get(0));
    List<Note> misheard = new ArrayList<>(sung.notes());
    misheard.set(
        10,
        new Note(
            sung.note(10).onsetSeconds(),
            sung.note(10).durationSeconds(),
            sung.note(10).pitchSemitones() + 3));
    Melody cover =
        Melody.of(
            misheard.stream()
                .map(
                    note ->
                        new Note(
                            note.onsetSeconds(), note.durationSeconds(), note.pitchSemitones() + 4))
                .toList());
    catalog.add(song(50, 50, cover, SongOrigin.MIX));
    RankingQuery line = query(QueryKind.AUDIO, Melody.of(misheard));
    assertThat(first(catalog, line).group().best().song()).isSameAs(catalog.get(20));

    List<RankedSong<PackedSong>> found =
        new PackSearcher(catalog)
            .search(QueryReadings.of(List.of(line, query(QueryKind.RECORD, sung))), 1);

    assertThat(found.get(0).group().best().song()).isSameAs(catalog.get(0));
  }

  @Test
  void manyCopiesOfASongAreNeitherRivalsNorEvidence() {
    List<PackedSong> catalog = catalog(30, SongOrigin.SCORE);
    RankingQuery query = query(QueryKind.AUDIO, passage(catalog.get(0)));
    double alone = first(catalog, query).group().best().hit().score();
    Melody tune = catalog.get(0).lines().get(0);
    IntStream.range(100, 130).forEach(id -> catalog.add(song(id, 0, tune, SongOrigin.SCORE)));

    assertThat(first(catalog, query).group().best().hit().score()).isCloseTo(alone, within(1.0));
  }

  @Test
  void aSongThatIsNotRerankedComesAfterAllThatAre() {
    List<RankedSong<PackedSong>> all =
        new PackSearcher(catalog(230, SongOrigin.MIX))
            .search(QueryReadings.of(List.of(query(QueryKind.AUDIO, tune(12)))), 230);

    assertThat(all).hasSize(230);
    assertThat(all.subList(0, 200)).noneMatch(row -> row.group().best().hit().features().isEmpty());
    assertThat(all.subList(200, 230))
        .allMatch(row -> row.group().best().hit().features().isEmpty());
  }
}
