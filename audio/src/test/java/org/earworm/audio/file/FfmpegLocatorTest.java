package org.earworm.audio.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.earworm.audio.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tests the choice of an ffmpeg, with scripts in the place of programs that run or do not. */
@DisabledOnOs(OS.WINDOWS)
class FfmpegLocatorTest {
  private static final String OLD_GLIBC =
      "echo 'no version information available'; echo 'version GLIBC_2.35 not found' >&2; exit 1";
  private static final String WORKS = "printf 'Input:\\n  fd\\n  file\\n  pipe\\n'";

  @TempDir Path folder;

  private Path script(String name, String body) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void aDecoderThatCannotStartIsNotBlamedOnTheFile() throws IOException {
    Path broken = script("bundle/ffmpeg", OLD_GLIBC);
    FfmpegLocator locator = new FfmpegLocator(Map.of(), name -> broken);

    assertThatThrownBy(() -> locator.require("ffmpeg")).hasMessage(AudioFiles.NO_DECODER);
    assertThat(locator.search("ffmpeg").failures())
        .containsExactly("the bundled ffmpeg: version GLIBC_2.35 not found");
  }

  @Test
  void theFirstOnThePathThatRunsStandsInEvenIfInstalledLater() throws IOException {
    Path broken = script("first/ffmpeg", OLD_GLIBC);
    FfmpegLocator locator =
        new FfmpegLocator(
            Map.of("PATH", broken.getParent() + ":" + folder.resolve("second")), name -> broken);
    assertThat(locator.find("ffmpeg")).isEmpty();

    Path installed = script("second/ffmpeg", WORKS);

    assertThat(locator.require("ffmpeg").program()).isEqualTo(installed);
  }

  @Test
  void theVariableComesFirstAndLeadsToFfprobe() throws IOException {
    Path bundled = script("bundle/ffmpeg", WORKS);
    Path named = script("my tools/ffmpeg7", WORKS);
    Path beside = script("my tools/ffprobe7", WORKS);
    FfmpegLocator locator =
        new FfmpegLocator(Map.of("EARWORM_FFMPEG", named.toString()), name -> bundled);

    assertThat(locator.require("ffmpeg").program()).isEqualTo(named);
    assertThat(locator.require("ffprobe").program()).isEqualTo(beside);
  }

  @Test
  void aWrongVariableIsReportedAndTheBundleIsUsed() throws IOException {
    Path bundled = script("bundle/ffmpeg", WORKS);
    var search =
        new FfmpegLocator(
                Map.of("EARWORM_FFMPEG", folder.resolve("none").toString()), name -> bundled)
            .search("ffmpeg");

    assertThat(search.program()).contains(bundled);
    assertThat(search.failures()).singleElement().asString().startsWith("EARWORM_FFMPEG: ");
  }

  @Test
  void anFfmpegBeforeVersion6IsGivenTheFileByName() throws IOException {
    Ffmpeg real = FfmpegLocator.system().require("ffmpeg");
    Path file = folder.resolve("-a tone: %d.m4a");
    real.command(List.of("-f", "lavfi", "-i", "sine=440:d=2", "-loglevel", "quiet", "file:" + file))
        .start()
        .onExit()
        .join();
    FfmpegDecoder old =
        new FfmpegDecoder(new Ffmpeg(real.program(), real.environment(), real.timeLimit(), false));

    Recording tone =
        AudioFiles.readAll(
            old.open(
                file,
                AudioFiles.containerOf(file),
                TimeRange.WHOLE,
                FfmpegDecoder.DecodeQuality.FULL),
            Integer.MAX_VALUE);

    assertThat(tone.seconds()).isBetween(1.9, 2.1);
  }

  @Test
  void theArm64BuildGetsSubstitutesFromItsOwnLibraries() throws IOException {
    Path library = Files.writeString(folder.resolve("libvcos.so"), "");

    BundledFfmpeg.environment(folder.resolve("ffmpeg"));

    for (String name : List.of("libva.so.2", "libdrm.so.2", "libpulse.so.0", "libxcb.so.1")) {
      assertThat(folder.resolve(name).toRealPath()).isEqualTo(library.toRealPath());
    }
  }
}
