package org.earworm.bench.trial;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.extract.SoloAnalysis;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.ProducedSongs;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.bench.sound.Interference;
import org.earworm.bench.sound.PoorSinger;
import org.earworm.bench.sound.RoomCondition;
import org.earworm.bench.sound.SyntheticHummer;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.QueryLength;
import org.earworm.searcher.candidate.PreparedQuery;

/** Makes the trials' queries that are recordings. One with too few notes to search is left out. */
final class AudioQueries {
  private static final List<RoomCondition> NOISES =
      List.of(
          RoomCondition.TALKER_0,
          RoomCondition.ROOM,
          RoomCondition.CROWD,
          RoomCondition.TALKER_5,
          RoomCondition.FALSE_START,
          RoomCondition.PAUSE);

  /** General MIDI's piano, guitar, violin, trumpet, clarinet and flute. */
  private static final List<Integer> PROGRAMS = List.of(0, 24, 40, 56, 71, 73);

  private AudioQueries() {}

  static List<TrialQuery> clean(List<HumCorpus.LabelledHum> hums) {
    return each(hums.size(), (i, random) -> query(heard(hums.get(i).recording()), hums.get(i)));
  }

  /**
   * Returns so many queries, which take the hums in turn. The hums are nearly all good, whole, from
   * the start of a song and sung in quiet, so each is spoilt in some of those respects at random.
   */
  static List<TrialQuery> varied(List<HumCorpus.LabelledHum> hums, int count, Interference sounds) {
    return each(
        count,
        (i, random) -> {
          HumCorpus.LabelledHum hum = hums.get(i % hums.size());
          RoomCondition room =
              random.nextInt(3) == 0
                  ? NOISES.get(random.nextInt(NOISES.size()))
                  : RoomCondition.CLEAN;
          PitchAndOnsets sung = heard(room.apply(hum.recording(), sounds, i));
          if (sung.melody().size() < QueryLength.MIN_NOTES) {
            return Optional.empty();
          }
          int roll = random.nextInt(10);
          if (roll < 2) {
            sung = Excerpts.afterFirstPhrase(sung);
          } else if (roll < 3) {
            sung =
                Excerpts.frames(
                    sung, 0, (int) (random.nextDouble(0.35, 0.8) * sung.pitch().frames()));
          }
          boolean isPoor = random.nextInt(4) == 0 && sung.melody().size() > 0;
          return query(isPoor ? PoorSinger.imitate(sung, random) : sung, hum);
        });
  }

  /**
   * Returns real recordings of tunes that no catalog has: sight-singing, of which the last third is
   * for testing, and for testing also the voices of chorales on real instruments.
   */
  static List<TrialQuery> ofOtherTunes(Path data, boolean isTest) {
    List<Path> sung = DataFiles.find(data.resolve("recordings/sung-notes"), ".ogg");
    int fitted = 2 * sung.size() / 3;
    List<Path> files =
        new ArrayList<>(isTest ? sung.subList(fitted, sung.size()) : sung.subList(0, fitted));
    files.addAll(isTest ? DataFiles.find(data.resolve("recordings/played"), ".ogg") : List.of());
    return each(
        files.size(), (i, random) -> query(heard(DataFiles.recording(files.get(i))), "", ""));
  }

  /** Returns synthetic hums of 5 to 60 seconds of the songs that were written down. */
  static List<TrialQuery> hummed(List<TrialSong> songs, int count) {
    return performed(
        songs,
        count,
        (passage, random) ->
            SyntheticHummer.sing(ProducedSongs.withErrors(passage.notes(), random), 8, random));
  }

  /** Returns passages of the songs that were written down, played by a synthesiser. */
  static List<TrialQuery> played(List<TrialSong> songs, int count) {
    return performed(songs, count, AudioQueries::played);
  }

  static Recording played(Melody passage, Random random) {
    return ExternalPrograms.render(
        passage,
        PROGRAMS.get(random.nextInt(PROGRAMS.size())),
        ExternalPrograms.LARGE_FONT,
        16_000);
  }

  private static List<TrialQuery> performed(
      List<TrialSong> songs, int count, BiFunction<Melody, Random, Recording> performer) {
    List<TrialSong> written = songs.stream().filter(song -> song.written().isPresent()).toList();
    return each(
        count,
        (i, random) -> {
          TrialSong song = written.get(random.nextInt(written.size()));
          Melody passage =
              Excerpts.ofSeconds(
                  song.written().orElseThrow(),
                  5 * Math.pow(12, Math.pow(random.nextDouble(), 1.5)),
                  random);
          return passage.size() < QueryLength.MIN_NOTES
              ? Optional.empty()
              : query(heard(performer.apply(passage, random)), song.tune(), "");
        });
  }

  private static List<TrialQuery> each(
      int count, BiFunction<Integer, Random, Optional<TrialQuery>> maker) {
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(i -> maker.apply(i, new Random(new Random(i).nextLong())))
        .flatMap(Optional::stream)
        .toList();
  }

  private static PitchAndOnsets heard(Recording sound) {
    return SoloAnalysis.of(sound, Instrument.ANY).performance();
  }

  private static Optional<TrialQuery> query(PitchAndOnsets sung, HumCorpus.LabelledHum hum) {
    return query(sung, hum.source(), hum.singer());
  }

  private static Optional<TrialQuery> query(PitchAndOnsets sung, String tune, String singer) {
    return sung.melody().size() < QueryLength.MIN_NOTES
        ? Optional.empty()
        : Optional.of(new TrialQuery(PreparedQuery.audio(sung), tune, singer));
  }
}
