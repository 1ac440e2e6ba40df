package org.earworm.melody.rank;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.earworm.melody.align.ChromaWarp;
import org.earworm.melody.align.ContourWarp;
import org.earworm.melody.pack.Imprint;
import org.earworm.melody.pack.Line;
import org.earworm.melody.pack.Medium;

/** The stages that follow the alignment, for a server and a phone alike. */
public final class Ranking {
  /** How many songs get a closer look. Twice as many win nothing on real hums. */
  private static final int RERANKED = 50;

  private Ranking() {}

  /**
   * The rows of some aligned songs, best first, each made when it is needed.
   *
   * @param reader gives the songs of some lines
   */
  public static <S extends Namesake> Stream<Versions.Row<S>> rows(
      Clue clue, List<Hit> aligned, Function<List<Line>, List<S>> reader) {
    List<Line> recorded =
        aligned.stream()
            .limit(RERANKED)
            .map(Hit::line)
            .filter(line -> line.medium() != Medium.SCORE)
            .collect(toList());
    Map<Long, Imprint> imprints = new HashMap<>();
    reader.apply(recorded).forEach(song -> imprints.put(song.number(), song.imprint()));
    Stream<Versions.Row<S>> rows = Versions.fold(compareContours(clue, aligned, imprints), reader);
    return recorded.isEmpty() ? rows : Support.strengthen(rows);
  }

  /**
   * Adds the points for contour and chroma to the best hits, if the query is a recording, and ranks
   * again.
   *
   * @param imprints of those that are recordings, by their ids
   */
  public static List<Hit> compareContours(Clue clue, List<Hit> hits, Map<Long, Imprint> imprints) {
    if (clue.contour().isEmpty()) {
      return hits;
    }
    List<Hit> best = hits.subList(0, Math.min(RERANKED, hits.size()));
    Function<Hit, Imprint> imprint = hit -> imprints.getOrDefault(hit.line().song(), Imprint.NONE);
    ContourWarp contour = clue.contour().get();
    ChromaWarp chroma = new ChromaWarp(contour.contour());
    List<Hit> reranked =
        best.parallelStream()
            .map(
                hit ->
                    hit.plus(
                        contour.score(
                                hit.line().notes().unpack(),
                                imprint.apply(hit).contour(),
                                hit.trace(clue))
                            + chroma.score(imprint.apply(hit))))
            .collect(toCollection(ArrayList::new));
    reranked.addAll(hits.subList(best.size(), hits.size()));
    reranked.sort(Hit.BEST_FIRST);
    return reranked;
  }
}
