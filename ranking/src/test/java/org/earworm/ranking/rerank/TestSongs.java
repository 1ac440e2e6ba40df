package org.earworm.ranking.rerank;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.ranking.align.Alignment;

/** Makes songs for a reranker, and reads its features. */
final class TestSongs {
  private TestSongs() {}

  /**
   * Aligns so many notes of the query, from one onset on, with those of a song from one note on.
   */
  static Alignment noteForNote(int fromOnset, int fromNote, int notes) {
    return new Alignment(
        0,
        IntStream.range(0, notes)
            .mapToObj(
                i ->
                    new Alignment.AlignedSpan(
                        fromOnset + i, fromOnset + i + 1, fromNote + i, fromNote + i + 1))
            .toList());
  }

  static AlignedSong aligned(Melody melody, Alignment alignment, RecordingFeatures recording) {
    return new AlignedSong(
        new IndexedMelody(1, 0, recording.origin(), 0, 0, 0, PackedMelody.of(melody)),
        melody,
        alignment,
        0,
        recording,
        List.of());
  }

  static AlignedSong score(Melody melody) {
    return aligned(melody, noteForNote(0, 0, melody.size()), RecordingFeatures.NONE);
  }

  static Map<String, Double> features(Reranker reranker, AlignedSong song) {
    return reranker.features(song).stream()
        .collect(Collectors.toMap(RankingFeature::name, RankingFeature::value));
  }
}
