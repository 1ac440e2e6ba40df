package org.earworm.ranking.rerank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.contour.SalienceMap;
import org.earworm.melody.contour.SalienceMap.SaliencePeak;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.AlignmentCosts;
import org.earworm.ranking.align.AudioProfiles;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.align.ScalarKernel;
import org.earworm.ranking.align.SmithWatermanAligner;
import org.junit.jupiter.api.Test;

/**
 * Tests the salience, tempo, note error and solo contour comparisons on tunes with notes of half a
 * second.
 */
class RescoringTest {
  private static final double[] TUNE = {60, 62, 64, 60, 67, 65, 64, 69, 67, 60, 62, 59};
  private static final int NOTE_FRAMES = 50;
  private static final Alignment NOTE_FOR_NOTE = TestSongs.noteForNote(0, 0, TUNE.length);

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

  /** Returns the share of a performance's salience that a song fits. */
  private static double salienceScore(PitchAndOnsets performance, double[] song) {
    Map<String, Double> features =
        TestSongs.features(
            new SalienceDtw(performance.salience(), new SongProjection(performance)),
            TestSongs.score(song(song)));
    return features.get("salience") / features.get("sungLength");
  }

  @Test
  void anExactFitInAnotherKeyHasAllOfTheSalience() {
    assertThat(salienceScore(sung(TUNE, 0), TUNE)).isCloseTo(1, within(1e-3));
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
        .isGreaterThan(salienceScore(twoLines, withFifthNote(72)) + 0.04);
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
    double steady = tempo.steadiness(song(TUNE), NOTE_FOR_NOTE);
    assertThat(tempo.steadiness(song(TUNE, i -> 0.3 * i), NOTE_FOR_NOTE))
        .isCloseTo(steady, within(1e-4));
    assertThat(tempo.steadiness(song(TUNE, i -> 0.5 * i + 0.3 * Math.sin(i)), NOTE_FOR_NOTE))
        .isBetween(0.0, steady / 2);
  }

  @Test
  void aPauseToThinkCostsNoTempoOrAlignmentPoints() {
    double steady = new TempoSteadiness(sung(TUNE, 0)).steadiness(song(TUNE), NOTE_FOR_NOTE);
    assertThat(new TempoSteadiness(sung(TUNE, 500)).steadiness(song(TUNE), NOTE_FOR_NOTE))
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

  private static AlignedSong solo(Melody melody, PitchContour contour) {
    return TestSongs.aligned(
        melody, NOTE_FOR_NOTE, new RecordingFeatures(false, 0, contour, LeadSalience.NONE));
  }

  @Test
  void aSolosContourIsFoundInAnyKeyAtAnotherTempoAndFromAnywhere() {
    SoloContourDtw dtw = new SoloContourDtw(contour(Arrays.copyOfRange(TUNE, 3, 12), 10, 0));
    double[] other = {60, 60, 59, 57, 57, 55, 62, 62, 62, 61, 60, 53};

    assertThat(
            TestSongs.features(dtw, solo(song(TUNE), contour(TUNE, 14, -7.3))).get("soloContour"))
        .isGreaterThan(1);
    assertThat(TestSongs.features(dtw, solo(song(other), contour(other, 14, 0))).get("soloContour"))
        .isLessThan(0.3);
    assertThat(dtw.features(TestSongs.score(song(TUNE)))).isEmpty();
  }

  @Test
  void onlyARecordingsTempoCountsAndAPauseToThinkDoesNot() {
    Melody twiceAsFast = song(TUNE, i -> 0.25 * i);
    for (int pauseFrames : List.of(0, 500)) {
      TempoPlausibility tempo = new TempoPlausibility(sung(TUNE, pauseFrames));

      assertThat(TestSongs.features(tempo, solo(twiceAsFast, contour(TUNE, 5, 0))).get("tempoGap"))
          .isCloseTo(Math.log(2), within(0.01));
      assertThat(tempo.features(TestSongs.score(twiceAsFast))).isEmpty();
    }
  }

  @Test
  void aSongThatHoldsEveryKindOfStepScoresMoreByChance() {
    ChanceLevel chance = new ChanceLevel(RankingQuery.audio(sung(TUNE, 0)));
    double[] busy = new Random(1).ints(2000, 57, 70).asDoubleStream().toArray();

    assertThat(TestSongs.features(chance, TestSongs.score(song(busy))).get("chance"))
        .isGreaterThan(1.5 * TestSongs.features(chance, TestSongs.score(song(TUNE))).get("chance"));
  }

  @Test
  void coverageIsTheShareOfTheQueryThatIsAligned() {
    AlignmentFit fit = new AlignmentFit(RankingQuery.audio(sung(TUNE, 0)).profile());
    AlignedSong third =
        TestSongs.aligned(song(TUNE), TestSongs.noteForNote(4, 0, 4), RecordingFeatures.NONE);

    assertThat(TestSongs.features(fit, third).get("coverage")).isCloseTo(1 / 3.0, within(0.01));
  }
}
