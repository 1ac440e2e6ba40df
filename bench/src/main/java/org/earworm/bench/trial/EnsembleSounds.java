package org.earworm.bench.trial;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.DataFiles;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.InterferenceCorpus;
import org.earworm.bench.corpus.PlayedCorpus;
import org.earworm.bench.corpus.ProducedSongs;
import org.earworm.bench.corpus.Split;
import org.earworm.bench.sound.EnsembleTake;
import org.earworm.bench.sound.ExternalPrograms;
import org.earworm.bench.sound.Interference;
import org.earworm.bench.sound.PianoExcerpt;
import org.earworm.bench.sound.RoomSimulator;
import org.earworm.bench.sound.SessionSimulator;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.symbolic.archive.FirstSong;
import org.earworm.symbolic.score.Part;
import org.earworm.symbolic.vocal.MelodySelection;

/**
 * Makes recordings of bands, pianists and records whose tunes are known. The test split has a sound
 * font, rooms and talkers of its own.
 */
public final class EnsembleSounds {
  private static final double BAND_SECONDS = 10;
  private static final double EXCERPT_SECONDS = 12;
  private static final double CROWD_DECIBELS = 10;
  private static final int CROWD_TALKERS = 5;
  private static final List<Integer> PIANO_AND_FLUTE = List.of(0, 73);

  /** A recording, and the source of its tune's score. */
  public record KnownSound(Recording sound, String tune) {}

  /** Some seconds of a pianist's MIDI file, and the source of the piece's score. */
  public record KnownExcerpt(PianoExcerpt excerpt, String tune) {}

  /** The notes of a performance, and the source of its tune's score. */
  public record KnownParts(List<Part> parts, String tune) {}

  private final Path data;
  private final Set<Split> splits;
  private final PlayedCorpus corpus;
  private final Interference sounds;
  private final List<Path> fonts;

  public EnsembleSounds(Path data, Set<Split> splits) {
    this.data = data;
    this.splits = splits;
    boolean isTest = splits.contains(Split.TEST);
    corpus = new PlayedCorpus(data, splits);
    sounds = new Interference(new InterferenceCorpus(data, isTest));
    fonts = isTest ? List.of(ExternalPrograms.HELD_OUT_FONT) : ExternalPrograms.FITTING_FONTS;
  }

  /** Returns dance tunes by three to five players and a backing, in a room with a crowd. */
  public List<KnownSound> bands(int count) {
    return sessions(count, true);
  }

  /** Returns dance tunes by one player, in a room. */
  public List<KnownSound> players(int count) {
    return sessions(count, false);
  }

  private List<KnownSound> sessions(int count, boolean isBand) {
    List<String> tunes = corpus.danceTunes();
    return each(
        count,
        isBand ? 1 : 2,
        (i, random) -> {
          String tune = tunes.get(random.nextInt(tunes.size()));
          EnsembleTake take =
              new SessionSimulator(BAND_SECONDS, random)
                  .play(corpus.danceTune(tune), isBand ? random.nextInt(3, 6) : 1, isBand, font(i));
          float[] heard = sounds.inRoom(Interference.atRate(take.sound()), random);
          if (isBand) {
            heard =
                Interference.mix(
                    heard, CROWD_DECIBELS, sounds.crowd(CROWD_TALKERS, heard.length, random));
          }
          return new KnownSound(new Recording(heard, Interference.RATE), tune);
        });
  }

  /** Returns excerpts of real pianists' performances, which take the pieces in turn. */
  public List<KnownExcerpt> pianists(int count) {
    List<Path> files = corpus.pianists();
    return each(
        count,
        3,
        (i, random) -> {
          Path file = files.get(i % files.size());
          return new KnownExcerpt(
              PianoExcerpt.random(file, EXCERPT_SECONDS, random),
              String.valueOf(file.getFileName()));
        });
  }

  /** Returns those excerpts as sound, of which every other one is in a room. */
  public List<KnownSound> pianos(int count) {
    List<KnownExcerpt> excerpts = pianists(count);
    return each(
        count,
        4,
        (i, random) -> {
          Recording dry = excerpts.get(i).excerpt().render(font(i)).sound();
          return new KnownSound(
              random.nextBoolean()
                  ? dry
                  : new Recording(
                      sounds.inRoom(Interference.atRate(dry), random), Interference.RATE),
              excerpts.get(i).tune());
        });
  }

  /** Returns excerpts from anywhere in each record of a children's song whose score is known. */
  public List<KnownSound> childrensRecords(int perRecord) throws IOException {
    List<KnownSound> excerpts = new ArrayList<>();
    for (var row : HumCorpus.readQueryList("records", data.resolve("records/children.tsv"))) {
      if (!row.source().isEmpty() && splits.contains(HumCorpus.songSplit(row.source()))) {
        spread(DataFiles.recording(row.file()), perRecord)
            .forEach(excerpt -> excerpts.add(new KnownSound(excerpt, row.source())));
      }
    }
    return excerpts;
  }

  /** Returns those of some excerpts of each produced song in which there is singing. */
  public List<KnownSound> producedSongs(int perRecord) {
    List<Path> songs = DataFiles.find(ProducedSongs.folder(data), ".opus");
    List<KnownSound> excerpts = new ArrayList<>();
    for (Path song : songs) {
      if (splits.contains(ProducedSongs.split(songs.indexOf(song)))) {
        Recording whole = DataFiles.recording(song);
        List<Note> sung = ProducedSongs.melody(song).notes();
        List<Recording> spread = spread(whole, perRecord);
        for (int i = 0; i < spread.size(); i++) {
          double from = i * (whole.seconds() - EXCERPT_SECONDS) / (perRecord - 1);
          if (sung.stream()
                  .filter(
                      note ->
                          note.onsetSeconds() > from && note.endSeconds() < from + EXCERPT_SECONDS)
                  .count()
              >= EXCERPT_SECONDS) {
            excerpts.add(new KnownSound(spread.get(i), song.getFileName() + ".mid"));
          }
        }
      }
    }
    return excerpts;
  }

  /**
   * Returns excerpts of real players: two Irish sessions, and five chorales by four instruments.
   */
  public List<KnownSound> realPlayers(int perRecording) {
    List<KnownSound> whole = new ArrayList<>();
    for (Path session : DataFiles.find(data.resolve("performances/irish"), ".opus")) {
      whole.add(new KnownSound(DataFiles.recording(session), session.getFileName() + ".mid"));
    }
    List<Path> voices = DataFiles.find(data.resolve("recordings/played"), ".ogg");
    for (Path score : DataFiles.find(data.resolve("recordings/played"), ".mid")) {
      String prefix = DataFiles.withSuffix(score, "-").toString();
      voices.stream()
          .filter(voice -> voice.toString().startsWith(prefix))
          .map(DataFiles::recording)
          .reduce((together, voice) -> RoomSimulator.mix(voice, together, -3))
          .ifPresent(
              quartet -> whole.add(new KnownSound(quartet, String.valueOf(score.getFileName()))));
    }
    return whole.stream()
        .flatMap(
            known ->
                spread(known.sound, perRecording).stream()
                    .map(part -> new KnownSound(part, known.tune)))
        .toList();
  }

  /** Returns the hits, each as it was cut for its court case. */
  public List<KnownSound> hits() {
    return scoresOfHits().parallelStream()
        .map(
            score ->
                new KnownSound(
                    DataFiles.recording(DataFiles.withSuffix(score, ".opus")),
                    String.valueOf(score.getFileName())))
        .toList();
  }

  /**
   * Returns each hit's melody, played exactly by a piano and by a flute, with its record's name.
   */
  public List<KnownSound> melodiesOfHits() throws IOException {
    List<KnownSound> played = new ArrayList<>();
    for (Path score : scoresOfHits()) {
      for (Melody melody :
          MelodySelection.of(FirstSong.read(score)).lines().stream().limit(1).toList()) {
        for (int program : PIANO_AND_FLUTE) {
          played.add(
              new KnownSound(
                  ExternalPrograms.render(melody, program, font(0), EnsembleTake.SAMPLE_RATE),
                  String.valueOf(DataFiles.withSuffix(score, ".opus").getFileName())));
        }
      }
    }
    return played;
  }

  private List<Path> scoresOfHits() {
    return DataFiles.find(data.resolve("records/hits"), ".mscz").stream()
        .filter(
            file -> splits.contains(Split.of(SongPools.family(String.valueOf(file.getFileName())))))
        .toList();
  }

  /** Returns dance tunes as a pianist's MIDI file has them, with chords under the melody. */
  public List<KnownParts> harmonisedTunes(int count) {
    List<String> tunes = corpus.danceTunes();
    return each(
        count,
        5,
        (i, random) -> {
          String tune = tunes.get(random.nextInt(tunes.size()));
          List<Part> parts =
              new SessionSimulator(random.nextDouble(6, 20), random)
                  .onKeyboard(corpus.danceTune(tune));
          return new KnownParts(parts, tune);
        });
  }

  /** Returns so many excerpts of a recording, evenly spread from its very start to its end. */
  public static List<Recording> spread(Recording whole, int count) {
    float[] samples = whole.samples();
    int length = (int) Math.min(samples.length, EXCERPT_SECONDS * whole.sampleRate());
    return IntStream.range(0, count)
        .map(i -> (int) ((long) i * (samples.length - length) / Math.max(1, count - 1)))
        .distinct()
        .mapToObj(
            from ->
                new Recording(Arrays.copyOfRange(samples, from, from + length), whole.sampleRate()))
        .toList();
  }

  private Path font(int number) {
    return fonts.get(number % fonts.size());
  }

  private <T> List<T> each(int count, int seed, BiFunction<Integer, Random, T> maker) {
    long[] seeds = new Random(splits.contains(Split.TEST) ? -seed : seed).longs(count).toArray();
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(i -> maker.apply(i, new Random(seeds[i])))
        .toList();
  }
}
