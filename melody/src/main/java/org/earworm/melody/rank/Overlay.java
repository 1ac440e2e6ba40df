package org.earworm.melody.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.align.Alignment;

/**
 * A query laid over the part of a song that it fits. Times are the song's.
 *
 * @param query the query's notes that were matched, moved into the song's key and time
 */
public record Overlay(List<Note> song, List<Note> query) {
  public static Overlay of(Clue clue, Hit hit) {
    Alignment alignment = hit.trace(clue);
    Melody line = hit.line().notes().unpack();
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
    return new Overlay(
        IntStream.range(alignment.first().fromNote(), alignment.last().toNote())
            .mapToObj(line::note)
            .collect(Collectors.toList()),
        query);
  }
}
