package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.earworm.melody.text.NoteNames;
import org.earworm.symbolic.midi.MidiWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests that {@code -o} destroys nothing. */
class OutputFileTest {
  @TempDir Path home;
  @TempDir Path folder;
  private Path hum;
  private Path song;
  private byte[] oldSong;

  @BeforeEach
  void writeFiles() throws IOException {
    hum = SyntheticHumFile.write(home.resolve("hum.wav"), "C3 C3 G3 G3 A3 A3 G3:2 F3 F3 E3 E3");
    oldSong = MidiWriter.bytes(NoteNames.parse("C D E F G"), 0);
    song = Files.write(folder.resolve("song.mid"), oldSong);
  }

  @ParameterizedTest
  @ValueSource(strings = {"accompany", "transcribe"})
  void aFileIsReplacedOnlyWithForce(String command) throws IOException {
    Files.setPosixFilePermissions(song, PosixFilePermissions.fromString("rw-------"));
    CommandResult refused = CommandResult.run(home, command, hum, "-o", song);

    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err()).singleElement().asString().contains(song + " exists", "--force");
    assertThat(song).hasBinaryContent(oldSong);

    try (InputStream old = Files.newInputStream(song)) {
      assertThat(CommandResult.run(home, command, hum, "-o", song, "--force").exitCode()).isZero();

      // The old file was never written to, so no failure could have cut it short.
      assertThat(old).hasBinaryContent(oldSong);
    }
    assertThat(Files.readAllBytes(song)).startsWith('M', 'T', 'h', 'd').isNotEqualTo(oldSong);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(song)))
        .isEqualTo("rw-------");
    assertThat(folder.toFile().list()).containsExactly("song.mid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"accompany", "transcribe"})
  void theInputIsNeverReplaced(String command) throws IOException {
    byte[] before = Files.readAllBytes(hum);
    for (Path name : List.of(hum, Files.createSymbolicLink(folder.resolve("link.mid"), hum))) {
      assertThat(CommandResult.run(home, command, hum, "-o", name, "--force").err())
          .singleElement()
          .asString()
          .contains("would overwrite");
    }
    assertThat(hum).hasBinaryContent(before);
  }

  @Test
  void aFileThatAppearsAfterTheCheckIsKept() throws IOException {
    Path late = folder.resolve("late.mid");
    OutputFile output = OutputFile.checked(late, false, hum);
    Files.writeString(late, "another program's");

    assertThatThrownBy(() -> output.write(oldSong)).hasMessageContaining("exists already");
    assertThat(late).hasContent("another program's");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("song.mid", "late.mid");
  }

  @Test
  void forceWritesThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.mid"), song);

    OutputFile.checked(link, true, hum).write(new byte[] {1, 2});

    assertThat(link).isSymbolicLink();
    assertThat(song).hasBinaryContent(new byte[] {1, 2});
  }
}
