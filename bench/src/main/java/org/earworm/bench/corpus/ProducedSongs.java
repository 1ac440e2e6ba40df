package org.earworm.bench.corpus;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.earworm.audio.Recording;
import org.earworm.bench.sound.SyntheticHummer;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/**
 * Twelve produced songs by Jonathan Coulton, with the notes that UltraStar's players wrote for
 * them. No network was trained on any. Every other song guided design choices.
 */
public final class ProducedSongs {
  private static final double HUM_SECONDS = 9;
  private static final double PITCH_ERROR_SEMITONES = 0.4;
  private static final double LENGTH_ERROR = 0.15;

  /** A passage with fewer notes is the last words before a break, which nobody would hum alone. */
  private static final int MIN_NOTES = 8;

  /** A synthetic hum, and the time in its song at which it starts. */
  public record SongHum(Recording sound, Path song, double startSeconds, boolean isHeldOut) {}

  private ProducedSongs() {}

  public static Path folder(Path data) {
    return data.resolve("wild/songs");
  }

  /** Returns hums of random passages, in random keys, with errors of pitch and length. */
  public static List<SongHum> hums(Path data, int perSong, long seed) {
    Random random = new Random(seed);
    List<Path> songs = DataFiles.find(folder(data), ".opus");
    List<SongHum> hums = new ArrayList<>();
    for (int song = 0; song < songs.size(); song++) {
      List<Note> notes = melody(songs.get(song)).notes();
      for (int i = 0; i < perSong; i++) {
        List<Note> passage = passage(notes, random);
        Recording sound = SyntheticHummer.sing(withErrors(passage, random), 8, random);
        hums.add(
            new SongHum(
                sound, songs.get(song), passage.get(0).onsetSeconds(), split(song) == Split.TEST));
      }
    }
    return hums;
  }

  /** Returns the split of the song with this place in the order of their names. */
  public static Split split(int song) {
    return song % 2 == 1 ? Split.TEST : song % 3 == 0 ? Split.DEVELOPMENT : Split.TRAINING;
  }

  /** Returns the notes that were written for a song. */
  public static Melody melody(Path song) {
    return Melody.of(
        DataFiles.readNumberRows(DataFiles.withSuffix(song, ".notes.tsv")).stream()
            .map(row -> new Note(row[0], row[1], row[2]))
            .toList());
  }

  private static List<Note> passage(List<Note> song, Random random) {
    while (true) {
      int first = random.nextInt(song.size());
      double end = song.get(first).onsetSeconds() + HUM_SECONDS;
      List<Note> notes =
          song.stream().skip(first).takeWhile(note -> note.onsetSeconds() < end).toList();
      if (notes.size() >= MIN_NOTES) {
        return notes;
      }
    }
  }

  /** Returns a passage as someone might hum it. */
  public static Melody withErrors(List<Note> passage, Random random) {
    double mean = passage.stream().mapToDouble(Note::pitchSemitones).average().orElseThrow();
    double shift = random.nextDouble(50, 64) - mean;
    List<Note> hummed = new ArrayList<>();
    double onset = 0.3;
    for (int i = 0; i < passage.size(); i++) {
      Note note = passage.get(i);
      double length =
          i + 1 < passage.size()
              ? passage.get(i + 1).onsetSeconds() - note.onsetSeconds()
              : note.durationSeconds();
      double stretch = Math.exp(LENGTH_ERROR * random.nextGaussian());
      double pitch = note.pitchSemitones() + shift + PITCH_ERROR_SEMITONES * random.nextGaussian();
      hummed.add(new Note(onset, stretch * Math.min(length, note.durationSeconds()), pitch));
      onset += stretch * length;
    }
    return Melody.of(hummed);
  }
}
