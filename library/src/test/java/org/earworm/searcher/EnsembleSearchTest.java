package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.QueryAnalysis;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.text.NoteNames;
import org.earworm.ranking.cascade.PackSearcher;
import org.earworm.ranking.cascade.QueryReadings;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchQuery;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.searcher.live.LiveSearch;
import org.earworm.symbolic.score.Arrangement;
import org.earworm.symbolic.score.Lyrics;
import org.earworm.symbolic.score.MeasureChart;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.score.TitleAndArtist;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests searching with music in several parts. All sound is synthetic. */
class EnsembleSearchTest {
  private static final int RATE = 16_000;
  private static final double RUNNING_SECONDS = 0.16;
  private static final int[] SCALE = {0, 2, 4, 5, 7, 9, 11};

  @TempDir Path folder;
  private final Random random = new Random(1);

  /** Returns a walk along D major, mostly in running notes. */
  private Melody reel(int notes) {
    List<Note> tune = new ArrayList<>();
    for (int degree = 5, ticks = 0; tune.size() < notes; ) {
      degree = Math.floorMod(degree + (random.nextBoolean() ? 1 : -1) * random.nextInt(1, 3), 12);
      int length = random.nextInt(6) == 0 ? 2 : 1;
      tune.add(
          new Note(
              ticks * RUNNING_SECONDS,
              length * RUNNING_SECONDS,
              62 + 12 * (degree / 7) + SCALE[degree % 7]));
      ticks += length;
    }
    return Melody.of(tune);
  }

  /** Plays a tune a little sharp in two octaves, over chords that are as loud and a drone. */
  private Recording band(List<Note> tune) {
    double start = tune.get(0).onsetSeconds();
    double seconds = tune.get(tune.size() - 1).endSeconds() - start;
    float[] samples = new float[(int) ((seconds + 1) * RATE)];
    for (Note note : tune) {
      for (int octave : List.of(0, 12, 0)) {
        addTone(
            samples,
            note.onsetSeconds() - start + random.nextDouble(0.03),
            note.durationSeconds(),
            note.pitchSemitones() + octave,
            0);
      }
    }
    for (int beat = 0; beat * 2 * RUNNING_SECONDS < seconds; beat++) {
      for (int pitch :
          beat / 4 % 2 == 0 ? List.of(45, 50, 57, 62, 66) : List.of(43, 50, 55, 59, 67)) {
        addTone(samples, beat * 2 * RUNNING_SECONDS, 0.3, pitch, 5);
      }
    }
    addTone(samples, 0, seconds, 62, 0);
    return new Recording(samples, RATE);
  }

  private void addTone(float[] samples, double onset, double seconds, double pitch, double decay) {
    double radians =
        2 * Math.PI * EqualTemperament.hertz(pitch + random.nextDouble(0.2, 0.4)) / RATE;
    for (int i = 0, length = (int) (seconds * RATE); i < length; i++) {
      double level =
          0.03 * Math.min(1, Math.min(i, length - i) / 150.0) * Math.exp(-decay * i / RATE);
      for (int harmonic = 1; harmonic <= 4; harmonic++) {
        samples[(int) (onset * RATE) + i] +=
            (float) (level * Math.sin(harmonic * radians * i) / harmonic);
      }
    }
  }

  private Map<String, List<Melody>> tuneBook() {
    Map<String, List<Melody>> book = new HashMap<>();
    IntStream.range(0, 300).forEach(i -> book.put("reel " + i, List.of(reel(100))));
    return book;
  }

  @Test
  void aBandIsFoundThroughTheNGramsAndOnAPhoneAndIsNotSureOfAnotherTune() throws IOException {
    Map<String, List<Melody>> book = tuneBook();
    List<Note> passage = book.get("reel 7").get(0).notes().subList(30, 80);
    Recording sound = band(passage);
    Query query = Query.recording(sound, Instrument.ANY);

    try (MelodySearcher searcher = RandomMelodies.searcher(folder, book)) {
      Match best = searcher.search(query, 1).get(0);
      assertThat(best.source()).isEqualTo("reel 7");
      assertThat(best.confidence()).isGreaterThan(0.9);
      assertThat(best.startSeconds())
          .isBetween(passage.get(0).onsetSeconds() - 0.5, passage.get(5).onsetSeconds());
      assertThat(searcher.search(query, 1, 3).get(0).source()).isEqualTo("reel 7");
      assertThat(
              new PackSearcher(CatalogPack.read(searcher.pack()))
                  .search(
                      QueryReadings.heard(
                          QueryAnalysis.of(sound, Instrument.ANY).hearings(), heard -> heard),
                      1)
                  .get(0)
                  .group()
                  .best()
                  .song()
                  .title())
          .isEqualTo("reel 7");

      SearchResults unknown =
          searcher.engine.search(
              Query.recording(band(reel(50).notes()), Instrument.ANY).query, new SearchOptions(1));
      assertThat(unknown.rows().get(0).confidence()).isLessThan(0.5);
      assertThat(unknown.problem()).as("a band is not told to go somewhere quieter").isEmpty();
    }
  }

  @Test
  void aLiveSearchStopsOnABand() throws IOException {
    Map<String, List<Melody>> book = tuneBook();
    List<LiveSearch.LiveResults> found = new ArrayList<>();
    try (MelodySearcher searcher = RandomMelodies.searcher(folder, book)) {
      LiveSearch.LiveClient client =
          new LiveSearch.LiveClient() {
            @Override
            public SearchResults search(SearchQuery query) {
              return searcher.engine.search(query, new SearchOptions(3));
            }

            @Override
            public void heard(double startSeconds, float[] pitches) {}

            @Override
            public void found(LiveSearch.LiveResults results) {
              found.add(results);
            }
          };
      new LiveSearch(RATE, Instrument.ANY, 1, client)
          .append(band(book.get("reel 9").get(0).notes()).samples());
    }

    LiveSearch.LiveResults last = found.get(found.size() - 1);
    assertThat(last.ending()).contains(LiveSearch.LiveEnding.SURE);
    assertThat(last.results().rows().get(0).song().source()).isEqualTo("reel 9");
  }

  @Test
  void theLeftHandTellsApartTwoPiecesWithOneMelody() throws IOException {
    Map<String, List<Melody>> book = tuneBook();
    Melody right = reel(40);
    List<Melody> basses = new ArrayList<>();
    for (String piece : List.of("a", "b", "c")) {
      basses.add(
          Melody.of(
              IntStream.range(0, 20)
                  .mapToObj(i -> right.note(2 * i))
                  .map(
                      note ->
                          new Note(
                              note.onsetSeconds(), note.durationSeconds(), random.nextInt(36, 56)))
                  .toList()));
      book.put(piece, List.of(right, basses.get(basses.size() - 1)));
    }

    try (MelodySearcher searcher = RandomMelodies.searcher(folder, book)) {
      assertThat(basses)
          .map(
              left -> {
                List<Note> notes =
                    Stream.concat(right.notes().stream(), left.notes().stream()).toList();
                List<Part> parts = List.of(new Part(0, 0, "", Part.PartSound.plain(false), notes));
                Arrangement played =
                    new Arrangement(
                        TitleAndArtist.NONE, parts, Lyrics.NONE, MeasureChart.NONE, List.of());
                return searcher.search(new Query(SearchQuery.score(played)), 1).get(0).source();
              })
          .containsExactly("a", "b", "c");
    }
  }

  @Test
  void aHumInQuietHasOneHearing() {
    String outOfTune = "C4 D#4 G4 F4:2 A#3 D4 F#4 E4:2 A4 G#4 C#4 D4:2";
    float[] samples = new float[8 * RATE];
    for (Note note : NoteNames.parse(outOfTune).notes()) {
      addTone(
          samples,
          note.onsetSeconds(),
          note.durationSeconds() - 0.08,
          note.pitchSemitones() + random.nextDouble(),
          0);
    }

    assertThat(QueryAnalysis.of(new Recording(samples, RATE), Instrument.ANY).hearings())
        .map(Supplier::get)
        .singleElement()
        .isInstanceOf(PitchAndOnsets.class);
  }
}
