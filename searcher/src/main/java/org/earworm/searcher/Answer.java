package org.earworm.searcher;

import java.util.List;

/**
 * What a search with a time limit found.
 *
 * @param matches best first
 * @param cutShort whether the time ran out, so that a better song may have been missed
 */
public record Answer(List<Match> matches, boolean cutShort) {}
