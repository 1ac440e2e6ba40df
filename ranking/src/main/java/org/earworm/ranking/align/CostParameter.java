package org.earworm.ranking.align;

/**
 * The scoring parameters of the alignment, in points unless stated otherwise. {@code bench/run
 * fit-alignment} fitted them on hums of IOACAS and MIR-QBSH; docs/internals/matching.md describes
 * the method.
 */
public enum CostParameter {
  /** The reward for each matched pair of notes. */
  MATCH(2.557),
  /** The reward for each matched voiced second of the query. */
  MATCH_PER_SECOND(2.339),
  /** The cost per semitone of pitch error, for a note of a quarter second. */
  PITCH(1.000),
  /** The exponent by which {@link #PITCH} grows with the note's length. */
  PITCH_BY_LENGTH(0.158),
  /** The cap on a note's pitch error, in semitones. */
  PITCH_CAP(4.600),
  /** The pitch error that is free for any note, in semitones. */
  PITCH_TOLERANCE(0.106),
  /** The fraction by which an interval may be sung too small at no cost. */
  LEAP_SLACK(0.203),
  /** The fraction of a query note's pitch spread that is added to its tolerance. */
  PITCH_SLACK(0.168),
  /** The fraction of a note's pitch error that is added to the running key. */
  KEY_FOLLOW(0.730),
  /** The exponent by which {@link #KEY_FOLLOW} grows with the note's length. */
  KEY_FOLLOW_BY_LENGTH(0.150),
  /** The cost per doubling by which a note is too long or too short. */
  RHYTHM(2.220),
  /** The exponent by which {@link #RHYTHM} grows with the note's length. */
  RHYTHM_BY_LENGTH(0.096),
  /** The length error that is free for any note, in seconds. */
  RHYTHM_TOLERANCE(0.019),
  /** The cap on a note's length error, in doublings. */
  RHYTHM_CAP(2.481),
  /** The fraction of a note's length error that is added to the running tempo. */
  TEMPO_FOLLOW(0.275),
  /** The fraction of a singer's pause that does not count as a length error. */
  PAUSE_SLACK(0.207),
  /** The fraction by which a song's long note or rest may be shortened at no cost. */
  LONG_NOTE_SLACK(1.000),
  /** The multiple of the median length from which a song's note counts as long. */
  LONG_NOTE(3.645),
  /** The cost of skipping an onset, multiplied by {@code -log(1 - probability)}. */
  SKIPPED_ONSET(0.324),
  /** The cost of starting a note at an onset, multiplied by {@code -log(probability)}. */
  DOUBTFUL_ONSET(1.050),
  /** The cost of merging several pitches into one note, per semitone-second of added deviation. */
  UNEVEN_PITCH(2.880),
  /** The cost of each additional song note that one query note matches. */
  MISSED_NOTE(0.721),
  /**
   * The extra cost if a missed note has a different pitch, multiplied by its fraction of the run's
   * length.
   */
  MISSED_PITCH(1.018),
  /** The extra cost per doubling by which a missed note is longer than a quarter of the median. */
  MISSED_LENGTH(0.295),
  /** The cost of starting inside a phrase rather than after a long note or a rest. */
  MID_PHRASE(2.167),
  /** The cost of starting anywhere but on the song's first note. */
  MID_SONG(2.000);

  private final double fitted;

  CostParameter(double fitted) {
    this.fitted = fitted;
  }

  double fitted() {
    return fitted;
  }
}
