package org.earworm.ranking.rerank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests {@link NoteResiduals} on values worked out on paper. */
class NoteResidualsTest {
  private static final double[] WRITTEN = {60, 64, 60, 68, 58};
  private static final double[] EVEN = {0, 0.5, 1, 1.5, 2, 2.5};

  /** Pairs sung notes with written ones of one second each. */
  private static NoteResiduals residuals(double[] onsets, double... sung) {
    return new NoteResiduals(
        IntStream.range(0, sung.length)
            .mapToObj(
                i ->
                    new AlignedNotes(
                        new SungNote(
                            onsets[i],
                            onsets[i + 1] - onsets[i],
                            0.5,
                            false,
                            sung[i],
                            0,
                            0,
                            1,
                            0,
                            1),
                        new AlignedNotes.MergedNote(i, 1, WRITTEN[i], 1, 0)))
            .toList());
  }

  @Test
  void oneSharpNoteIsSharpInEveryKeyEstimate() {
    NoteResiduals errors = residuals(EVEN, 50, 54, 51, 58, 48);

    assertThat(errors.pitch(1)).isZero();
    assertThat(errors.pitch(2)).isEqualTo(1);
    assertThat(errors.pitchAmongNeighbours(2)).isEqualTo(1);
    assertThat(errors.pitchAmongRepeats(0)).isEqualTo(-1);
    assertThat(errors.pitchAmongRepeats(1)).isNaN();
  }

  @Test
  void halvedIntervalsAreABiasAndNotErrors() {
    NoteResiduals errors = residuals(EVEN, 60, 62, 60, 64, 59.5);

    // The errors are 0, -2, 0, -4 and 1.5. With the cap, their weighted covariance with the written
    // pitches is -14, and those pitches' variance is 32, plus the ridge of 2.
    assertThat(errors.intervalBias()).isCloseTo(-14 / 34.0, within(1e-9));
    assertThat(errors.pitchAtOwnScale(1)).isCloseTo(-2 + 0.7 + 2 * 14 / 34.0, within(1e-9));
  }

  @Test
  void aLateNoteIsShortAndMakesTheOneBeforeItLong() {
    NoteResiduals errors = residuals(new double[] {0, 0.5, 1.1, 1.5, 2, 2.5}, WRITTEN);

    assertThat(errors.lateness(2, 1)).isCloseTo(0.1, within(1e-9));
    assertThat(errors.lateness(1, 4)).isCloseTo(0, within(1e-9));
    assertThat(errors.length(1)).isCloseTo(Math.log(1.2), within(1e-9));
    assertThat(errors.length(2)).isCloseTo(Math.log(0.8), within(1e-9));
  }
}
