package org.earworm.melody.align;

import org.earworm.melody.Melody;

/** Makes the target of a song. */
public final class Targets {
  /** A note this many times the median long ends a phrase for certain. */
  private static final double PHRASE_END = 3;

  private Targets() {}

  public static Target of(Melody song, Costs costs) {
    double[] lengths = song.lengthsSeconds();
    double median = song.medianLengthSeconds();
    Target target = new Target(song.size());
    for (int column = 0; column < song.size(); column++) {
      if (column > 0) {
        double rest = lengths[column - 1] - song.note(column - 1).durationSeconds();
        double ending = Math.log((lengths[column - 1] + rest) / median) / Math.log(PHRASE_END);
        double midPhrase = costs.of(Cost.MID_PHRASE) * (1 - Math.max(0, Math.min(1, ending)));
        target.opening()[column] = Units.bonus(-costs.of(Cost.MID_SONG) - midPhrase);
      }
      for (int notes = 1; notes <= Target.MAX_MOVE_NOTES; notes++) {
        if (notes > column) {
          target.runs(notes).bonus()[column] = Units.IMPOSSIBLE;
        }
        if (notes <= column + 1) {
          describe(song, lengths, median, column + 1 - notes, column, costs, target.runs(notes));
        }
      }
    }
    return target;
  }

  /** Takes the notes from {@code first} to {@code last} as one, at the pitch of the longest. */
  private static void describe(
      Melody song,
      double[] lengths,
      double median,
      int first,
      int last,
      Costs costs,
      Target.Runs runs) {
    int longest = first;
    double total = 0;
    for (int note = first; note <= last; note++) {
      total += lengths[note];
      longest = lengths[note] > lengths[longest] * 1.01 ? note : longest;
    }
    double pitch = song.note(longest).pitchSemitones();
    double missed = 0;
    for (int note = first; note <= last; note++) {
      if (note != longest) {
        boolean differs = song.note(note).pitchSemitones() != pitch;
        double doublings = Math.max(0, 2 + Math.log(lengths[note] / median) / Math.log(2));
        missed +=
            costs.of(Cost.MISSED_NOTE)
                + costs.of(Cost.MISSED_PITCH) * (differs ? lengths[note] / total : 0)
                + costs.of(Cost.MISSED_LENGTH) * doublings;
      }
    }
    double excess = Math.max(1, lengths[last] / (median * costs.of(Cost.LONG_NOTE)));
    runs.pitch()[last] = Units.pitch(pitch);
    runs.length()[last] = Units.ratio(total);
    runs.slack()[last] = Units.ratio(Math.pow(excess, costs.of(Cost.LONG_NOTE_SLACK)));
    if (first > 0) {
      runs.bonus()[last] = Units.bonus(-Math.max(0, missed));
    }
  }
}
