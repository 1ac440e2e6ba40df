package org.earworm.ranking.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.ranking.align.AlignmentCosts;
import org.earworm.ranking.align.AudioProfiles;
import org.earworm.ranking.align.ParsonsAlignment;
import org.earworm.ranking.align.QueryProfile;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.align.ScalarKernel;
import org.earworm.ranking.align.SmithWatermanAligner;
import org.earworm.ranking.align.SymbolicProfiles;
import org.earworm.searcher.RandomMelodies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks {@link VectorKernel} against {@link ScalarKernel} on seeded random melodies. */
class VectorKernelTest {
  @Test
  void theVectorKernelIsTheDefault() {
    assertThat(KernelSelector.fastest()).isInstanceOf(VectorKernel.class);
  }

  @ParameterizedTest
  @EnumSource(RankingQuery.QueryKind.class)
  void vectorKernelEqualsScalarKernel(RankingQuery.QueryKind kind) {
    Random random = new Random(kind.name().hashCode());
    for (int round = 0; round < 6; round++) {
      boolean longest = round == 0;
      Melody query = RandomMelodies.random(longest ? 200 : random.nextInt(5, 25), random);
      QueryProfile profile = profile(kind, query, random);
      List<PackedMelody> songs =
          Stream.concat(
                  Stream.of(query),
                  random
                      .ints(longest ? 10 : 200, 1, 70)
                      .mapToObj(size -> RandomMelodies.random(size, random)))
              .map(PackedMelody::of)
              .toList();
      SmithWatermanAligner scalar = new SmithWatermanAligner(profile, new ScalarKernel());
      SmithWatermanAligner vector = new SmithWatermanAligner(profile, new VectorKernel());

      List<SmithWatermanAligner.BestScore> bestScores = scalar.scan(songs);

      assertThat(vector.scan(songs)).isEqualTo(bestScores);
      for (int i = 0; i < 10; i++) {
        assertThat(vector.trace(songs.get(i), bestScores.get(i)))
            .isEqualTo(scalar.trace(songs.get(i), bestScores.get(i)));
      }
    }
  }

  private static QueryProfile profile(RankingQuery.QueryKind kind, Melody query, Random random) {
    return switch (kind) {
      case AUDIO -> AudioProfiles.of(RandomMelodies.hummed(query, random), AlignmentCosts.FITTED);
      case NOTES -> SymbolicProfiles.ofNotes(query);
      case PITCHES -> SymbolicProfiles.ofPitches(query);
      case RHYTHM -> SymbolicProfiles.ofRhythm(query);
      case CONTOUR -> ParsonsAlignment.profile(ParsonsDirection.of(query));
      case PLAYERS, RECORD, CHORDS -> RandomMelodies.accompanied(query, random).profile();
    };
  }
}
