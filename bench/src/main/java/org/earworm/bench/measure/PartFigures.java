package org.earworm.bench.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.earworm.bench.corpus.LabelledParts;
import org.earworm.bench.corpus.LabelledParts.Example;
import org.earworm.bench.corpus.LabelledParts.Origin;
import org.earworm.bench.fit.FitParts;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.indexer.vocal.MelodyModel;

/** How often the melody's part is found, by models that were fitted on other songs. */
public final class PartFigures {
  private record Verdict(Origin origin, boolean first, boolean indexed) {}

  private PartFigures() {}

  public static Map<String, Double> measure(Path data) throws IOException {
    List<Example> all = LabelledParts.all(data);
    List<Verdict> verdicts = new ArrayList<>();
    for (int fold = 0; fold < LabelledParts.FOLDS; fold++) {
      int heldOut = fold;
      MelodyModel model =
          FitParts.fit(all.stream().filter(each -> each.fold() != heldOut).toList());
      verdicts.addAll(
          all.parallelStream()
              .filter(each -> each.fold() == heldOut)
              .map(each -> judge(each, model))
              .toList());
    }
    Map<String, Double> figures = new HashMap<>();
    for (Origin origin : Origin.values()) {
      List<Verdict> some = verdicts.stream().filter(each -> each.origin() == origin).toList();
      String name = origin.name().toLowerCase(Locale.ROOT);
      figures.put(name + ": songs", (double) some.size());
      figures.put(
          name + ": first", some.stream().filter(Verdict::first).count() / (double) some.size());
      figures.put(
          name + ": indexed",
          some.stream().filter(Verdict::indexed).count() / (double) some.size());
    }
    return figures;
  }

  private static Verdict judge(Example example, MelodyModel model) {
    List<Lineup.Choice> parts = Lineup.of(example.music(), model).parts();
    return new Verdict(
        example.origin(),
        parts.get(0).part().equals(example.melody()),
        parts.stream()
            .anyMatch(each -> each.role().isIndexed() && each.part().equals(example.melody())));
  }
}
