package org.earworm.bench.corpus;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Recordings of speech, music, noise and rooms, split into those for fitting and those for testing.
 * No speaker, piece, noise or room is on both sides.
 *
 * @param isTest whether this is the side that no fit may use
 */
public record InterferenceCorpus(Path data, boolean isTest) {
  private static final List<String> MUSIC_FOLDERS =
      List.of(
          "/usr/share/games/singularity/music",
          "/usr/share/games/warzone2100/music",
          "/usr/share/games/wesnoth/1.16/data/core/music",
          "/usr/share/hyperrogue/music",
          "/usr/share/scummvm/drascula/audio");

  /** More rock, funk and folk bands, which are all for fitting. */
  private static final List<String> BAND_FOLDERS =
      List.of(
          "/usr/share/games/fretsonfire/data/songs",
          "/usr/share/games/supertuxkart/data/music",
          "/usr/share/planetblupi/music");

  private static final List<String> PROMPT_VOICES =
      List.of("en_US_f_Allison", "fr_CA_f_June", "it_IT_m_Carlo");

  private static final List<String> TEST_ROOMS = List.of("basement", "dirha-flat", "spokane");

  /** A shorter prompt or line of dialogue, at about three seconds, is only a word or two. */
  private static final int MIN_SPEECH_BYTES = 48_000;

  public static InterferenceCorpus forFitting(Path data) {
    return new InterferenceCorpus(data, false);
  }

  public static InterferenceCorpus forTesting(Path data) {
    return new InterferenceCorpus(data, true);
  }

  /** Returns passages of LibriSpeech, one for each speaker. */
  public List<Path> readSpeech() {
    return side(DataFiles.find(data.resolve("wild/speech/read"), ".opus"));
  }

  /** Returns spoken orders, telephone prompts and acted dialogue, which are all for fitting. */
  public List<Path> otherSpeech() {
    Stream<Path> prompts =
        PROMPT_VOICES.stream()
            .flatMap(voice -> files("/usr/share/asterisk/sounds/" + voice + "/", ".wav"))
            .filter(file -> !file.toString().matches(".*(silence|monkeys).*"));
    Stream<Path> dialogue =
        files("/usr/share/games/fillets-ng/sound", ".ogg")
            .filter(file -> file.toString().matches(".*/(cs|nl)/\\w+-[mv]-.*"));
    return isTest
        ? List.of()
        : Stream.concat(
                DataFiles.find(data.resolve("wild/speech/orders"), ".opus").stream(),
                Stream.concat(prompts, dialogue)
                    .filter(file -> file.toFile().length() > MIN_SPEECH_BYTES * bitRate(file)))
            .toList();
  }

  private static double bitRate(Path file) {
    return file.toString().endsWith(".wav") ? 1 : 0.6;
  }

  /** Returns instrumental pieces from Debian's games. */
  public List<Path> music() {
    return side(pieces(MUSIC_FOLDERS).toList());
  }

  /** Returns {@link #music} and, for fitting, the music of more bands. */
  public List<Path> bandMusic() {
    return Stream.concat(music().stream(), pieces(isTest ? List.of() : BAND_FOLDERS)).toList();
  }

  private static Stream<Path> pieces(List<String> folders) {
    return folders.stream()
        .flatMap(folder -> Stream.concat(files(folder, ".ogg"), files(folder, ".opus")))
        .filter(file -> file.toFile().length() > 300_000);
  }

  public List<Path> noise() {
    return side(DataFiles.find(data.resolve("wild/noise"), ".opus"));
  }

  /** Returns measured impulse responses. */
  public List<Path> rooms() {
    return DataFiles.find(data.resolve("wild/rooms"), ".flac").stream()
        .filter(
            file ->
                isTest
                    == TEST_ROOMS.stream().anyMatch(String.valueOf(file.getFileName())::startsWith))
        .toList();
  }

  private static Stream<Path> files(String folder, String suffix) {
    Path path = Path.of(folder);
    if (!path.toFile().isDirectory()) {
      throw new IllegalStateException(folder + " is missing. See docs/internals/benchmarks.md.");
    }
    return DataFiles.find(path, suffix).stream();
  }

  /** Every fourth file is for testing. */
  private List<Path> side(List<Path> files) {
    return IntStream.range(0, files.size())
        .filter(i -> isTest == (i % 4 == 3))
        .mapToObj(files::get)
        .toList();
  }
}
