package org.earworm.searcher.candidate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.earworm.index.ngram.NGramType;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.NoteLattice;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.numeric.Floats;
import org.earworm.ranking.align.QueryProfile;

/**
 * The possible segmentations of a query into notes.
 *
 * @param onsetProbabilities for each onset, the probability that a note starts there
 * @param notes for each onset, the notes that may start there
 */
record SegmentationLattice(List<Double> onsetProbabilities, List<List<NoteHypothesis>> notes) {
  private static final double MIN_PROBABILITY = 0.01;
  private static final int PITCHES_PER_NOTE = 3;

  /** A pitch of a piano roll is as likely as this power of its support. */
  private static final double SUPPORT_EXPONENT = 2.2;

  private static final double MAX_ONSET_PROBABILITY = 0.995;

  /** A pitch change larger than this is no further evidence of an onset. */
  private static final double MAX_LEAP_SEMITONES = 2;

  /**
   * One possible note. Its pitch and length are NaN if the query does not specify them.
   *
   * @param endOnset the index of the onset at which it ends
   * @param probability the probability that it is exactly one note, given that a note starts at its
   *     first onset
   */
  record NoteHypothesis(int endOnset, double probability, double semitones, double seconds) {}

  static SegmentationLattice of(PitchAndOnsets performance, QueryErrorModel errorModel) {
    int count = Math.min(performance.onsets().size(), QueryProfile.MAX_ROWS);
    List<Double> onsets =
        IntStream.range(0, count)
            .mapToObj(i -> onsetProbability(performance, i, errorModel))
            .toList();
    return new SegmentationLattice(
        onsets,
        spans(
            onsets,
            (first, next, probability) -> {
              double seconds =
                  next < count
                      ? PitchTrack.seconds(
                          performance.onsetFrame(next) - performance.onsetFrame(first))
                      : Double.NaN;
              return List.of(
                  new NoteHypothesis(
                      next, probability, medianPitch(performance, first, next), seconds));
            }));
  }

  /** Returns the onset detector's probability, adjusted for the pitch change at the onset. */
  private static double onsetProbability(
      PitchAndOnsets performance, int onset, QueryErrorModel errorModel) {
    double detectorProbability =
        Math.min(MAX_ONSET_PROBABILITY, performance.onsets().get(onset).probability());
    double leap =
        onset == 0
            ? MAX_LEAP_SEMITONES
            : Math.abs(
                medianPitch(performance, onset, onset + 1)
                    - medianPitch(performance, onset - 1, onset));
    return QueryErrorModel.logistic(
        errorModel.of(QueryErrorModel.ErrorParameter.ONSET_TRUST)
                * Math.log(detectorProbability / (1 - detectorProbability))
            + errorModel.of(QueryErrorModel.ErrorParameter.ONSET_PER_SEMITONE)
                * Math.min(MAX_LEAP_SEMITONES, leap)
            - errorModel.of(QueryErrorModel.ErrorParameter.UNCERTAIN_ONSET));
  }

  private static double medianPitch(PitchAndOnsets performance, int first, int next) {
    float[] sorted =
        performance
            .pitch()
            .sortedPitches(performance.onsetFrame(first), performance.onsetFrame(next));
    return sorted[sorted.length / 2];
  }

  /** Returns the likeliest pitches of each way to divide music with several parts. */
  static SegmentationLattice of(NoteLattice lattice) {
    List<Double> onsets =
        lattice.onsets().stream().map(NoteLattice.RollOnset::probability).toList();
    return new SegmentationLattice(
        onsets,
        spans(
            onsets,
            (first, next, probability) -> {
              float[] support = lattice.support(first, next);
              int[] likeliest = Floats.highest(support, PITCHES_PER_NOTE);

              double sum =
                  IntStream.of(likeliest)
                          .mapToDouble(pitch -> Math.pow(support[pitch], SUPPORT_EXPONENT))
                          .sum()
                      + 1e-9;
              double seconds =
                  next < onsets.size()
                      ? lattice.onsetSeconds(next) - lattice.onsetSeconds(first)
                      : Double.NaN;
              return IntStream.of(likeliest)
                  .mapToObj(
                      pitch ->
                          new NoteHypothesis(
                              next,
                              probability * Math.pow(support[pitch], SUPPORT_EXPONENT) / sum,
                              pitch,
                              seconds))
                  .filter(note -> note.probability() >= MIN_PROBABILITY)
                  .toList();
            }));
  }

  /** Gives the notes between two onsets, which with some probability have no onset between. */
  private interface SpanReader {
    List<NoteHypothesis> read(int first, int next, double probability);
  }

  private static List<List<NoteHypothesis>> spans(List<Double> onsets, SpanReader reader) {
    List<List<NoteHypothesis>> notes = new ArrayList<>();
    for (int first = 0; first < onsets.size(); first++) {
      List<NoteHypothesis> starting = new ArrayList<>();
      double noOnsetBetween = 1;
      for (int next = first + 1;
          next <= onsets.size() && noOnsetBetween > MIN_PROBABILITY;
          next++) {
        double endProbability = next < onsets.size() ? onsets.get(next) : 1;
        starting.addAll(reader.read(first, next, noOnsetBetween * endProbability));
        noOnsetBetween *= 1 - endProbability;
      }
      notes.add(starting);
    }
    return notes;
  }

  /** Returns the single segmentation of a symbolic query. The last note's length is unknown. */
  static SegmentationLattice of(Melody melody, NGramType type) {
    double[] lengths = melody.lengthsSeconds();
    lengths[lengths.length - 1] = Double.NaN;
    return chain(
        lengths.length,
        type,
        i -> new NoteHypothesis(i + 1, 1, melody.note(i).pitchSemitones(), lengths[i]));
  }

  /** Returns a lattice of notes with unknown pitches and lengths. */
  static SegmentationLattice blank(int notes, NGramType type) {
    return chain(notes, type, SegmentationLattice::unknown);
  }

  /**
   * Returns a lattice with a single path. A query shorter than one n-gram is padded with unknown
   * notes.
   */
  private static SegmentationLattice chain(
      int notes, NGramType type, IntFunction<NoteHypothesis> note) {
    int count = Math.max(type.length() + 1, Math.min(notes, QueryProfile.MAX_ROWS));
    return new SegmentationLattice(
        Collections.nCopies(count, 1.0),
        IntStream.range(0, count)
            .mapToObj(i -> List.of(i < notes ? note.apply(i) : unknown(i)))
            .toList());
  }

  private static NoteHypothesis unknown(int onset) {
    return new NoteHypothesis(onset + 1, 1, Double.NaN, Double.NaN);
  }

  /** Returns the notes that may follow the given note. */
  List<NoteHypothesis> after(NoteHypothesis note) {
    return note.endOnset() < notes.size() ? notes.get(note.endOnset()) : List.of();
  }
}
