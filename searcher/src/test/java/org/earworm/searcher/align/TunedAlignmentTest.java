package org.earworm.searcher.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.earworm.melody.Melody;
import org.earworm.melody.align.Aligner;
import org.earworm.melody.align.Costs;
import org.earworm.melody.align.Parsons;
import org.earworm.melody.align.PlainKernel;
import org.earworm.melody.align.Probe;
import org.earworm.melody.align.Probes;
import org.earworm.melody.align.WrittenProbes;
import org.earworm.melody.contour.Direction;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.rank.Clue;
import org.earworm.searcher.Tunes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TunedAlignmentTest {
  @Test
  void theVectorKernelIsTheDefault() {
    assertThat(Kernels.fastest()).isInstanceOf(VectorKernel.class);
  }

  @ParameterizedTest
  @EnumSource(Clue.Kind.class)
  void vectorsGiveExactlyWhatThePlainKernelGives(Clue.Kind kind) {
    Random random = new Random(kind.name().hashCode());
    for (int round = 0; round < 6; round++) {
      boolean longest = round == 0;
      Melody query = Tunes.random(longest ? 200 : random.nextInt(5, 25), random);
      Probe probe = probe(kind, query, random);
      List<PackedMelody> songs =
          Stream.concat(
                  Stream.of(query),
                  random
                      .ints(longest ? 10 : 200, 1, 70)
                      .mapToObj(size -> Tunes.random(size, random)))
              .map(PackedMelody::of)
              .toList();
      Aligner plain = new Aligner(probe, new PlainKernel());
      Aligner tuned = new Aligner(probe, new VectorKernel());

      List<Aligner.Peak> peaks = plain.scan(songs);

      assertThat(tuned.scan(songs)).isEqualTo(peaks);
      for (int i = 0; i < 10; i++) {
        assertThat(tuned.trace(songs.get(i), peaks.get(i)))
            .isEqualTo(plain.trace(songs.get(i), peaks.get(i)));
      }
    }
  }

  private static Probe probe(Clue.Kind kind, Melody query, Random random) {
    return switch (kind) {
      case HEARD -> Probes.of(Tunes.hummed(query, random), Costs.FITTED);
      case NOTES -> WrittenProbes.ofNotes(query);
      case PITCHES -> WrittenProbes.ofPitches(query);
      case RHYTHM -> WrittenProbes.ofRhythm(query);
      case CONTOUR -> Parsons.probe(Direction.of(query));
    };
  }
}
