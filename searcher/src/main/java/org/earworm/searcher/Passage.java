package org.earworm.searcher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.align.Alignment;
import org.earworm.searcher.rank.Clue;

/**
 * The part of a song that a query fits, for drawing and playing. Times are the song's. Both lists
 * are empty for a search by text alone.
 *
 * @param song its notes there
 * @param query the query's notes that were matched, moved into the song's key and time. Parsons
 *     code and taps have no pitches, and take the song's.
 */
public record Passage(List<Note> song, List<Note> query) {
  static final Passage NONE = new Passage(List.of(), List.of());

  static Passage of(Clue clue, Alignment alignment, Melody line) {
    double[] errors =
        alignment.pairs().stream()
            .mapToDouble(
                pair ->
                    clue.isPitched()
                        ? clue.probe().semitones(pair) - line.note(pair.fromNote()).pitchSemitones()
                        : 0)
            .toArray();
    double key = Arrays.stream(errors).sorted().toArray()[errors.length / 2];
    List<Note> query = new ArrayList<>();
    for (Alignment.Pair pair : alignment.pairs()) {
      Note first = line.note(pair.fromNote());
      // A slip of an octave is drawn as the note that was meant.
      double pitch = first.pitchSemitones() + Math.IEEEremainder(errors[query.size()] - key, 12);
      query.add(
          new Note(
              first.onsetSeconds(),
              line.note(pair.toNote() - 1).endSeconds() - first.onsetSeconds(),
              Math.max(0, Math.min(127, pitch))));
    }
    return new Passage(
        IntStream.range(alignment.first().fromNote(), alignment.last().toNote())
            .mapToObj(line::note)
            .toList(),
        List.copyOf(query));
  }
}
