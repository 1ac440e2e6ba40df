package org.earworm.bench.sound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.symbolic.score.Part;

/**
 * Arranges a simple backing for a melody: drums, bass, piano and strings. Each bar uses the major
 * or minor triad that covers the melody's notes for the longest time.
 */
public final class BackingTrack {
  private static final int BASS = 33;
  private static final int PIANO = 0;
  private static final int STRINGS = 48;
  private static final int KICK = 36;
  private static final int SNARE = 38;
  private static final int HI_HAT = 42;

  private BackingTrack() {}

  public static List<Part> of(Melody melody) {
    double beatSeconds = melody.medianLengthSeconds();
    beatSeconds *= Math.pow(2, Math.ceil(Math.log(0.42 / beatSeconds) / Math.log(2)));
    List<Note> drums = new ArrayList<>();
    List<Note> bass = new ArrayList<>();
    List<Note> piano = new ArrayList<>();
    List<Note> strings = new ArrayList<>();
    double endSeconds = melody.note(melody.size() - 1).endSeconds();
    for (double barStart = melody.note(0).onsetSeconds();
        barStart < endSeconds;
        barStart += 4 * beatSeconds) {
      List<Integer> triad = bestTriad(melody, barStart, barStart + 4 * beatSeconds);
      for (int beat = 0; beat < 4; beat++) {
        double beatStart = barStart + beat * beatSeconds;
        drums.add(new Note(beatStart, 0.1, beat % 2 == 0 ? KICK : SNARE));
        drums.add(new Note(beatStart, 0.1, HI_HAT));
        drums.add(new Note(beatStart + beatSeconds / 2, 0.1, HI_HAT));
        bass.add(new Note(beatStart, 0.9 * beatSeconds, 36 + triad.get(beat % 2 * 2)));
        for (int pitchClass : triad) {
          piano.add(new Note(beatStart, 0.8 * beatSeconds, 55 + (pitchClass + 5) % 12));
        }
      }
      for (int pitchClass : triad) {
        strings.add(new Note(barStart, 3.9 * beatSeconds, 60 + pitchClass));
      }
    }
    return List.of(
        part(true, 0, 0.8, drums),
        part(false, BASS, 0.7, bass),
        part(false, PIANO, 0.7, piano),
        part(false, STRINGS, 0.5, strings));
  }

  /** Returns a melody with the bass and the piano of its backing. */
  public static List<Part> under(Melody melody) {
    List<Part> backing = of(melody);
    return List.of(part(false, PIANO, 0.9, melody.notes()), backing.get(1), backing.get(2));
  }

  private static Part part(boolean drums, int program, double velocity, List<Note> notes) {
    return new Part(0, 0, "", new Part.PartSound(drums, program, velocity, 0.8, 0), notes);
  }

  static List<Integer> bestTriad(Melody melody, double fromSeconds, double toSeconds) {
    double[] secondsByPitchClass = new double[12];
    for (Note note : melody.notes()) {
      secondsByPitchClass[(int) note.pitchSemitones() % 12] +=
          Math.max(
              0,
              Math.min(toSeconds, note.endSeconds()) - Math.max(fromSeconds, note.onsetSeconds()));
    }
    return IntStream.range(0, 24)
        .mapToObj(i -> List.of(i % 12, (i + 4 - i / 12) % 12, (i + 7) % 12))
        .max(
            Comparator.comparingDouble(
                triad -> triad.stream().mapToDouble(i -> secondsByPitchClass[i]).sum()))
        .orElseThrow();
  }
}
