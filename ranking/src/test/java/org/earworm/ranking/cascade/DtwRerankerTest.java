package org.earworm.ranking.cascade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.Chroma;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchContour;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.melody.text.NoteNames;
import org.junit.jupiter.api.Test;

/** Tests the edge of the reranking window. */
class DtwRerankerTest {
  private static final Melody TUNE = NoteNames.parse("C4 E4 G4 F4 D4 B3 C4 A4");

  private static RankingQuery hummed() {
    float[] pitches = new float[50 * TUNE.size()];
    List<Onset> onsets = new ArrayList<>();
    for (int i = 0; i < TUNE.size(); i++) {
      Arrays.fill(pitches, 50 * i, 50 * i + 50, (float) TUNE.note(i).pitchSemitones());
      onsets.add(new Onset(50 * i, 1));
    }
    return RankingQuery.audio(new PitchAndOnsets(new PitchTrack(pitches), onsets));
  }

  @Test
  void aMixGainsNothingByFallingOutsideTheWindow() {
    RecordingFeatures silentChroma =
        new RecordingFeatures(
            false, 0, new PitchContour(new float[0]), Chroma.of(new float[1][Chroma.CLASSES]));
    List<IndexedMelody> mixes = new ArrayList<>();
    Map<Long, RecordingFeatures> features = new HashMap<>();
    for (int id = 0; id < 60; id++) {
      mixes.add(new IndexedMelody(id, 0, SongOrigin.MIX, id, id, 0, PackedMelody.of(TUNE)));
      features.put((long) id, silentChroma);
    }
    AlignmentScorer scorer = new AlignmentScorer(hummed(), mixes.size());
    scorer.align(mixes);
    List<Hit> aligned = scorer.hits();

    List<Hit> reranked = new DtwReranker(hummed(), features).rescore(aligned);

    assertThat(reranked).hasSize(60);
    assertThat(reranked.get(0).score()).isLessThan(aligned.get(0).score() - 1);
    assertThat(reranked.get(0).score() - reranked.get(59).score()).isLessThan(1e-9);
  }
}
