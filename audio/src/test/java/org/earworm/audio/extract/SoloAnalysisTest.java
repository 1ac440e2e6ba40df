package org.earworm.audio.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.earworm.audio.Instrument;
import org.earworm.audio.Recording;
import org.earworm.audio.SyntheticAudio;
import org.earworm.audio.SyntheticAudio.Timbre;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.PitchTrack;
import org.junit.jupiter.api.Test;

/** Tests the front end on a synthetic hum that is spoilt in several ways. */
class SoloAnalysisTest {
  private static final int RATE = 16_000;
  private static final double[] TUNE = {55, 57, 59, 60, 62, 60, 59, 57, 55, 59, 62, 67, 64, 62};

  private final float[] hum = SyntheticAudio.play(Timbre.HUM, RATE, TUNE);

  /** Returns the hum, scaled to a peak of one and then changed sample by sample. */
  private Recording spoilt(DoubleBinaryOperator ofSampleAndSeconds) {
    double peak = IntStream.range(0, hum.length).mapToDouble(i -> hum[i]).max().orElseThrow();
    float[] samples = new float[hum.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) ofSampleAndSeconds.applyAsDouble(hum[i] / peak, i / (double) RATE);
    }
    return new Recording(samples, RATE);
  }

  private static double harmonics(double cycles) {
    return IntStream.rangeClosed(1, 12)
        .mapToDouble(k -> Math.sin(2 * Math.PI * k * cycles) / k)
        .sum();
  }

  private static void assertHearsTheTune(Recording recording) {
    Melody melody = SoloAnalysis.of(recording, Instrument.ANY).performance().melody();
    assertThat(melody.notes().stream().mapToDouble(Note::pitchSemitones).toArray())
        .containsExactly(TUNE, within(0.3));
  }

  private static Optional<RecordingProblem> problem(Recording recording) {
    return SoloAnalysis.of(recording, Instrument.ANY).problem();
  }

  @Test
  void ignoresABuzzAsLoudAsTheHum() {
    assertHearsTheTune(spoilt((sample, seconds) -> sample + 0.6 * harmonics(100 * seconds)));
  }

  @Test
  void ignoresAVoiceThatGlidesLikeSpeech() {
    assertHearsTheTune(
        spoilt(
            (sample, seconds) -> {
              double syllable = Math.max(0, Math.sin(2 * Math.PI * 3.7 * seconds));
              return sample
                  + 0.4 * syllable * harmonics(130 * seconds + 3 * Math.sin(11 * seconds));
            }));
  }

  @Test
  void aCleanHumHasNoProblem() {
    assertThat(problem(spoilt((sample, seconds) -> sample))).isEmpty();
  }

  @Test
  void twoPlayersInLooseUnisonAreNotNoise() {
    float[] other =
        SyntheticAudio.play(
            Timbre.HUM, RATE, Arrays.stream(TUNE).map(pitch -> pitch + 0.5).toArray());
    float[] both = hum.clone();
    for (int i = RATE / 12; i < both.length; i++) {
      both[i] += other[i - RATE / 12];
    }
    assertThat(problem(new Recording(both, RATE))).isEmpty();
  }

  @Test
  void namesWhatIsWrong() {
    Random random = new Random(1);
    assertThat(problem(spoilt((sample, seconds) -> sample / 1000)))
        .contains(RecordingProblem.QUIET);
    assertThat(problem(spoilt((sample, seconds) -> Math.max(-1, Math.min(1, 20 * sample)))))
        .contains(RecordingProblem.CLIPPED);
    assertThat(problem(spoilt((sample, seconds) -> sample + 30 * random.nextGaussian())))
        .contains(RecordingProblem.NOISY);
    assertThat(problem(spoilt((sample, seconds) -> seconds < 1.8 ? sample : 0)))
        .contains(RecordingProblem.SHORT);
  }

  @Test
  void tooFewNotesAreRefusedWithTheCause() {
    SoloAnalysis brief =
        SoloAnalysis.of(spoilt((sample, seconds) -> seconds < 1.38 ? sample : 0), Instrument.ANY);
    assertThat(brief.tooFewNotes(Instrument.ANY))
        .hasMessageContaining("this has 3. The tune is too short");
  }

  @Test
  void streamingFollowsTheTuneAndALongNote() {
    double[] pitches = {55, 59, 62, 62, 62, 62, 62, 62, 60, 57};
    float[] samples = SyntheticAudio.play(Timbre.LEGATO, RATE, pitches);
    LiveAnalysis tracker = new LiveAnalysis(RATE, Instrument.ANY);
    List<Float> track = new ArrayList<>();
    for (int end = RATE / 4; end <= samples.length; end += RATE / 4) {
      int recorded = end;
      for (float pitch :
          tracker.update(from -> Arrays.copyOfRange(samples, (int) (from * RATE), recorded))) {
        track.add(pitch);
      }
    }
    for (int note = 0; note < pitches.length; note++) {
      double middle = SyntheticAudio.PADDING_SECONDS + (note + 0.5) * SyntheticAudio.NOTE_SECONDS;
      assertThat((double) track.get(PitchTrack.frameAt(middle)))
          .as("note %d", note)
          .isCloseTo(pitches[note], within(0.5));
    }
  }

  @Test
  void aRecordingAnalysedAsItGrowsGivesTheNotesOfTheWhole() {
    float[] twice = Arrays.copyOf(hum, 2 * hum.length);
    for (int i = 0; i < hum.length; i++) {
      twice[hum.length + i] = hum[i] / 2;
    }
    LiveAnalysis incremental = new LiveAnalysis(RATE, Instrument.ANY);
    for (int end = RATE / 5; end < twice.length + RATE / 5; end += RATE / 5) {
      int recorded = Math.min(end, twice.length);
      incremental.update(from -> Arrays.copyOfRange(twice, (int) (from * RATE), recorded));
    }

    SoloAnalysis last = incremental.of(new Recording(twice, RATE)).solo();

    SoloAnalysis whole = SoloAnalysis.of(new Recording(twice, RATE), Instrument.ANY);
    assertThat(last.frames()).hasSameSizeAs(whole.frames());
    List<Note> notes = last.performance().melody().notes();
    assertThat(notes).hasSize(2 * TUNE.length);
    for (int i = 0; i < notes.size(); i++) {
      assertThat(notes.get(i).pitchSemitones()).isCloseTo(TUNE[i % TUNE.length], within(0.3));
      assertThat(notes.get(i).onsetSeconds())
          .isCloseTo(whole.performance().melody().note(i).onsetSeconds(), within(0.021));
    }
  }
}
