package org.earworm.ranking.rerank;

import java.util.ArrayList;
import java.util.List;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.pack.PackedMelody;
import org.earworm.ranking.align.RankingQuery;
import org.earworm.ranking.align.SmithWatermanAligner;

/**
 * What a song scores by chance, since a long or busy one fits anything somewhere. It aligns the
 * query with decoys: the song backwards and upside down. They have its length, its range and its
 * kinds of step, but not its tune.
 */
record ChanceLevel(RankingQuery query) implements Reranker {
  private static final double HIGHEST_PITCH = 127;

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    Melody backwards = retrograde(song.melody());
    List<SmithWatermanAligner.BestScore> decoys =
        query
            .aligner()
            .scan(
                List.of(
                    PackedMelody.of(backwards),
                    PackedMelody.of(inversion(backwards)),
                    PackedMelody.of(inversion(song.melody()))));
    double mean =
        decoys.stream().mapToDouble(SmithWatermanAligner.BestScore::score).average().orElse(0);
    return List.of(
        new RankingFeature("chance", mean, "the points of the song backwards and upside down"));
  }

  private static Melody retrograde(Melody melody) {
    double[] lengths = melody.lengthsSeconds();
    List<Note> notes = new ArrayList<>();
    double onset = 0;
    for (int i = melody.size() - 1; i >= 0; onset += lengths[i--]) {
      notes.add(new Note(onset, melody.note(i).durationSeconds(), melody.note(i).pitchSemitones()));
    }
    return Melody.of(notes);
  }

  private static Melody inversion(Melody melody) {
    List<Note> notes = new ArrayList<>();
    for (Note note : melody.notes()) {
      notes.add(
          new Note(
              note.onsetSeconds(), note.durationSeconds(), HIGHEST_PITCH - note.pitchSemitones()));
    }
    return Melody.of(notes);
  }
}
