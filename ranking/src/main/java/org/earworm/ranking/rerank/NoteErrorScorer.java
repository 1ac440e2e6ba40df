package org.earworm.ranking.rerank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.earworm.melody.Melody;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.numeric.MultilayerPerceptron;
import org.earworm.ranking.align.Alignment;

/**
 * Whether an alignment's errors are of the kinds that singers make. A perceptron gives points to
 * each pair of notes. Unlike the alignment, it sees the notes on both sides, and how well the rest
 * of the song fits. Thread-safe.
 */
public final class NoteErrorScorer implements Reranker {
  public static final String NAME = "noteErrors";

  private static final int PITCH_FEATURES = 8;
  private static final int TIMING_FEATURES = 6;
  private static final int NOTE_FEATURES = 15;

  /** These features' means over the whole alignment are features too. */
  private static final int[] AVERAGED = {0, 6, PITCH_FEATURES + 1, PITCH_FEATURES + 5};

  public static final int FEATURES =
      PITCH_FEATURES + TIMING_FEATURES + NOTE_FEATURES + AVERAGED.length + 2;

  private static final MultilayerPerceptron NETWORK =
      MultilayerPerceptron.parse(BundledText.read("note-errors.txt"));

  private final PitchAndOnsets performance;

  /** Most songs split the query in the same places. The key is a note's first and last onset. */
  private final Map<List<Integer>, SungNote> sungNotes = new ConcurrentHashMap<>();

  public NoteErrorScorer(PitchAndOnsets performance) {
    this.performance = performance;
  }

  @Override
  public List<RankingFeature> features(AlignedSong song) {
    return List.of(
        new RankingFeature(
            NAME,
            score(song.melody(), song.alignment()),
            "whether the aligned notes' errors are of the kinds that singers make"));
  }

  /** Returns the points of an alignment with a song, which may be negative. */
  double score(Melody song, Alignment alignment) {
    double points = 0;
    for (float notePoints : NETWORK.apply(inputs(song, alignment))) {
      points += notePoints;
    }
    return points;
  }

  /** Returns the perceptron's input, as {@code [feature][aligned note]}. Each is of order one. */
  public float[][] inputs(Melody song, Alignment alignment) {
    List<AlignedNotes> pairs = pairs(song, alignment);
    NoteResiduals errors = new NoteResiduals(pairs);
    float[][] features = new float[FEATURES][pairs.size()];
    for (int note = 0; note < pairs.size(); note++) {
      int feature = 0;
      for (double[] group :
          List.of(pitch(pairs, errors, note), timing(pairs, errors, note), notes(pairs, note))) {
        for (double value : group) {
          features[feature++][note] = (float) value;
        }
      }
    }
    int feature = PITCH_FEATURES + TIMING_FEATURES + NOTE_FEATURES;
    for (int averaged : AVERAGED) {
      Arrays.fill(features[feature++], mean(features[averaged]));
    }
    Arrays.fill(features[feature++], (float) (3 * errors.intervalBias()));
    Arrays.fill(features[feature], 10f / (pairs.size() + 5));
    return features;
  }

  private List<AlignedNotes> pairs(Melody song, Alignment alignment) {
    double[] lengths = song.lengthsSeconds();
    List<AlignedNotes> pairs = new ArrayList<>();
    for (Alignment.AlignedSpan span : alignment.spans()) {
      pairs.add(
          new AlignedNotes(
              sungNotes.computeIfAbsent(
                  List.of(span.fromOnset(), span.toOnset()),
                  onsets -> SungNote.of(performance, span.fromOnset(), span.toOnset())),
              AlignedNotes.MergedNote.of(song, lengths, span.fromNote(), span.toNote())));
    }
    return pairs;
  }

  private static double[] pitch(List<AlignedNotes> pairs, NoteResiduals errors, int note) {
    int before = Math.max(0, note - 1);
    int after = Math.min(pairs.size() - 1, note + 1);
    double amongRepeats = errors.pitchAmongRepeats(note);
    double intervalError = errors.pitch(note) - errors.pitch(before);
    double direction =
        Math.signum(
            pairs.get(note).written().semitones() - pairs.get(before).written().semitones());
    return new double[] {
      logSize(2 * errors.pitch(note)),
      logSize(2 * errors.pitchAmongNeighbours(note)),
      logSize(2 * errors.pitchAtOwnScale(note)),
      Double.isNaN(amongRepeats) ? 1 : 0,
      Double.isNaN(amongRepeats) ? 0 : logSize(2 * amongRepeats),
      signedLog(intervalError * direction),
      logSize(2 * intervalError),
      logSize(2 * (errors.pitch(after) - errors.pitch(note)))
    };
  }

  private static double[] timing(List<AlignedNotes> pairs, NoteResiduals errors, int note) {
    return new double[] {
      signedLog(3 * errors.length(note)),
      logSize(4 * errors.lengthAmongNeighbours(note)),
      logSize(10 * pairs.get(note).sung().seconds() * Math.expm1(-errors.length(note))),
      logSize(20 * errors.lateness(note, 1)),
      logSize(20 * errors.lateness(note, 2)),
      logSize(20 * errors.lateness(note, 4))
    };
  }

  /** Describes the two notes themselves, which decides how much an error matters. */
  private static double[] notes(List<AlignedNotes> pairs, int note) {
    SungNote sung = pairs.get(note).sung();
    return new double[] {
      pairs.get(note).written().notes() - 1,
      2 * pairs.get(note).written().otherPitchShare(),
      logSize(sung.semitones() - pairs.get(Math.max(0, note - 1)).sung().semitones()),
      Math.log(3 * sung.seconds()),
      Math.log(sung.voicedSeconds() / sung.seconds()),
      sung.isOpenEnded() ? 1 : 0,
      logSize(2 * sung.spreadSemitones()),
      signedLog(sung.glideSemitones()),
      sung.onsetProbability(),
      pairs.get(Math.min(pairs.size() - 1, note + 1)).sung().onsetProbability(),
      Math.min(2, sung.skippedOnsets()),
      3 * (1 - sung.voicing()),
      note == 0 ? 1 : 0,
      note == pairs.size() - 1 ? 1 : 0,
      logSize(pairs.get(Math.min(pairs.size() - 1, note + 1)).sung().semitones() - sung.semitones())
    };
  }

  private static double logSize(double value) {
    return Math.log(1 + Math.abs(value));
  }

  private static double signedLog(double value) {
    return Math.copySign(logSize(value), value);
  }

  private static float mean(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum / values.length;
  }
}
