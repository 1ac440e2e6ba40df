package org.earworm.index.store;

import org.earworm.index.ngram.NGramType;

/**
 * An n-gram that the query's song may contain, with its weight.
 *
 * @param position the approximate number of query notes before the n-gram
 * @param weight the score for a song that contains the n-gram: roughly the logarithm of how much
 *     more likely the query makes it than chance does
 */
public record WeightedTerm(NGramType type, String ngram, int position, double weight) {}
