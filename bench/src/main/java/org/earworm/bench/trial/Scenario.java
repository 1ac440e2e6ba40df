package org.earworm.bench.trial;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Queries of one kind, and the catalogs of one kind that they are searched in. */
public final class Scenario {
  /**
   * One search and its results.
   *
   * @param findsTwin whether the song was taken out, but the catalog has its tune under another
   *     name
   */
  public record Trial(TrialQuery query, TrialCatalog.TrialResults results, boolean findsTwin) {}

  private final String name;
  private final List<TrialQuery> queries;
  private final List<TrialCatalog> catalogs;
  private final TwinDetector twins;

  Scenario(String name, List<TrialQuery> queries, List<TrialCatalog> catalogs, TwinDetector twins) {
    this.name = name;
    this.queries = queries;
    this.catalogs = catalogs;
    this.twins = twins;
  }

  public String name() {
    return name;
  }

  public List<TrialCatalog> catalogs() {
    return catalogs;
  }

  /**
   * Searches one of the catalogs, and sums up each search as it ends.
   *
   * @param isPresent whether the catalog holds each query's song. Those it cannot hold are skipped.
   * @param limit the most searches, whose queries are then drawn at random
   */
  public <T> List<T> search(
      TrialCatalog catalog, boolean isPresent, int limit, int top, Function<Trial, T> summary) {
    List<TrialQuery> chosen = new ArrayList<>(queries);
    chosen.removeIf(query -> isPresent && !catalog.canHold(query));
    Collections.shuffle(chosen, new Random(catalog.size()));
    return IntStream.range(0, Math.min(limit, chosen.size()))
        .parallel()
        .mapToObj(
            i -> {
              TrialQuery query = chosen.get(i);
              var results = catalog.search(query, isPresent, top, 100_003L * i + catalog.size());
              return summary.apply(
                  new Trial(
                      query, results, !isPresent && twins.findsTwin(query.tune(), results.rows())));
            })
        .toList();
  }
}
