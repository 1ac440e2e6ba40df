package org.earworm.index.store;

import java.util.List;

/**
 * The weighted n-gram query for candidate retrieval. For each n-gram type and query position, a
 * song scores only its highest-weighted matching term.
 *
 * @param terms the weighted terms, highest weight first
 * @param startShare the fraction added to a term's weight if its match puts the query at the start
 *     of the song
 * @param maxPostings the maximum number of postings to read, which bounds the search time
 */
public record NGramQuery(List<WeightedTerm> terms, double startShare, int maxPostings) {}
