package org.earworm.ranking.align;

import java.util.List;
import java.util.Optional;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.QueryLength;

/**
 * A tune in the forms that the ranking stages need.
 *
 * @param profile what the Smith-Waterman stage aligns
 * @param audio present only if the query is a recording
 */
public record RankingQuery(
    QueryKind kind, QueryProfile profile, Optional<PitchAndOnsets> audio, AlignmentKernel kernel) {

  /** What is known of the tune: a recording, notes, pitches alone, Parsons code or taps. */
  public enum QueryKind {
    AUDIO,
    NOTES,
    PITCHES,
    CONTOUR,
    RHYTHM
  }

  private RankingQuery(QueryKind kind, QueryProfile profile, Optional<PitchAndOnsets> audio) {
    this(kind, profile, audio, new ScalarKernel());
  }

  public static RankingQuery audio(PitchAndOnsets performance) {
    requireNotes(performance.melody().size(), "Hum or play for longer; ten seconds is good.");
    return new RankingQuery(
        QueryKind.AUDIO,
        AudioProfiles.of(performance, AlignmentCosts.FITTED),
        Optional.of(performance));
  }

  public static RankingQuery notes(Melody melody) {
    requireNotes(melody.size(), QueryLength.MIN_TYPED_NOTES, "Give more of the tune.");
    return new RankingQuery(QueryKind.NOTES, SymbolicProfiles.ofNotes(melody), Optional.empty());
  }

  public static RankingQuery pitches(Melody melody) {
    requireNotes(melody.size(), QueryLength.MIN_TYPED_NOTES, "Give more of the tune.");
    return new RankingQuery(
        QueryKind.PITCHES, SymbolicProfiles.ofPitches(melody), Optional.empty());
  }

  /** Returns a query of notes or pitches that ignores octaves, for notes typed without them. */
  public RankingQuery inAnyOctave() {
    return new RankingQuery(kind, SymbolicProfiles.inAnyOctave(profile), audio, kernel);
  }

  public static RankingQuery contour(List<ParsonsDirection> steps) {
    requireNotes(steps.size() + 1, "Give more letters; twenty is good.");
    if (steps.stream().allMatch(step -> step == ParsonsDirection.UNSURE)) {
      throw new BadInputException(
          "Every letter is unsure. Give some of U (up), D (down) and R (repeat).");
    }
    return new RankingQuery(QueryKind.CONTOUR, ParsonsAlignment.profile(steps), Optional.empty());
  }

  public static RankingQuery rhythm(Melody taps) {
    requireNotes(taps.size(), "Tap more of the tune; twenty taps is good.");
    return new RankingQuery(QueryKind.RHYTHM, SymbolicProfiles.ofRhythm(taps), Optional.empty());
  }

  /** Returns this query with another implementation of the alignment's inner loop. */
  public RankingQuery withKernel(AlignmentKernel faster) {
    return new RankingQuery(kind, profile, audio, faster);
  }

  public SmithWatermanAligner aligner() {
    return new SmithWatermanAligner(profile, kernel);
  }

  public boolean isPitched() {
    return kind != QueryKind.CONTOUR && kind != QueryKind.RHYTHM;
  }

  private static void requireNotes(int count, String advice) {
    requireNotes(count, QueryLength.MIN_NOTES, advice);
  }

  private static void requireNotes(int count, int needed, String advice) {
    if (count < needed) {
      throw new BadInputException(QueryLength.tooFewNotes(count, needed, advice));
    }
  }
}
