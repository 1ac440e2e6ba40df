package org.earworm.ranking.rerank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.LeadSalience;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.text.NoteNames;
import org.earworm.ranking.align.SymbolicProfiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests {@link ChromaDtw} on the chroma of a synthetic melody. */
class ChromaDtwTest {
  private static PitchContour contour(int framesPerNote, float... pitches) {
    float[] steps = new float[pitches.length * framesPerNote * LeadSalience.STEPS_PER_FRAME];
    for (int step = 0; step < steps.length; step++) {
      steps[step] = pitches[step / (framesPerNote * LeadSalience.STEPS_PER_FRAME)];
    }
    return new PitchContour(steps);
  }

  private static final float[] SONG = {53, 51, 60, 64, 67, 62, 70, 69, 58, 61};

  /** Returns a mix with the song at a probability, and another line at the rest. */
  private static RecordingFeatures mix(float probability) {
    float[] other = {53, 51, 60, 58, 65, 66, 70, 55, 56, 49};
    float[][] frames = new float[4 * SONG.length][LeadSalience.CLASSES];
    for (int frame = 0; frame < frames.length; frame++) {
      frames[frame][LeadSalience.classOf(SONG[frame / 4])] += probability;
      frames[frame][LeadSalience.classOf(other[frame / 4])] += 1 - probability;
    }
    return new RecordingFeatures(
        false, 0, contour(4, probability > 0.5 ? SONG : other), LeadSalience.of(frames));
  }

  /** Returns a mix as it is read from index format 1, which has a chromagram and no last byte. */
  private static RecordingFeatures fromFormat1() {
    byte[] stored = mix(1).encode();
    return RecordingFeatures.decode(Arrays.copyOf(stored, stored.length - 1));
  }

  /** Returns the features of a query whose first note is aligned with the song's third. */
  private static Map<String, Double> features(
      RecordingFeatures mix, int framesPerNote, float... sung) {
    Melody notes =
        Melody.of(IntStream.range(0, sung.length).mapToObj(i -> new Note(i, 1, sung[i])).toList());
    return TestSongs.features(
        new ChromaDtw(contour(framesPerNote, sung), SymbolicProfiles.ofPitches(notes)),
        TestSongs.aligned(NoteNames.parse("F3 Eb3 C4"), TestSongs.noteForNote(0, 2, 1), mix));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 7})
  void aPassageStandsOutInAnyKeyTuningAndTempo(int framesPerNote) {
    for (RecordingFeatures mix : List.of(mix(1), mix(0.4f), fromFormat1())) {
      Map<String, Double> passage =
          features(mix, framesPerNote, 43.5f, 47.5f, 50.5f, 45.5f, 53.5f, 52.5f);
      Map<String, Double> unrelated = features(mix, framesPerNote, 60, 61, 60, 66, 60, 61);

      assertThat(passage.get("chroma")).isGreaterThan(unrelated.get("chroma") + 1);

      assertThat(passage.get("keyConflict")).isZero();
    }
  }

  @Test
  void anAlignmentInAnotherKeyThanThePassageIsAConflict() {
    assertThat(features(mix(1), 4, 64, 67, 62, 70, 69).get("keyConflict")).isGreaterThan(1);
  }

  @Test
  void aMixThatIsTooShortForAnyPathCountsForNothing() {
    assertThat(features(mix(1), 30, 60, 64, 67, 62).values()).containsOnly(0.0);
  }
}
