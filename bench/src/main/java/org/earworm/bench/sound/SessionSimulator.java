package org.earworm.bench.sound;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.symbolic.score.Part;

/**
 * Renders a tune as a session plays it: fast and swung, by several players in unison and octaves,
 * over strummed chords and sometimes a drone or a drum. The tempos are those of the real
 * performances that Beauguitte, Duggan and Kelleher labelled.
 */
public final class SessionSimulator {
  /** General MIDI's fiddles, flutes, whistles, free reeds, plucked strings, pipes and others. */
  private static final List<Integer> PROGRAMS =
      List.of(
          40, 40, 40, 110, 110, 73, 73, 72, 74, 78, 75, 21, 21, 23, 22, 105, 105, 25, 46, 15, 109,
          68, 71, 0);

  private static final List<Integer> CHORD_PROGRAMS = List.of(24, 25, 25, 25, 0, 21);
  private static final List<Integer> DRONE_PROGRAMS = List.of(109, 40, 20, 21);
  private static final int LOW_TOM = 45;

  private final double seconds;
  private final Random random;

  /**
   * The length of the tune's running notes, as they are played. A third of its notes are no longer.
   */
  private final double runningSeconds;

  private final double swing;

  public SessionSimulator(double seconds, Random random) {
    this.seconds = seconds;
    this.random = random;
    runningSeconds =
        random.nextInt(8) == 0 ? random.nextDouble(0.22, 0.45) : random.nextDouble(0.115, 0.21);
    swing = random.nextBoolean() ? random.nextDouble(0.08) : random.nextDouble(0.28);
  }

  /** Plays a tune from anywhere in it, and round again if it ends. Most sessions keep its key. */
  public EnsembleTake play(Melody tune, int players, boolean hasBacking, Path font) {
    Melody even = evenPassage(tune);
    SessionPlayer player = new SessionPlayer(even, runningSeconds, random);
    List<Note> setting = swung(player.varied(even.notes(), random.nextDouble(0.14)));
    List<Part> lead = new ArrayList<>();
    for (int i = 0; i < players; i++) {
      List<Note> own = player.varied(setting, players == 1 ? 0 : random.nextDouble(0.06));
      int octave = i == 0 ? 0 : pick(List.of(0, 0, 0, 12, 12, -12));
      double semitones = octave + (i == 0 ? 0 : random.nextDouble(-0.2, 0.2));
      lead.add(
          part(
              pick(PROGRAMS),
              player.inOwnTime(player.ornamented(own, random.nextDouble(0.25)), semitones)));
    }
    return EnsembleTake.render(
        setting,
        lead,
        hasBacking ? backing(even) : List.of(),
        random.nextDouble(-2, 6),
        font,
        seconds);
  }

  /** Plays a tune and its chords with two hands, into one part. */
  public List<Part> onKeyboard(Melody tune) {
    Melody even = evenPassage(tune);
    SessionPlayer player = new SessionPlayer(even, runningSeconds, random);
    List<Note> notes =
        new ArrayList<>(
            player.inOwnTime(swung(player.varied(even.notes(), random.nextDouble(0.14))), 0));
    backing(even).get(0).notes().stream()
        .filter(note -> note.pitchSemitones() < 64)
        .forEach(notes::add);
    return List.of(part(0, notes));
  }

  private Melody evenPassage(Melody tune) {
    double mean = tune.notes().stream().mapToDouble(Note::pitchSemitones).average().orElseThrow();
    double semitones =
        12 * Math.rint((72 - mean) / 12) + (random.nextInt(4) == 0 ? random.nextInt(-5, 6) : 0);
    double[] lengths = tune.lengthsSeconds();
    double stretch = runningSeconds / Arrays.stream(lengths).sorted().toArray()[lengths.length / 3];
    List<Note> notes = new ArrayList<>();
    double onset = 0.05;
    for (int i = random.nextInt(tune.size()); onset < seconds; i = (i + 1) % tune.size()) {
      // A last note is often cut short in its file, so it is made up to whole running notes.
      double length =
          i + 1 < tune.size()
              ? stretch * lengths[i]
              : runningSeconds * Math.ceil(stretch * lengths[i] / runningSeconds);
      notes.add(new Note(onset, length, tune.note(i).pitchSemitones() + semitones));
      onset += length;
    }
    return Melody.of(notes);
  }

  private List<Note> swung(List<Note> notes) {
    return notes.stream()
        .map(
            note ->
                new Note(
                    swung(note.onsetSeconds()),
                    swung(note.endSeconds()) - swung(note.onsetSeconds()),
                    note.pitchSemitones()))
        .toList();
  }

  /** Delays every other running note, and lets the tempo wander by a few percent. */
  private double swung(double time) {
    double offBeat = 1 - Math.abs((time - 0.05) / runningSeconds % 2 - 1);
    return time
        + swing * runningSeconds * Math.abs(offBeat)
        + 0.04 * (1 - Math.cos(time * runningSeconds * 4));
  }

  private List<Part> backing(Melody even) {
    List<Note> strums = new ArrayList<>();
    List<Note> drum = new ArrayList<>();
    int notesPerStrum = pick(List.of(1, 2, 2, 3));
    int notesPerChord = notesPerStrum == 3 ? 6 : pick(List.of(4, 8));
    int lowest = random.nextInt(40, 50);
    for (int step = 0; step * runningSeconds < seconds; step += notesPerStrum) {
      double chordStart = (step - step % notesPerChord) * runningSeconds;
      List<Integer> triad =
          BackingTrack.bestTriad(even, chordStart, chordStart + notesPerChord * runningSeconds);
      double onset = 0.05 + step * runningSeconds;
      drum.add(new Note(onset, runningSeconds / 2, LOW_TOM));
      for (int pitch = lowest, string = 0; string < 6; pitch++) {
        if (triad.contains(pitch % 12)) {
          strums.add(
              new Note(onset + 0.005 * string++, 0.9 * notesPerStrum * runningSeconds, pitch));
        }
      }
    }
    List<Part> parts = new ArrayList<>(List.of(part(pick(CHORD_PROGRAMS), swung(strums))));
    if (random.nextInt(4) == 0) {
      int tonic = 50 + Math.floorMod(BackingTrack.bestTriad(even, 0, seconds).get(0) - 50, 12);
      parts.add(
          part(
              pick(DRONE_PROGRAMS),
              List.of(
                  new Note(0, seconds, tonic),
                  new Note(0, seconds, tonic + pick(List.of(7, 12))))));
    }
    if (random.nextInt(4) == 0) {
      parts.add(new Part(0, 0, "", Part.PartSound.plain(true), swung(drum)));
    }
    return parts;
  }

  private Part part(int program, List<Note> notes) {
    return new Part(
        0, 0, "", new Part.PartSound(false, program, random.nextDouble(0.6, 0.9), 0.8, 0), notes);
  }

  private int pick(List<Integer> values) {
    return values.get(random.nextInt(values.size()));
  }
}
