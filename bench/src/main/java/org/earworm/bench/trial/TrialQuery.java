package org.earworm.bench.trial;

import org.earworm.searcher.candidate.PreparedQuery;

/**
 * A query whose answer is known.
 *
 * @param tune names the song that it is of
 * @param singer who hums it, or empty. Nobody's hum is searched for among their own.
 */
public record TrialQuery(PreparedQuery prepared, String tune, String singer) {}
