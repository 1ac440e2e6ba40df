package org.earworm.audio.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.Transcriber;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests decoding through ffmpeg, on files that the bundled ffmpeg itself encodes. */
class FfmpegDecoderTest {
  @TempDir Path folder;

  /** Encodes two seconds of A4 to a file whose name does not reveal its format. */
  private Path tone(String options) throws IOException {
    Ffmpeg ffmpeg = FfmpegLocator.system().require("ffmpeg");
    Path file = folder.resolve("-a tone; $(x).txt");
    List<String> command = new ArrayList<>(List.of(ffmpeg.program().toString()));
    command.addAll(
        List.of(("-nostdin -loglevel error -f lavfi -i sine=440:d=2 " + options).split(" ", -1)));
    command.add(file.toString());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(ffmpeg.environment());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return file;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-f mp3",
        "-id3v2_version 0 -ar 8000 -f mp3",
        "-f ipod",
        "-c:a alac -f ipod",
        "-f adts",
        "-f lavfi -i color=s=32x32:d=2 -c:v mpeg4 -f mp4",
        "-movflags frag_keyframe+empty_moov -f mp4",
        "-c:a libopus -live 1 -f webm",
        "-c:a vorbis -strict -2 -ac 2 -f ogg",
        "-c:a libopus -f opus",
        "-ar 96000 -ac 6 -f flac",
        "-f aiff",
        "-c:a wmav2 -f asf",
        "-f wv",
        "-f tta",
        "-f lavfi -i color=s=32x32:d=2 -c:v mpeg4 -c:a ac3 -f matroska",
        "-f lavfi -i color=s=32x32:d=2 -c:v mpeg4 -c:a libmp3lame -f avi",
        "-f lavfi -i color=s=32x32:d=2 -c:a aac -f flv",
        "-f lavfi -i color=s=32x32:d=2 -f mpeg",
        "-f lavfi -i color=s=32x32:d=2 -f mpegts",
        "-f caf",
        "-ar 8000 -b:a 12200 -f 3gp",
        "-ar 8000 -b:a 12200 -f amr",
        "-c:a adpcm_ms -f wav",
        "-rf64 always -f wav"
      })
  void decodesEachFormatByItsContent(String options) throws IOException {
    Recording recording = AudioFiles.read(tone(options));

    assertThat(recording.seconds()).isBetween(1.95, 2.3);
    assertThat(Transcriber.transcribe(recording, Instrument.ANY).note(0).pitchSemitones())
        .isCloseTo(69, within(0.2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-c:a pcm_mulaw",
        "-c:a pcm_alaw",
        "-c:a pcm_s24le -ac 6",
        "-c:a pcm_f32le -ac 3",
        "-write_bext 1 -metadata title=odd"
      })
  void wavReaderAgreesWithFfmpeg(String options) throws IOException {
    Path file = tone(options + " -f wav");

    float[] fromWavReader = WavReader.read(Files.readAllBytes(file), 60).orElseThrow().samples();
    float[] fromFfmpeg =
        AudioFiles.readAll(
                FfmpegDecoder.system()
                    .open(
                        file,
                        ContainerFormat.WAV,
                        TimeRange.WHOLE,
                        FfmpegDecoder.DecodeQuality.FULL),
                Integer.MAX_VALUE)
            .samples();
    assertThat(normalised(fromWavReader)).containsExactly(normalised(fromFfmpeg), within(1e-4f));
  }

  private static float[] normalised(float[] samples) {
    float peak =
        (float) IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).max().orElseThrow();
    float[] scaled = new float[samples.length];
    IntStream.range(0, samples.length).forEach(i -> scaled[i] = samples[i] / peak);
    return scaled;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ffconcat version 1.0\nfile %s\n",
        "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n%s\n#EXT-X-ENDLIST\n"
      })
  void playlistsAreNotFollowed(String playlist) throws IOException {
    Path other = Files.move(tone("-f mp3"), folder.resolve("other.mp3"));
    Path bare = Files.writeString(folder.resolve("list.m3u8"), playlist.formatted(other));
    Path tagged =
        Files.writeString(
            folder.resolve("list.mp3"), "ID3\3\0\0\0\0\0\0" + playlist.formatted(other));

    assertThatThrownBy(() -> AudioFiles.read(bare)).hasMessageContaining("not a recording");
    assertThatThrownBy(() -> AudioFiles.read(tagged)).hasMessageContaining("damaged");
  }

  @Test
  void rejectsAVideoWithoutAudio() throws IOException {
    Path file = tone("-f lavfi -i color=s=32x32:d=1 -an -c:v mpeg4 -f mp4");

    assertThatThrownBy(() -> AudioFiles.read(file)).hasMessageContaining("holds no sound");
  }

  @Test
  void rejectsAnOverlongRecording() throws IOException {
    Path file = tone("-ar 8000 -af apad=whole_dur=700 -f flac");

    assertThatThrownBy(() -> AudioFiles.read(file)).hasMessageContaining("longer than 10 minutes");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDecoderThatHangsIsStopped() throws IOException {
    Path hangingScript =
        Files.writeString(folder.resolve("hangs"), "#!/bin/sh\nwhile :; do :; done\n");
    assertThat(hangingScript.toFile().setExecutable(true)).isTrue();
    FfmpegDecoder ffmpeg =
        new FfmpegDecoder(new Ffmpeg(hangingScript, Map.of(), Duration.ofMillis(50), true));

    assertThatThrownBy(
            () ->
                ffmpeg.open(
                    hangingScript,
                    ContainerFormat.MP3,
                    TimeRange.WHOLE,
                    FfmpegDecoder.DecodeQuality.FULL))
        .hasMessageContaining("Decoding took over");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-f wav", "-f flac", "-c:a libopus -f ogg", "-c:a aac -f mp4"})
  void readsTags(String formatOptions) throws IOException {
    AudioTags tags =
        AudioFiles.tags(
            tone(
                "-metadata title=\"Air\"$\\e -metadata artist=Trad. -metadata album=Airs "
                    + formatOptions));
    assertThat(List.of(tags.title(), tags.artist(), tags.album()))
        .containsExactly("\"Air\"$\\e", "Trad.", "Airs");
    assertThat(tags.seconds()).isCloseTo(2, within(0.1));
    assertThat(tags.mediaType()).startsWith("audio/");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-f flac", "-c:a libopus -f ogg", "-f ipod", "-f mp3"})
  void readsLyricsTags(String formatOptions) throws IOException {
    assertThat(AudioFiles.tags(tone("-metadata lyrics=one\ntwo " + formatOptions)).lyrics())
        .isEqualTo("one\ntwo");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-f flac", "-f mp4", "-f mp3"})
  void anEmbeddedCoverBecomesASmallJpeg(String formatOptions) throws IOException {
    Path file =
        tone(
            "-f lavfi -i color=s=600x300:r=1:d=1 -map 0 -map 1 -c:v png -disposition:v attached_pic "
                + formatOptions);
    assertThat(AudioFiles.tags(file).hasCover()).isTrue();
    assertThat(AudioFiles.tags(file).mediaType()).isNotEmpty();
    assertThat(MediaConverter.embeddedCover(file).orElseThrow())
        .startsWith(0xFF, 0xD8)
        .hasSizeLessThan(5000);
  }

  @Test
  void aVideoIsNeitherACoverNorPlayedAsItIs() throws IOException {
    AudioTags tags = AudioFiles.tags(tone("-f lavfi -i color=s=32x32:d=2 -c:v mpeg4 -f mp4"));
    assertThat(tags.hasCover()).isFalse();
    assertThat(tags.mediaType()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-f wav", "-f flac", "-f mp3", "-f wv"})
  void decodesAndConvertsAStretch(String formatOptions) throws IOException {
    Path file = tone("-af volume=0:enable=lt(t\\,1) " + formatOptions);
    TimeRange range = new TimeRange(0.75, 1.5);
    Path mp3 = folder.resolve("stretch");
    MediaConverter.toMp3(file, range, mp3);

    for (Recording stretch :
        List.of(
            AudioFiles.readAll(AudioFiles.open(file, range), Integer.MAX_VALUE),
            AudioFiles.read(mp3))) {
      float[] samples = stretch.samples();
      int firstSound =
          IntStream.range(0, samples.length)
              .filter(i -> samples[i] > 0.05)
              .findFirst()
              .orElseThrow();
      assertThat(firstSound / (double) stretch.sampleRate()).isCloseTo(0.27, within(0.05));
      assertThat(stretch.seconds()).isCloseTo(0.77, within(0.06));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDecoderThatIsKilledDoesNotPassForTheEndOfTheFile() throws IOException {
    Path killed = Files.writeString(folder.resolve("killed"), "#!/bin/sh\necho RIFF\nkill -9 $$\n");
    assertThat(killed.toFile().setExecutable(true)).isTrue();
    try (InputStream out =
        new Ffmpeg(killed, Map.of(), Duration.ofMinutes(1), true)
            .start(killed, "mp3", "", "", "")) {
      assertThatThrownBy(out::readAllBytes).hasMessage(AudioFiles.DECODER_STOPPED);
    }
  }

  @Test
  void transcribesVeryQuiet24BitAudio() throws IOException {
    Recording faint = AudioFiles.read(tone("-af volume=-80dB -c:a pcm_s24le -f wav"));

    assertThat(Transcriber.transcribe(faint, Instrument.ANY).note(0).pitchSemitones())
        .isCloseTo(69, within(0.2));
  }

  @Test
  void anMp3MayStartWithinAFrame() throws IOException {
    Path file = tone("-f mp3");
    byte[] whole = Files.readAllBytes(file);

    assertThat(
            AudioFiles.read(Files.write(file, Arrays.copyOfRange(whole, 1001, whole.length)))
                .seconds())
        .isBetween(1.5, 2.0);
  }
}
