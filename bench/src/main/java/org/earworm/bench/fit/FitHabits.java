package org.earworm.bench.fit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.searcher.candidate.Habits;

/** Counts which symbols follow which in the folk tunes, and writes {@link Habits}'s table. */
public final class FitHabits {
  private static final Path TABLE =
      Path.of("searcher/src/main/resources/org/earworm/searcher/candidate/habits.tsv");

  private FitHabits() {}

  public static void run(Catalogs catalogs) throws IOException {
    Files.write(TABLE, Habits.count(catalogs.folkTunes()));
    System.out.println("Wrote " + TABLE);
  }
}
