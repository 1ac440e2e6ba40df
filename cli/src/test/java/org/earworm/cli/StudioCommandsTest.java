package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the {@code harmonize}, {@code accompany} and {@code rate} commands. */
class StudioCommandsTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private String tune;

  @BeforeEach
  void writeTune() throws IOException {
    tune =
        Files.writeString(folder.resolve("star.abc"), "X:1\nL:1/4\nK:G\nGGdd|eed2|ccBB|AAG2|\n")
            .toString();
  }

  private int run(String... args) {
    out.getBuffer().setLength(0);
    return Earworm.run(
        new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false),
        new Installation(folder, Map.of("EARWORM_HOME", folder.toString()), "Linux"),
        args);
  }

  @Test
  void harmonizePrintsALinePerFileAndContinuesAfterABadOne() {
    assertThat(run("harmonize", "--json", "missing.wav", tune)).isEqualTo(1);

    assertThat(out.toString().lines())
        .satisfiesExactly(
            bad -> assertThat(bad).startsWith("{\"file\":\"missing.wav\",\"error\":"),
            good ->
                assertThat(good)
                    .contains(
                        "\"key\":\"G:maj\"",
                        "\"chords\":[{\"start\":0.000,\"end\":2.000,\"label\":\"G:maj\"}"));
  }

  @Test
  void anAccompaniedSongCanBeRatedIndexedBackedUpAndRestored() {
    String song = folder.resolve("Song.WAV").toString();
    String index = folder.resolve("index").toString();
    String zip = folder.resolve("backup.zip").toString();
    String restored = folder.resolve("restored").toString();
    assertThat(run("accompany", tune, "-o", song, "--balance", "1")).isZero();
    assertThat(run("index", song, "--index", index, "--recordings", "solo")).isZero();
    assertThat(run("backup", zip, "--index", index) + run("restore", zip, "--index", restored))
        .isZero();

    assertThat(run("rate", "--json", "--index", restored, song, tune)).isEqualTo(1);

    assertThat(out.toString())
        .contains("\"verdict\":\"good\"", "only a recording can be rated")
        .containsPattern("\"tempo\":1(19|20)");
    run("search", "--index", restored, "--notes", "C C G G A A G F F");
    assertThat(out.toString()).contains("Song.WAV");
  }

  @Test
  void accompanyNeverOverwritesItsInputAndExplainsErrors() {
    String midi = folder.resolve("song.mid").toString();
    assertThat(run("accompany", tune, "-o", midi)).isZero();

    assertThat(
            List.of(
                run("accompany", midi, "-o", midi),
                run("accompany", tune, "-o", "song.ogg"),
                run("accompany", tune, "-o", midi, "--sound-font", tune)))
        .containsOnly(1);

    assertThat(err.toString())
        .contains("would overwrite", "mid, wav or mp3", "cannot be read as a sound font");
  }
}
