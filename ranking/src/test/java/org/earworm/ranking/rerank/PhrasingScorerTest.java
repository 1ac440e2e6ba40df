package org.earworm.ranking.rerank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.Test;

class PhrasingScorerTest {
  /** The third and the last note are long enough to end a phrase. */
  private static final Melody SONG = NoteNames.parse("C4 D4 E4:4 F4 G4 A4 B4:4");

  /**
   * Returns the features of three half-second notes, of which the last {@code notes} are aligned.
   */
  private static Map<String, Double> features(int firstNote, int notes, int silentFrames) {
    float[] pitches = new float[150 + silentFrames];
    Arrays.fill(pitches, Float.NaN);
    Arrays.fill(pitches, 0, 150, 60);
    List<Onset> onsets = List.of(new Onset(0, 1), new Onset(50, 1), new Onset(100, 1));
    return TestSongs.features(
        new PhrasingScorer(new PitchAndOnsets(new PitchTrack(pitches), onsets)),
        TestSongs.aligned(
            SONG, TestSongs.noteForNote(3 - notes, firstNote, notes), RecordingFeatures.NONE));
  }

  @Test
  void theEndOfAPhraseCountsOnlyIfTheSingerStopped() {
    assertThat(features(0, 3, 40)).containsEntry("phraseEnd", 1.0);
    assertThat(features(0, 3, 0)).containsEntry("phraseEnd", 0.0);
    assertThat(features(1, 3, 40)).containsEntry("phraseEnd", 0.0);
  }
}
