package org.earworm.ranking.rerank;

/**
 * One raw measurement of how a song fits a query.
 *
 * @param name its row in the {@link RankingModel}'s table, and its name in an explanation
 * @param description what the value is, in words for the user
 */
public record RankingFeature(String name, double value, String description) {}
