package org.earworm.ranking.rerank;

import org.earworm.melody.Melody;

/** A note of an audio query, and the song's note that an alignment pairs it with. */
record AlignedNotes(SungNote sung, MergedNote written) {
  /**
   * One to three notes of a song, taken as one at the pitch of the longest.
   *
   * @param seconds the time until the next note starts
   * @param otherPitchShare the share of that time that belongs to notes at other pitches
   */
  record MergedNote(
      double onsetSeconds, double seconds, double semitones, int notes, double otherPitchShare) {
    /** Merges the notes {@code [from, to)}, given the song's {@link Melody#lengthsSeconds}. */
    static MergedNote of(Melody song, double[] lengths, int from, int to) {
      int longest = from;
      for (int note = from + 1; note < to; note++) {
        longest = seconds(lengths, note) > 1.01 * seconds(lengths, longest) ? note : longest;
      }
      double semitones = song.note(longest).pitchSemitones();
      double total = 0;
      double otherPitch = 0;
      for (int note = from; note < to; note++) {
        total += seconds(lengths, note);
        boolean differs = Math.abs(song.note(note).pitchSemitones() - semitones) > 0.5;
        otherPitch += differs ? seconds(lengths, note) : 0;
      }
      return new MergedNote(
          song.note(from).onsetSeconds(), total, semitones, to - from, otherPitch / total);
    }

    private static double seconds(double[] lengths, int note) {
      return Math.max(0.001, lengths[note]);
    }
  }

  /** Returns the key that this note alone implies: the sung pitch minus the written one. */
  double keySemitones() {
    return sung.semitones() - written.semitones();
  }

  /** Returns the tempo that this note alone implies: the log of sung over written length. */
  double logStretch() {
    return Math.log(sung.seconds() / written.seconds());
  }
}
