package org.earworm.bench.trial;

import java.util.List;
import java.util.Random;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.contour.Onset;
import org.earworm.melody.contour.PitchAndOnsets;
import org.earworm.melody.contour.PitchTrack;
import org.earworm.melody.contour.SalienceMap;

/** Cuts passages out of melodies and performances. */
final class Excerpts {
  private Excerpts() {}

  /** Returns the notes that start in a range of seconds from the first, moved to start at zero. */
  static Melody within(Melody melody, double from, double to) {
    double first = melody.note(0).onsetSeconds();
    return Melody.of(
        melody.notes().stream()
            .filter(note -> note.onsetSeconds() >= first + from && note.onsetSeconds() < first + to)
            .map(
                note ->
                    new Note(
                        Math.max(0, note.onsetSeconds() - first - from),
                        note.durationSeconds(),
                        note.pitchSemitones()))
            .toList());
  }

  /** Returns so many seconds from anywhere in a melody. */
  static Melody ofSeconds(Melody melody, double seconds, Random random) {
    double length = melody.note(melody.size() - 1).onsetSeconds() - melody.note(0).onsetSeconds();
    double from = random.nextDouble() * Math.max(0, length - seconds);
    return within(melody, from, from + seconds);
  }

  /** Returns up to so many notes: a melody's first ones half of the time, and otherwise any. */
  static List<Note> ofNotes(Melody melody, int count, Random random) {
    int notes = Math.min(count, melody.size());
    int first = random.nextBoolean() ? 0 : random.nextInt(melody.size() - notes + 1);
    return melody.notes().subList(first, first + notes);
  }

  /** Returns a performance without its first phrase, which ends at its longest early note. */
  static PitchAndOnsets afterFirstPhrase(PitchAndOnsets whole) {
    Melody notes = whole.melody();
    double[] lengths = notes.lengthsSeconds();
    int last = 1;
    for (int note = 2; note < notes.size() / 2; note++) {
      last = lengths[note] > lengths[last] ? note : last;
    }
    return frames(
        whole, PitchTrack.frameAt(notes.note(last + 1).onsetSeconds()), whole.pitch().frames());
  }

  /** Returns the frames {@code [from, to)} of a performance. */
  static PitchAndOnsets frames(PitchAndOnsets whole, int from, int to) {
    float[] pitches = new float[to - from];
    for (int frame = from; frame < to; frame++) {
      pitches[frame - from] = whole.pitch().semitones(frame);
    }
    return new PitchAndOnsets(
        new PitchTrack(pitches),
        whole.onsets().stream()
            .filter(onset -> onset.frame() >= from && onset.frame() < to)
            .filter(onset -> whole.pitch().sortedPitches(onset.frame(), to).length > 0)
            .map(onset -> new Onset(onset.frame() - from, onset.probability()))
            .toList(),
        new SalienceMap(whole.salience().frames().subList(from, to)));
  }
}
