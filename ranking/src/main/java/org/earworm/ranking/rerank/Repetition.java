package org.earworm.ranking.rerank;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.earworm.melody.Note;

/** How much of a matched passage is new. A figure that comes round again is no further evidence. */
record Repetition() implements Reranker {
  @Override
  public List<RankingFeature> features(AlignedSong song) {
    List<Note> notes = song.passage();
    Set<List<Long>> figures = new HashSet<>();
    long before = 0;
    for (int i = 1; i < notes.size(); i++) {
      long interval = Math.round(notes.get(i).pitchSemitones() - notes.get(i - 1).pitchSemitones());
      figures.add(List.of(before, interval));
      before = interval;
    }
    return List.of(
        new RankingFeature(
            "figures",
            Math.sqrt(figures.size()),
            "the root of the number of different pairs of intervals"));
  }
}
