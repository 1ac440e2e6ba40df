package org.earworm.ranking.rerank;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.earworm.melody.pack.SongOrigin;
import org.earworm.ranking.align.RankingQuery;

/**
 * The weights that turn features into the log-odds that a song is the one meant, against none in
 * the catalog. Its table has a row for each feature, and a column for each kind of query and of
 * song. Immutable.
 */
public final class RankingModel {
  /** What {@code bench/run fit-ranker} wrote. */
  public static final RankingModel FITTED = parse(BundledText.read("weights.tsv"));

  /** Stands in the table where a feature does not apply. */
  public static final String NO_WEIGHT = "-";

  private final Map<String, Map<String, Double>> weightsByColumn = new HashMap<>();

  private RankingModel() {}

  /** Reads a table of tab-separated values, in which a line that starts with "#" is a comment. */
  public static RankingModel parse(String table) {
    RankingModel model = new RankingModel();
    List<String[]> rows =
        Stream.of(table.split("\n", -1))
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split("\t", -1))
            .collect(Collectors.toList());
    for (String[] row : rows.subList(1, rows.size())) {
      for (int i = 1; i < row.length; i++) {
        if (!row[i].equals(NO_WEIGHT)) {
          model
              .weightsByColumn
              .computeIfAbsent(rows.get(0)[i], unused -> new LinkedHashMap<>())
              .put(row[0], Double.valueOf(row[i]));
        }
      }
    }
    return model;
  }

  /** Returns the name of a column, such as {@code audio/mix}. */
  public static String column(RankingQuery.QueryKind query, SongOrigin song) {
    return (query + "/" + song).toLowerCase(Locale.ROOT);
  }

  /** Returns a column's weights, by feature. A feature that it lacks counts for nothing. */
  public Map<String, Double> weights(RankingQuery.QueryKind query, SongOrigin song) {
    return Collections.unmodifiableMap(weightsByColumn.getOrDefault(column(query, song), Map.of()));
  }
}
