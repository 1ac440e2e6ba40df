package org.earworm.ranking.align;

import org.earworm.melody.Melody;
import org.earworm.melody.Note;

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
    static MergedNote of(Melody song, int from, int to) {
      int longest = from;
      for (int note = from + 1; note < to; note++) {
        longest = seconds(song, note) > 1.01 * seconds(song, longest) ? note : longest;
      }
      double semitones = song.note(longest).pitchSemitones();
      double total = 0;
      double otherPitch = 0;
      for (int note = from; note < to; note++) {
        total += seconds(song, note);
        boolean differs = Math.abs(song.note(note).pitchSemitones() - semitones) > 0.5;
        otherPitch += differs ? seconds(song, note) : 0;
      }
      return new MergedNote(
          song.note(from).onsetSeconds(), total, semitones, to - from, otherPitch / total);
    }

    private static double seconds(Melody song, int index) {
      Note note = song.note(index);
      return Math.max(
          0.001,
          index + 1 < song.size()
              ? song.note(index + 1).onsetSeconds() - note.onsetSeconds()
              : note.durationSeconds());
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
