package org.earworm.ranking.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.Test;

/** Tests {@link ContourDtw} against scores calculated from its formula. */
class ContourDtwTest {
  private static final String TUNE = "C4 E4 G4 F4 D4 B3 C4 A4";
  private static final Alignment NOTE_FOR_NOTE =
      new Alignment(
          0,
          IntStream.range(0, 8)
              .mapToObj(i -> new Alignment.AlignedSpan(i, i + 1, i, i + 1))
              .toList());

  /** Returns a scorer whose query is the tune 3.3 semitones higher, at 0.4 seconds a note. */
  private static ContourDtw transposedQuery() {
    Melody tune = NoteNames.parse(TUNE);
    float[] pitches = new float[40 * tune.size()];
    List<Onset> onsets = new ArrayList<>();
    for (int i = 0; i < tune.size(); i++) {
      Arrays.fill(pitches, 40 * i, 40 * i + 40, (float) tune.note(i).pitchSemitones() + 3.3f);
      onsets.add(new Onset(40 * i, 1));
    }
    return new ContourDtw(new PitchAndOnsets(new PitchTrack(pitches), onsets));
  }

  private static double score(String song) {
    ContourDtw query = transposedQuery();
    return query.score(
        query.project(NoteNames.parse(song), RecordingFeatures.NONE.contour(), NOTE_FOR_NOTE));
  }

  @Test
  void theSameContourInAnotherKeyAndTempoIsPerfect() {
    assertThat(score(TUNE)).isCloseTo(transposedQuery().perfectScore(), within(0.01));
  }

  @Test
  void oneNoteInEightASemitoneOffIsAMeanErrorOfAnEighth() {
    double expected =
        transposedQuery().perfectScore() * Math.log(3.1 / (0.125 + 0.1)) / Math.log(3.1 / 0.1);

    assertThat(score("C4 E4 G#4 F4 D4 B3 C4 A4")).isCloseTo(expected, within(0.01));
  }
}
