package org.earworm.searcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.QueryAnalysis;
import org.earworm.audio.file.WavWriter;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.index.lucene.IndexStats;
import org.earworm.index.lucene.SongIndex;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.RecordingKind;
import org.earworm.melody.Note;
import org.earworm.melody.pack.CatalogPack;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.melody.text.NoteNames;
import org.earworm.ranking.cascade.Explanation;
import org.earworm.ranking.cascade.PackSearcher;
import org.earworm.ranking.cascade.QueryReadings;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.engine.SearchResults;
import org.earworm.symbolic.midi.MidiWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests indexing and searching audio recordings. All recordings are synthetic. */
public class RecordingsTest {
  private static final int SAMPLE_RATE = 16_000;
  public static final String AIR = "C4 D#4 G4 F4:2 A#3 D4 F#4 E4:2 A4 G#4 C#4 D4:2 G4 B3 C4:2";
  private static final String REEL = "G4 E4 G4 A4 G4:2 E4 D4 C4 D4 E4:2 C4 A3 C4 G4:2 F4 E4 D4";

  @TempDir Path songs;
  @TempDir Path index;

  /** Synthesises a voice with vibrato, optionally accompanied by chords and drums. */
  public static Recording sing(
      String notes, double startSeconds, double speed, double semitones, boolean accompanied) {
    float[] samples = new float[(int) ((startSeconds + 12 / speed) * SAMPLE_RATE)];
    for (Note note : NoteNames.parse(notes).notes()) {
      addTone(
          samples,
          startSeconds + note.onsetSeconds() / speed,
          note.durationSeconds() / speed - 0.05,
          note.pitchSemitones() + semitones,
          0.25,
          1);
    }
    Random noise = new Random(1);
    for (int beat = 0; accompanied && beat < 2 * samples.length / SAMPLE_RATE; beat++) {
      for (int pitch : List.of(41, 53, 57, 72)) {
        addTone(samples, beat / 2.0, 0.45, pitch + beat / 4 % 3, 0, 0.4);
      }
      for (int i = 0; i < 600; i++) {
        samples[beat * SAMPLE_RATE / 2 + i] += (float) noise.nextGaussian();
      }
    }
    return new Recording(samples, SAMPLE_RATE);
  }

  private static void addTone(
      float[] samples, double onset, double seconds, double pitch, double vibrato, double level) {
    double phase = 0;
    for (int i = 0, length = (int) (seconds * SAMPLE_RATE); i < length; i++) {
      phase +=
          2
              * Math.PI
              * EqualTemperament.hertz(pitch + vibrato * Math.sin(35.0 * i / SAMPLE_RATE))
              / SAMPLE_RATE;
      for (int harmonic = 1; harmonic <= 5; harmonic++) {
        samples[(int) (onset * SAMPLE_RATE) + i] +=
            (float)
                (level
                    * Math.min(1, Math.min(i, length - i) / 300.0)
                    * Math.sin(harmonic * phase)
                    / harmonic);
      }
    }
  }

  private void save(String name, Recording recording) throws IOException {
    Files.createDirectories(songs.resolve(name).getParent());
    Files.write(songs.resolve(name), WavWriter.bytes(recording));
  }

  private Map<String, SongOrigin> index(Optional<RecordingKind> kind) throws IOException {
    assertThat(Indexer.index(List.of(songs), index, kind, (done, files) -> {}).skipped()).isEmpty();
    try (SongIndex songIndex = SongIndex.open(index)) {
      return songIndex
          .songs()
          .collect(
              Collectors.toMap(song -> song.metadata().source(), song -> song.features().origin()));
    }
  }

  private List<Match> search(String notes) throws IOException {
    index(Optional.empty());
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      return searcher.search(
          Query.recording(sing(notes, 0.2, 1.15, -3.4, false), Instrument.ANY), 10);
    }
  }

  @Test
  void aMixIsFoundAtTheRightTimeAndScoresTheSameInAPack() throws IOException {
    save("air.wav", sing(AIR, 6, 1, 0, true));
    save("reel.wav", sing(REEL, 1, 1, 0, true));

    Match best = search(AIR).get(0);

    assertThat(best.source()).isEqualTo("air.wav");
    assertThat(best.startSeconds()).isCloseTo(6, within(0.6));
    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      QueryAnalysis hum = QueryAnalysis.of(sing(AIR, 0.2, 1.15, -3.4, false), Instrument.ANY);
      assertThat(
              new PackSearcher(CatalogPack.read(searcher.pack()))
                  .search(QueryReadings.heard(hum.hearings(), query -> query), 1)
                  .get(0)
                  .group()
                  .best()
                  .hit()
                  .score())
          .isEqualTo(best.score());
    }
  }

  @Test
  void aPassageIsFoundAcrossTheWindowsOfALongMixThatStartsUnaccompanied() throws IOException {
    float[] samples = sing(AIR, 57, 1, 0, true).samples();
    float[] opening = sing(REEL, 12, 1, 0, false).samples();
    System.arraycopy(opening, 0, samples, 0, opening.length);
    save("long.wav", new Recording(samples, SAMPLE_RATE));

    assertThat(search(AIR).get(0).startSeconds()).isCloseTo(57, within(0.6));
    assertThat(search(REEL).get(0).startSeconds()).isCloseTo(12, within(0.6));
    assertThat(index(Optional.empty())).containsEntry("long.wav", SongOrigin.MIX);
  }

  @Test
  void soloOrMixIsDetectedUnlessStated() throws IOException {
    save("solo.wav", sing(AIR, 0, 1, 0, false));
    save("mix.wav", sing(AIR, 0, 1, 0, true));
    assertThat(index(Optional.empty()))
        .isEqualTo(Map.of("solo.wav", SongOrigin.SOLO, "mix.wav", SongOrigin.MIX));

    assertThat(index(Optional.of(RecordingKind.MIX))).containsEntry("solo.wav", SongOrigin.MIX);
    Files.writeString(
        songs.resolve("catalog.csv"), "file,title,kind\nmix.wav,Mix,Solo\nsolo.wav,Solo,\n");
    assertThat(index(Optional.empty()))
        .isEqualTo(Map.of("solo.wav", SongOrigin.MIX, "mix.wav", SongOrigin.SOLO));
    assertThat(index(Optional.of(RecordingKind.AUTO))).containsEntry("solo.wav", SongOrigin.SOLO);
  }

  @Test
  void recordingsWithOneCatalogTitleFuseIntoAStrongerMatch() throws IOException {
    save("a/take.wav", sing(AIR, 0, 1, 0, false));
    save("b/take.wav", sing(REEL, 0, 1, 0, false));
    save("c/again.wav", sing(AIR, 1, 0.9, 2, false));
    List<Match> ungrouped = search(AIR);
    assertThat(ungrouped).hasSize(3);

    Files.writeString(
        songs.resolve("catalog.csv"),
        "file,title\na/take.wav,Song 1\nb/take.wav,Song 2\nc/again.wav,song 1\n");
    List<Match> grouped = search(AIR);

    assertThat(grouped).map(match -> match.versions().size()).containsExactly(1, 0);
    assertThat(grouped.get(0).score()).isGreaterThan(ungrouped.get(0).score());
  }

  @Test
  void equalNamesJoinOnlyRecordingsThatShareMusic() throws IOException {
    save("a/Ida - Suite.wav", sing(AIR, 0, 1, 0, false));
    save("b/Ida - Suite.wav", sing(REEL, 0, 1, 0, false));
    save("c/Ida - Suite.wav", sing(AIR, 1, 0.9, 2, false));

    assertThat(search(AIR)).map(match -> match.versions().size()).containsExactly(1, 0);
  }

  @Test
  void theStagesOfAnExplanationAddUpToTheScore() throws IOException {
    save("hum.wav", sing(AIR, 0, 1, 0, false));
    save("mix.wav", sing(AIR, 1, 1, 0, true));
    save("reel.wav", sing(REEL, 1, 1, 0, true));
    Files.writeString(songs.resolve("catalog.csv"), "file,title\nhum.wav,Air\nmix.wav,Air\n");
    index(Optional.empty());
    Query hum = Query.recording(sing(AIR, 0.2, 1.15, -3.4, false), Instrument.ANY);

    try (MelodySearcher searcher = MelodySearcher.open(index)) {
      SearchResults result = searcher.engine.search(hum.query, new SearchOptions(2));
      Match best = searcher.search(hum, 2).get(0);
      List<Explanation> explanation = result.rows().get(0).ranked().explain();

      assertThat(explanation)
          .map(Explanation::name, Explanation::value)
          .containsExactly(
              tuple("candidates", (double) IndexStats.of(index).lines()),
              tuple("score", best.score()),
              tuple("confidence", best.confidence()));
      assertThat(explanation.get(1).details())
          .map(Explanation::name)
          .contains("alignment", "coverage", "chance", "salience", "tempoGap", "chroma", "fusion");
      result.rows().forEach(row -> assertIsSumOfDetails(row.ranked().explain().get(1)));
    }
  }

  private static void assertIsSumOfDetails(Explanation explanation) {
    if (!explanation.details().isEmpty()) {
      assertThat(explanation.details().stream().mapToDouble(Explanation::value).sum())
          .isCloseTo(explanation.value(), within(1e-9));
      explanation.details().forEach(RecordingsTest::assertIsSumOfDetails);
    }
  }

  @Test
  void aRecordingDoesNotJoinTwoScoresOfOneTitle() throws IOException {
    save("hum.wav", sing(AIR, 0, 1, 0, false));
    MidiWriter.write(NoteNames.parse(AIR), 0, songs.resolve("air.mid"));
    MidiWriter.write(NoteNames.parse(REEL), 0, songs.resolve("reel.mid"));
    Files.writeString(
        songs.resolve("catalog.csv"),
        "file,title\nhum.wav,Minuet\nair.mid,Minuet\nreel.mid,Minuet\n");

    assertThat(search(AIR))
        .map(match -> match.source() + match.versions())
        .containsExactly("air.mid[hum.wav]", "reel.mid[]");
  }
}
