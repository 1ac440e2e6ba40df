package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.index.lucene.FolderStore;
import org.earworm.ranking.rerank.NoteErrorScorer;
import org.earworm.searcher.engine.SearchEngine;

/** Trains the perceptron of {@link NoteErrorScorer} against each hum's closest rivals. */
public final class FitNoteErrors {
  private static final int STEPS = 3000;
  private static final int BATCH_SIZE = 48;

  /** A hum whose song leads or trails by more log-odds than this has nothing to teach. */
  private static final double MAX_LEAD = 8;

  private static final Path WEIGHTS =
      Path.of("ranking/src/main/resources/org/earworm/ranking/rerank/note-errors.txt");
  private static final String CREDIT =
      """
      The perceptron of NoteErrorScorer, written by `bench/run fit-note-errors`.
      Fitted on hums of MIR-QBSH (J.-S. Roger Jang) and IOACAS (Institute of Acoustics, Chinese Academy of Sciences).""";

  private FitNoteErrors() {}

  public static void run(BenchmarkIndexes catalogs) throws IOException {
    List<Shortlist> shortlists;
    try (SearchEngine searcher = SearchEngine.open(new FolderStore(catalogs.largeIndex()))) {
      shortlists =
          FittingQuery.all(catalogs.data()).parallelStream()
              .flatMap(query -> Shortlist.of(query, searcher).stream())
              .filter(shortlist -> Math.abs(shortlist.lead()) < MAX_LEAD)
              .toList();
    }
    AdamTrainer trainer = new AdamTrainer(NoteErrorScorer.FEATURES, 16, 8, 1);
    trainer.fit(shortlists, STEPS, BATCH_SIZE);
    trainer.write(WEIGHTS, CREDIT);
  }
}
