package org.earworm.melody.contour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.junit.jupiter.api.Test;

class NoteLatticeTest {
  private static final Melody TUNE =
      Melody.of(List.of(new Note(2, 1, 72), new Note(3, 0.5, 74), new Note(3.5, 0.5, 74)));

  /** The tune, with a bass note under its first note and another in the middle of that. */
  private static NoteLattice lattice(int maxOnsets) {
    List<Note> notes = new ArrayList<>(TUNE.notes());
    notes.addAll(List.of(new Note(2.01, 0.4, 48), new Note(2.5, 0.4, 55)));
    return new NoteLattice(PianoRoll.of(TUNE, notes), maxOnsets);
  }

  @Test
  void aChordIsOneOnsetAndTimeStartsWithTheFirst() {
    assertThat(lattice(10).onsets().stream().mapToDouble(NoteLattice.RollOnset::seconds).toArray())
        .containsExactly(new double[] {0, 0.5, 1, 1.5}, within(0.01));
  }

  @Test
  void aNewPitchIsASurerOnsetThanARepeatAndThatThanAnotherPartsNote() {
    List<Double> probabilities =
        lattice(10).onsets().stream().map(NoteLattice.RollOnset::probability).toList();

    assertThat(probabilities.get(2)).isGreaterThan(probabilities.get(3));
    assertThat(probabilities.get(3)).isGreaterThan(0.8);
    assertThat(probabilities.get(1)).isLessThan(0.2);
  }

  @Test
  void aNoteHasTheSupportOfTheMelodyAndLessOfWhatStartsWithIt() {
    float[] support = lattice(10).support(0, 2);

    assertThat(support[72]).isCloseTo(1.1f, within(0.05f));
    assertThat(support[48]).isEqualTo(0.25f);
    assertThat(support[55]).isZero();
  }

  @Test
  void aLatticeThatIsCutEndsAtTheFirstOnsetThatItLacks() {
    assertThat(lattice(2).onsets()).hasSize(2);
    assertThat(lattice(2).onsetSeconds(2)).isEqualTo(1);
  }
}
