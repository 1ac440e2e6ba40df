/**
 * Measures how well a song fits a query, and turns that into odds. Each {@link
 * org.earworm.ranking.rerank.Reranker} gives raw features, and {@link
 * org.earworm.ranking.rerank.RankingModel} holds the weights of them all.
 */
@NullMarked
package org.earworm.ranking.rerank;

import org.jspecify.annotations.NullMarked;
