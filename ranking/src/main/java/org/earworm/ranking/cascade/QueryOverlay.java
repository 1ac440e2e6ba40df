package org.earworm.ranking.cascade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.ranking.align.Alignment;
import org.earworm.ranking.align.RankingQuery;

/**
 * A query aligned with the passage of a song that it matches, for drawing. Times are the song's.
 *
 * @param query the query's notes that were matched, transposed and stretched to the song's key and
 *     tempo
 */
public record QueryOverlay(List<Note> song, List<Note> query) {
  public static QueryOverlay of(RankingQuery rankingQuery, Hit hit) {
    Alignment alignment = hit.trace(rankingQuery);
    Melody line = hit.line().notes().unpack();
    double[] errors =
        alignment.spans().stream()
            .mapToDouble(
                pair ->
                    rankingQuery.isPitched()
                        ? rankingQuery.profile().semitones(pair)
                            - line.note(pair.fromNote()).pitchSemitones()
                        : 0)
            .toArray();
    // A piano roll's alignment keeps the key of its first note.
    double key =
        rankingQuery.lattice().isPresent()
            ? errors[0]
            : Arrays.stream(errors).sorted().toArray()[errors.length / 2];
    List<Note> query = new ArrayList<>();
    for (Alignment.AlignedSpan pair : alignment.spans()) {
      Note first = line.note(pair.fromNote());
      // An octave error is drawn as the note that was meant.
      double pitch = first.pitchSemitones() + Math.IEEEremainder(errors[query.size()] - key, 12);
      query.add(
          new Note(
              first.onsetSeconds(),
              line.note(pair.toNote() - 1).endSeconds() - first.onsetSeconds(),
              Math.max(0, Math.min(127, pitch))));
    }
    return new QueryOverlay(
        IntStream.range(alignment.first().fromNote(), alignment.last().toNote())
            .mapToObj(line::note)
            .collect(Collectors.toList()),
        query);
  }
}
