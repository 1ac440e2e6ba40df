package org.earworm.bench.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;

/** Plays a dance tune as traditional musicians do: by ear, with variations and ornaments. */
final class SessionPlayer {
  private static final double GRACE_SECONDS = 0.04;

  /** The pitches that the tune uses, from which variations and ornaments take theirs. */
  private final NavigableSet<Double> scale = new TreeSet<>();

  private final double runningSeconds;
  private final Random random;

  SessionPlayer(Melody tune, double runningSeconds, Random random) {
    tune.notes().forEach(note -> scale.add(note.pitchSemitones()));
    this.runningSeconds = runningSeconds;
    this.random = random;
  }

  /** Departs from a share of the notes: moves one by a step, ties it over, or fills it in. */
  List<Note> varied(List<Note> notes, double share) {
    List<Note> varied = new ArrayList<>();
    for (Note note : notes) {
      int change = random.nextDouble() < share && !varied.isEmpty() ? random.nextInt(4) : -1;
      double neighbour = neighbour(note, random.nextBoolean());
      if (change == 0) {
        Note tied = varied.remove(varied.size() - 1);
        varied.add(
            new Note(
                tied.onsetSeconds(),
                note.endSeconds() - tied.onsetSeconds(),
                tied.pitchSemitones()));
      } else if (change > 0 && note.durationSeconds() > 1.7 * runningSeconds) {
        varied.addAll(divided(note, note.pitchSemitones(), neighbour));
      } else {
        varied.add(
            change > 0 ? new Note(note.onsetSeconds(), note.durationSeconds(), neighbour) : note);
      }
    }
    return varied;
  }

  /** Adds a cut, a roll or a treble to a share of the notes, and to more of the long ones. */
  List<Note> ornamented(List<Note> notes, double share) {
    List<Note> played = new ArrayList<>();
    for (Note note : notes) {
      double pitch = note.pitchSemitones();
      boolean isLong = note.durationSeconds() > 1.7 * runningSeconds;
      if (note.durationSeconds() < 2.5 * GRACE_SECONDS
          || random.nextDouble() > (isLong ? 3 : 1) * share) {
        played.add(note);
      } else if (!isLong) {
        played.addAll(graced(note, neighbour(note, true)));
      } else if (random.nextInt(4) == 0) {
        played.addAll(divided(note, pitch, pitch, pitch));
      } else {
        List<Note> thirds = divided(note, pitch, pitch, pitch);
        played.add(thirds.get(0));
        played.addAll(graced(thirds.get(1), neighbour(note, true)));
        played.addAll(graced(thirds.get(2), neighbour(note, false)));
      }
    }
    return played;
  }

  /** Gives notes one player's timing and articulation, and transposes them. */
  List<Note> inOwnTime(List<Note> notes, double semitones) {
    double lag = random.nextDouble(-0.02, 0.02);
    double jitter = random.nextDouble(0.003, 0.015);
    double legato = random.nextDouble(0.7, 0.98);
    List<Note> played = new ArrayList<>();
    double free = 0;
    for (Note note : notes) {
      double onset = Math.max(free, note.onsetSeconds() + lag + jitter * random.nextGaussian());
      double duration = Math.max(0.02, legato * (note.endSeconds() + lag - onset));
      played.add(new Note(onset, duration, note.pitchSemitones() + semitones));
      free = onset + duration + 0.002;
    }
    return played;
  }

  private double neighbour(Note note, boolean isAbove) {
    double pitch = note.pitchSemitones();
    return Objects.requireNonNullElse(
        isAbove ? scale.higher(pitch) : scale.lower(pitch), pitch + (isAbove ? 2 : -2));
  }

  private static List<Note> graced(Note note, double gracePitch) {
    double grace = Math.min(GRACE_SECONDS, note.durationSeconds() / 3);
    return List.of(
        new Note(note.onsetSeconds(), grace, gracePitch),
        new Note(
            note.onsetSeconds() + grace, note.durationSeconds() - grace, note.pitchSemitones()));
  }

  private static List<Note> divided(Note note, double... pitches) {
    double each = note.durationSeconds() / pitches.length;
    return IntStream.range(0, pitches.length)
        .mapToObj(i -> new Note(note.onsetSeconds() + i * each, each, pitches[i]))
        .toList();
  }
}
