package org.earworm.melody.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.Performance;
import org.earworm.melody.contour.PitchTrack;

/**
 * Makes the probes of queries that are typed, tapped or read from a file. Each is played as a
 * flawless performance would be, and aligned with stricter costs than a hum. The costs are set by
 * hand, so that a point is worth about as much evidence as in a hum.
 */
public final class WrittenProbes {
  private static final Costs NOTES =
      Costs.FITTED
          .with(Cost.MATCH, 2.6)
          .with(Cost.MATCH_PER_SECOND, 0)
          .with(Cost.PITCH, 1.6)
          .with(Cost.PITCH_BY_LENGTH, 0)
          .with(Cost.PITCH_CAP, 2.5)
          .with(Cost.PITCH_TOLERANCE, 0)
          .with(Cost.LEAP_SLACK, 0)
          .with(Cost.KEY_FOLLOW, 0.25)
          .with(Cost.KEY_FOLLOW_BY_LENGTH, 0)
          .with(Cost.RHYTHM, 1.2)
          .with(Cost.RHYTHM_BY_LENGTH, 0)
          .with(Cost.RHYTHM_CAP, 1.5)
          .with(Cost.PAUSE_SLACK, 0);

  private static final Costs PITCHES = NOTES.with(Cost.MATCH, 2).with(Cost.RHYTHM, 0.06);

  private static final Costs TAPS =
      NOTES.with(Cost.MATCH, 1.2).with(Cost.PITCH, 0).with(Cost.RHYTHM, 3).with(Cost.RHYTHM_CAP, 1);

  /** A note without its octave is this much less evidence. */
  private static final double ANY_OCTAVE_POINTS = 0.1;

  /** Sure, but for the chance that a note is one too many. */
  private static final double ONSET_PROBABILITY = 0.93;

  /** The tempo is set so that the median note lasts this long. */
  private static final double MEDIAN_FRAMES = 40;

  private static final double MAX_FRAMES = 32 * MEDIAN_FRAMES;

  private WrittenProbes() {}

  /** Pitches and rhythm. */
  public static Probe ofNotes(Melody melody) {
    return of(melody, NOTES);
  }

  /** Pitches; the rhythm only breaks ties. */
  public static Probe ofPitches(Melody melody) {
    return of(melody, PITCHES);
  }

  /** Rhythm alone. */
  public static Probe ofRhythm(Melody melody) {
    return of(melody, TAPS);
  }

  /** A probe whose notes may each lie in any octave, within two of the first note that matches. */
  public static Probe inAnyOctave(Probe probe) {
    return new Probe(
        probe.rows().stream()
            .map(
                row ->
                    row.stream().flatMap(WrittenProbes::inAnyOctave).collect(Collectors.toList()))
            .collect(Collectors.toList()),
        probe.start(),
        probe.layout());
  }

  private static Stream<Move> inAnyOctave(Move move) {
    Move.Measure pitch = move.pitch();
    short bonus = (short) (move.bonus() - Units.bonus(ANY_OCTAVE_POINTS));
    int written = Math.floorMod(pitch.value(), Units.pitch(12));
    return IntStream.of(5, 4, 6, 3, 7)
        .mapToObj(octave -> pitch.withValue((short) (written + Units.pitch(12 * octave))))
        .map(moved -> new Move(move.rows(), move.notes(), bonus, moved, move.length()));
  }

  private static Probe of(Melody melody, Costs costs) {
    double[] lengths = melody.lengthsSeconds();
    double framesPerSecond = MEDIAN_FRAMES / melody.medianLengthSeconds();
    List<Onset> onsets = new ArrayList<>();
    float[] pitches = new float[0];
    for (int i = 0; i < Math.min(melody.size(), Probe.MAX_ROWS + 1); i++) {
      int start = pitches.length;
      int frames = (int) Math.ceil(Math.min(MAX_FRAMES, lengths[i] * framesPerSecond - 1e-3));
      onsets.add(new Onset(start, ONSET_PROBABILITY));
      pitches = Arrays.copyOf(pitches, start + Math.max(1, frames));
      Arrays.fill(pitches, start, pitches.length, (float) melody.note(i).pitchSemitones());
    }
    return Probes.of(new Performance(new PitchTrack(pitches), onsets), costs, Probe.Start.WRITTEN);
  }
}
