package org.earworm.ranking.align;

import java.util.List;
import java.util.Optional;
import org.earworm.melody.BadInputException;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.HeardTune;
import org.earworm.melody.contour.NoteLattice;
import org.earworm.melody.contour.ParsonsDirection;
import org.earworm.melody.contour.PianoRoll;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.QueryLength;
import org.earworm.melody.pack.IndexedMelody;

/**
 * A tune in the forms that the ranking stages need.
 *
 * @param profile what the Smith-Waterman stage aligns
 * @param audio present only if the query is a recording that is heard as one line
 * @param lattice present only if it is heard as several parts
 */
public record RankingQuery(
    QueryKind kind,
    QueryProfile profile,
    Optional<PitchAndOnsets> audio,
    Optional<NoteLattice> lattice,
    AlignmentKernel kernel) {

  /**
   * What is known of the tune: a recording of one line, notes, pitches alone, Parsons code or taps;
   * or the piano roll of players, of a record, or of notes in several parts.
   */
  public enum QueryKind {
    AUDIO,
    NOTES,
    PITCHES,
    CONTOUR,
    RHYTHM,
    PLAYERS,
    RECORD,
    CHORDS
  }

  private RankingQuery(QueryKind kind, QueryProfile profile, Optional<PitchAndOnsets> audio) {
    this(kind, profile, audio, Optional.empty(), new ScalarKernel());
  }

  public static RankingQuery audio(PitchAndOnsets performance) {
    requireNotes(performance.melody().size(), "Hum or play for longer; ten seconds is good.");
    return new RankingQuery(
        QueryKind.AUDIO,
        AudioProfiles.of(performance, AlignmentCosts.FITTED),
        Optional.of(performance));
  }

  /** Returns the query of what was heard, unless that has too few notes. */
  public static Optional<RankingQuery> heard(HeardTune tune) {
    if (tune instanceof PitchAndOnsets line) {
      return line.melody().size() < QueryLength.MIN_NOTES
          ? Optional.empty()
          : Optional.of(audio(line));
    }
    PianoRoll roll = (PianoRoll) tune;
    NoteLattice lattice = new NoteLattice(roll, QueryProfile.MAX_ROWS);
    int notes =
        roll.source() == PianoRoll.RollSource.PLAYERS
            ? lattice.expectedNotes()
            : lattice.onsets().size();
    if (notes < QueryLength.MIN_NOTES) {
      return Optional.empty();
    }
    QueryKind kind =
        switch (roll.source()) {
          case PLAYERS -> QueryKind.PLAYERS;
          case RECORD -> QueryKind.RECORD;
          case NOTES -> QueryKind.CHORDS;
        };
    return Optional.of(
        new RankingQuery(
            kind,
            RollProfiles.of(lattice),
            Optional.empty(),
            Optional.of(lattice),
            new ScalarKernel()));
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
    return new RankingQuery(kind, SymbolicProfiles.inAnyOctave(profile), audio, lattice, kernel);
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
    return new RankingQuery(kind, profile, audio, lattice, faster);
  }

  public SmithWatermanAligner aligner() {
    return new SmithWatermanAligner(profile, kernel);
  }

  /** Returns about how many notes of a song the query covers. */
  public int expectedNotes() {
    return lattice
        .map(NoteLattice::expectedNotes)
        .orElseGet(() -> audio.map(sung -> sung.melody().size()).orElse(profile.rows().size()));
  }

  /**
   * Returns the semitones, from 0 to 11, by which a piano roll is above a line that it is aligned
   * with.
   */
  public int transposition(IndexedMelody line, Alignment alignment) {
    return Math.floorMod(
        (int) profile.semitones(alignment.first())
            - line.notes().nearestKeys()[alignment.first().fromNote()],
        NoteLattice.CLASSES);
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
