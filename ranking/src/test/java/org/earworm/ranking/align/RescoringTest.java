package org.earworm.ranking.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.contour.SalienceMap;
import org.earworm.melody.contour.SalienceMap.SaliencePeak;
import org.earworm.melody.pack.PackedMelody;
import org.junit.jupiter.api.Test;

/**
 * Tests the salience, tempo, note error and solo contour comparisons on tunes with notes of half a
 * second.
 */
class RescoringTest {
  private static final double[] TUNE = {60, 62, 64, 60, 67, 65, 64, 69, 67, 60, 62, 59};
  private static final int NOTE_FRAMES = 50;
  private static final PitchContour NO_CONTOUR = new PitchContour(new float[0]);

  private static final Alignment NOTE_FOR_NOTE =
      new Alignment(
          0,
          IntStream.range(0, TUNE.length)
              .mapToObj(i -> new Alignment.AlignedSpan(i, i + 1, i, i + 1))
              .toList());

  private static Melody song(double[] pitches, IntToDoubleFunction onsetSeconds) {
    return Melody.of(
        IntStream.range(0, pitches.length)
            .mapToObj(i -> new Note(onsetSeconds.applyAsDouble(i), 0.2, pitches[i]))
            .toList());
  }

  private static Melody song(double... pitches) {
    return song(pitches, i -> 0.5 * i);
  }

  /** Returns a performance three semitones up, with a pause before its seventh note. */
  private static PitchAndOnsets sung(double[] pitches, int pauseFrames) {
    float[] track = new float[pitches.length * NOTE_FRAMES + pauseFrames];
    Arrays.fill(track, Float.NaN);
    List<Onset> onsets = new ArrayList<>();
    for (int note = 0; note < pitches.length; note++) {
      int frame = note * NOTE_FRAMES + (note < 6 ? 0 : pauseFrames);
      Arrays.fill(track, frame, frame + NOTE_FRAMES, (float) pitches[note] + 3);
      onsets.add(new Onset(frame, 1));
    }
    return new PitchAndOnsets(new PitchTrack(track), onsets);
  }

  private static double[] withFifthNote(double semitones) {
    double[] pitches = TUNE.clone();
    pitches[4] = semitones;
    return pitches;
  }

  private static SalienceDtw salience(PitchAndOnsets performance) {
    return new SalienceDtw(performance.salience(), new ContourDtw(performance));
  }

  private static double salienceScore(PitchAndOnsets performance, double[] song) {
    return salience(performance)
        .score(new ContourDtw(performance).project(song(song), NO_CONTOUR, NOTE_FOR_NOTE));
  }

  @Test
  void anExactFitGetsThePerfectSalienceScore() {
    assertThat(salienceScore(sung(TUNE, 0), TUNE))
        .isPositive()
        .isCloseTo(salience(sung(TUNE, 0)).perfectScore(), within(1e-3));
  }

  @Test
  void aSecondLineDecidesBetweenSongsThatThePitchTrackCannotTellApart() {
    PitchAndOnsets misheard = sung(withFifthNote(48), 0);
    List<List<SaliencePeak>> frames = new ArrayList<>(misheard.salience().frames());
    Collections.fill(
        frames.subList(4 * NOTE_FRAMES, 5 * NOTE_FRAMES),
        List.of(new SaliencePeak(51, 0.6f), new SaliencePeak(70, 0.3f)));
    PitchAndOnsets twoLines =
        new PitchAndOnsets(misheard.pitch(), misheard.onsets(), new SalienceMap(frames));

    assertThat(salienceScore(twoLines, TUNE))
        .isGreaterThan(salienceScore(twoLines, withFifthNote(72)) + 0.5);
  }

  private static double noteErrorScore(double[] sung, Melody song) {
    return new NoteErrorScorer(sung(sung, 0)).score(song, NOTE_FOR_NOTE);
  }

  @Test
  void noteErrorsScoreTheSameInAnyKeyAndAtAnyTempo() {
    Melody slowerAndLower =
        song(Arrays.stream(TUNE).map(pitch -> pitch - 7).toArray(), i -> 0.8 * i);

    assertThat(noteErrorScore(withFifthNote(66), withLastNoteHeld(slowerAndLower)))
        .isCloseTo(noteErrorScore(withFifthNote(66), withLastNoteHeld(song(TUNE))), within(1e-3));
  }

  /** Gives the last note the length of the others. */
  private static Melody withLastNoteHeld(Melody song) {
    List<Note> notes = new ArrayList<>(song.notes());
    Note last = notes.remove(notes.size() - 1);
    notes.add(new Note(last.onsetSeconds(), song.note(1).onsetSeconds(), last.pitchSemitones()));
    return Melody.of(notes);
  }

  @Test
  void narrowIntervalsScoreMoreThanTheSameErrorsOnOtherNotes() {
    double[] narrow = Arrays.stream(TUNE).map(pitch -> 63 + 0.7 * (pitch - 63)).toArray();
    double[] scattered = new double[TUNE.length];
    Arrays.setAll(scattered, i -> TUNE[i] - 0.3 * (TUNE[(5 * i + 2) % TUNE.length] - 63));

    assertThat(noteErrorScore(narrow, song(TUNE)))
        .isGreaterThan(noteErrorScore(scattered, song(TUNE)) + 1);
  }

  @Test
  void aSteadyTempoScoresTheSameAtAnySpeedAndMoreThanAnUnevenOne() {
    TempoSteadiness tempo = new TempoSteadiness(sung(TUNE, 0));
    double steady = tempo.score(song(TUNE), NOTE_FOR_NOTE);
    assertThat(tempo.score(song(TUNE, i -> 0.3 * i), NOTE_FOR_NOTE))
        .isCloseTo(steady, within(1e-4));
    assertThat(tempo.score(song(TUNE, i -> 0.5 * i + 0.3 * Math.sin(i)), NOTE_FOR_NOTE))
        .isBetween(0.0, steady / 2);
  }

  @Test
  void aPauseToThinkCostsNoTempoOrAlignmentPoints() {
    double steady = new TempoSteadiness(sung(TUNE, 0)).score(song(TUNE), NOTE_FOR_NOTE);
    assertThat(new TempoSteadiness(sung(TUNE, 500)).score(song(TUNE), NOTE_FOR_NOTE))
        .isGreaterThan(0.9 * steady);
    assertThat(alignmentScore(sung(TUNE, 500)))
        .isCloseTo(alignmentScore(sung(TUNE, 0)), within(0.1));
  }

  private static double alignmentScore(PitchAndOnsets performance) {
    return new SmithWatermanAligner(
            AudioProfiles.of(performance, AlignmentCosts.FITTED), new ScalarKernel())
        .scan(List.of(PackedMelody.of(song(TUNE))))
        .get(0)
        .score();
  }

  private static PitchContour contour(double[] pitches, int stepsPerNote, double transposition) {
    float[] steps = new float[pitches.length * stepsPerNote];
    for (int step = 0; step < steps.length; step++) {
      steps[step] = (float) (pitches[step / stepsPerNote] + transposition);
    }
    return new PitchContour(steps);
  }

  @Test
  void aSolosContourIsFoundInAnyKeyAtAnotherTempoAndFromAnywhere() {
    SoloContourDtw dtw = new SoloContourDtw(contour(Arrays.copyOfRange(TUNE, 3, 12), 10, 0));
    assertThat(dtw.score(contour(TUNE, 14, -7.3))).isGreaterThan(5);
    assertThat(
            dtw.score(
                contour(new double[] {60, 60, 59, 57, 57, 55, 62, 62, 62, 61, 60, 53}, 14, 0)))
        .isNegative();
    assertThat(dtw.score(NO_CONTOUR)).isZero();
  }
}
