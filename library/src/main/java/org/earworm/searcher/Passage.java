package org.earworm.searcher;

import java.util.List;
import org.earworm.melody.Note;

/**
 * The part of a song that a query matched, for display and playback. All times are on the song's
 * timeline. Both lists are empty for a text-only query.
 *
 * @param song the song's notes in the passage
 * @param query the query's matched notes, transposed to the song's key and mapped to its timeline.
 *     Parsons code and taps have no pitches, so their notes use the song's.
 */
public record Passage(List<Note> song, List<Note> query) {}
