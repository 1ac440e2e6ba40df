package org.earworm.ranking.rerank;

import java.util.List;
import org.earworm.melody.Note;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.ranking.align.QueryProfile;

/**
 * Tells an instrument or a trained voice from a hum. Notes that lie on a grid of semitones are
 * meant as they are heard, so a song that differs from them is probably another song.
 */
final class PitchExactness implements Reranker {
  private final double perfectPoints;
  private final double spread;

  /** Near one for an instrument, and near zero for most hums. */
  private final double inTune;

  PitchExactness(PitchAndOnsets performance, QueryProfile profile) {
    perfectPoints = profile.perfectScore();
    spread = AlignmentFit.spread(profile);
    List<Note> notes = performance.melody().notes();
    double cosines = 0;
    double sines = 0;
    for (Note note : notes) {
      cosines += Math.cos(2 * Math.PI * note.pitchSemitones());
      sines += Math.sin(2 * Math.PI * note.pitchSemitones());
    }
    inTune = Math.pow(Math.hypot(cosines, sines) / notes.size(), 4);
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    return List.of(
        new RankingFeature("inTune", inTune, "how exactly the query keeps to semitones"),
        new RankingFeature(
            "inTuneMisfit",
            inTune * (perfectPoints - song.points()) / spread,
            "that, times what the alignment lacks of an exact fit"));
  }
}
