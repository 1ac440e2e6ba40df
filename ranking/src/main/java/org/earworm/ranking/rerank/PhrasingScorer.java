package org.earworm.ranking.rerank;

import java.util.List;
import java.util.stream.IntStream;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.pack.PackedMelody;

/** Whether a query ends where a phrase does, as those of people who stop by themselves do. */
record PhrasingScorer(PitchAndOnsets performance) implements Reranker {
  /** A note of this many times the song's median length, or more, surely ends a phrase. */
  private static final double PHRASE_END = 3.3;

  /** A singer has stopped if the recording ends with this many unvoiced frames. */
  private static final int STOPPED_FRAMES = 30;

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    int frames = performance.pitch().frames();
    boolean hasStopped =
        IntStream.range(Math.max(0, frames - STOPPED_FRAMES), frames)
            .noneMatch(performance.pitch()::isVoiced);
    PackedMelody notes = song.line().notes();
    double length =
        notes.lengthsMillis()[song.alignment().last().toNote() - 1]
            / (double) Math.max(1, notes.medianLengthMillis());
    return List.of(
        new RankingFeature(
            "phraseEnd",
            hasStopped && length > 1 ? Math.min(1, Math.log(length) / Math.log(PHRASE_END)) : 0,
            "whether the singer stops at a long note or a rest"));
  }
}
