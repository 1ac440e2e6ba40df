package org.earworm.ranking.rerank;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.earworm.melody.Melody;
import org.earworm.melody.Note;
import org.earworm.melody.pack.IndexedMelody;
import org.earworm.melody.pack.RecordingFeatures;
import org.earworm.ranking.align.Alignment;

/**
 * The line of a song that aligns best with a query.
 *
 * @param melody the line's notes
 * @param points the alignment's score, less the handicap of a line that is not the likeliest
 * @param recording what was heard of the song, or {@link RecordingFeatures#NONE} for a score
 * @param lines all of the song's if it was loaded, and otherwise this one
 */
public record AlignedSong(
    IndexedMelody line,
    Melody melody,
    Alignment alignment,
    double points,
    RecordingFeatures recording,
    List<IndexedMelody> lines) {
  /** Returns the notes that the query is aligned with. */
  List<Note> passage() {
    return IntStream.range(alignment.first().fromNote(), alignment.last().toNote())
        .mapToObj(melody::note)
        .collect(Collectors.toList());
  }
}
