package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.file.AudioFiles;
import org.earworm.index.lucene.FolderStore;
import org.earworm.indexer.Indexer;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.engine.SearchOptions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests when {@code earworm listen} stops, with a recording in the microphone's place. */
class ListenerTest {
  @TempDir static Path folder;
  private static SearchEngine searcher;

  /** Plays a recording, and then silence without end. */
  private static final class Replay implements Listener.SoundInput {
    private final Recording recording;
    private final boolean isBehind;
    private int position;

    Replay(Recording recording, boolean isBehind) {
      this.recording = recording;
      this.isBehind = isBehind;
    }

    @Override
    public int sampleRate() {
      return recording.sampleRate();
    }

    @Override
    public float[] next() {
      int from = Math.min(position, recording.samples().length);
      position += sampleRate() / 10;
      return Arrays.copyOfRange(recording.samples(), from, from + sampleRate() / 10);
    }

    @Override
    public boolean isBehind() {
      return isBehind;
    }

    double seconds() {
      return position / (double) sampleRate();
    }
  }

  @BeforeAll
  static void openStarterCatalog() throws IOException {
    Indexer.index(
        List.of(Path.of("../index-data/starter")), folder.resolve("index"), (done, files) -> {});
    searcher = SearchEngine.open(new FolderStore(folder.resolve("index")));
  }

  @AfterAll
  static void close() throws IOException {
    searcher.close();
  }

  private static Recording hum() throws IOException {
    return AudioFiles.read(
        SyntheticHumFile.write(
            folder.resolve("hum.wav"), "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4 D4 D4"));
  }

  private static String bestTitle(Replay input, int maxSeconds) throws InterruptedException {
    return new Listener(
            input, query -> searcher.search(query, new SearchOptions(10)), results -> {})
        .listen(Instrument.ANY, maxSeconds)
        .results()
        .rows()
        .get(0)
        .song()
        .label()
        .title();
  }

  @Test
  void itFindsTheSongLongBeforeTheLimit() throws Exception {
    Replay input = new Replay(hum(), false);

    assertThat(bestTitle(input, 30)).contains("Twinkle");
    assertThat(input.seconds()).isLessThan(12);
  }

  @Test
  void aSlowMachineSearchesOnceWhenTheSingerHasStopped() throws Exception {
    Replay input = new Replay(hum(), true);

    assertThat(bestTitle(input, 30)).contains("Twinkle");
    assertThat(input.seconds()).isBetween(9.0, 12.0);
  }

  @Test
  void silenceEndsAtTheLimitWithAnError() {
    Replay input = new Replay(new Recording(new float[16_000], 16_000), false);

    assertThatThrownBy(() -> bestTitle(input, 5)).isInstanceOf(BadInputException.class);
    assertThat(input.seconds()).isEqualTo(5);
  }
}
