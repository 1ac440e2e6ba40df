package org.earworm.ranking.rerank;

import java.util.List;
import org.earworm.melody.Note;

/**
 * How much there is to recognise in the passage that matched. Even steps up and down a scale are in
 * many songs.
 */
record PassageVariety() implements Reranker {
  private static final double MAX_LEAP_SEMITONES = 7;

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    List<Note> notes = song.passage();

    double leaps = 0;
    int moves = 0;
    double lengthChanges = 0;

    for (int i = 1; i < notes.size(); i++) {
      int interval =
          (int) Math.round(notes.get(i).pitchSemitones() - notes.get(i - 1).pitchSemitones());

      leaps += Math.log1p(Math.min(MAX_LEAP_SEMITONES, Math.abs(interval)));
      moves += interval == 0 ? 0 : 1;
      if (i > 1) {
        lengthChanges += Math.min(1, Math.abs(Math.log(gap(notes, i) / gap(notes, i - 1))));
      }
    }
    return List.of(
        new RankingFeature(
            "leaps", leaps / Math.max(1, moves), "the mean log size of the intervals"),
        new RankingFeature(
            "rhythm", lengthChanges / notes.size(), "the mean change in length from note to note"));
  }

  private static double gap(List<Note> notes, int note) {
    return Math.max(0.001, notes.get(note).onsetSeconds() - notes.get(note - 1).onsetSeconds());
  }
}
