package org.earworm.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.earworm.bench.corpus.BenchmarkIndexes;
import org.earworm.bench.corpus.ChordCorpus;
import org.earworm.bench.corpus.Split;
import org.earworm.bench.fit.FitAlignment;
import org.earworm.bench.fit.FitBigramPrior;
import org.earworm.bench.fit.FitFrontEnd;
import org.earworm.bench.fit.FitHarmony;
import org.earworm.bench.fit.FitLabeller;
import org.earworm.bench.fit.FitMelodyModel;
import org.earworm.bench.fit.FitNoteErrors;
import org.earworm.bench.fit.FitOnsetModel;
import org.earworm.bench.fit.FitQueryErrorModel;
import org.earworm.bench.fit.FitRanker;
import org.earworm.bench.fit.FitWordTable;
import org.earworm.bench.fuzz.Fuzzing;
import org.earworm.bench.measure.AudioFormatFigures;
import org.earworm.bench.measure.BandFigures;
import org.earworm.bench.measure.ChangeFigures;
import org.earworm.bench.measure.ChordFigures;
import org.earworm.bench.measure.ConfidenceFigures;
import org.earworm.bench.measure.ContributionFigures;
import org.earworm.bench.measure.CrashFigures;
import org.earworm.bench.measure.EnsembleFigures;
import org.earworm.bench.measure.HumFigures;
import org.earworm.bench.measure.IndexingFigures;
import org.earworm.bench.measure.KernelFigures;
import org.earworm.bench.measure.LibraryFigures;
import org.earworm.bench.measure.LiveFigures;
import org.earworm.bench.measure.LoadFigures;
import org.earworm.bench.measure.MidiFigures;
import org.earworm.bench.measure.MillionFigures;
import org.earworm.bench.measure.MissPlots;
import org.earworm.bench.measure.MixFigures;
import org.earworm.bench.measure.OfflineFigures;
import org.earworm.bench.measure.PartFigures;
import org.earworm.bench.measure.PhoneFigures;
import org.earworm.bench.measure.PlayedFigures;
import org.earworm.bench.measure.ProblemFigures;
import org.earworm.bench.measure.ReaderFigures;
import org.earworm.bench.measure.ReferenceFigures;
import org.earworm.bench.measure.ReleaseFigures;
import org.earworm.bench.measure.RoomFigures;
import org.earworm.bench.measure.ScaleFigures;
import org.earworm.bench.measure.ScoreFigures;
import org.earworm.bench.measure.SingerFigures;
import org.earworm.bench.measure.SoakFigures;
import org.earworm.bench.measure.SongFigures;
import org.earworm.bench.measure.SpeedFigures;
import org.earworm.bench.measure.StarterFigures;
import org.earworm.bench.measure.SungFigures;
import org.earworm.bench.measure.TimingFigures;
import org.earworm.bench.measure.TitleFigures;
import org.earworm.bench.measure.TypedFigures;

/**
 * Runs the tasks of {@code bench/run}. The arguments are the data folder, a scratch folder and the
 * task names.
 */
public final class Bench {
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

  /** The accuracy tasks that are fast enough for CI. */
  private static final List<String> CORE =
      List.of("hums", "confidence-short", "rooms-short", "mixes");

  private static final List<String> ACCURACY =
      List.of(
          "core",
          "confidence",
          "missing",
          "sung",
          "parts",
          "scores",
          "starter",
          "singers",
          "tempo",
          "chords",
          "references",
          "problems",
          "phones",
          "candidates",
          "played",
          "ensembles",
          "records",
          "typed",
          "midi",
          "titles",
          "forms",
          "solos",
          "metre",
          "rhythm");

  private final BenchmarkIndexes catalogs;
  private final ExpectedFigures expected;

  private Bench(BenchmarkIndexes catalogs, ExpectedFigures expected) {
    this.catalogs = catalogs;
    this.expected = expected;
  }

  public static void main(String[] args) throws Exception {
    LUCENE_LOG.setLevel(Level.SEVERE);
    ExpectedFigures expected = ExpectedFigures.read();
    Bench bench = new Bench(new BenchmarkIndexes(Path.of(args[0]), Path.of(args[1])), expected);
    for (String task :
        args.length > 2
            ? List.of(args).subList(2, args.length)
            : List.of("accuracy", "speed", "indexing")) {
      bench.run(task);
    }
    System.exit(expected.allPassed() ? 0 : 1);
  }

  private void run(String task) throws Exception {
    switch (task) {
      case "accuracy", "core" -> {
        for (String subtask : task.equals("core") ? CORE : ACCURACY) {
          run(subtask);
        }
      }
      case "hums" -> expected.check(task, HumFigures.ranks(catalogs));
      case "confidence" -> expected.check(task, ConfidenceFigures.all(catalogs));
      case "confidence-short" -> expected.check(task, ConfidenceFigures.sample(catalogs));
      case "missing" -> expected.check(task, HumFigures.missing(catalogs));
      case "rooms" -> expected.check(task, RoomFigures.all(catalogs));
      case "rooms-short" -> expected.check(task, RoomFigures.sample(catalogs));
      case "phones" -> expected.check(task, PhoneFigures.measure(catalogs));
      case "problems" -> expected.check(task, ProblemFigures.measure(catalogs));
      case "candidates" -> expected.check(task, HumFigures.candidates(catalogs));
      case "references" -> expected.check(task, ReferenceFigures.measure(catalogs));
      case "mixes" -> expected.check(task, MixFigures.karaoke(catalogs));
      case "ensembles" ->
          expected.check(task, EnsembleFigures.ofScores(catalogs, Set.of(Split.TEST)));
      case "records" ->
          expected.check(task, EnsembleFigures.ofRecords(catalogs, Set.of(Split.TEST)));
      case "songs" -> expected.check(task, SongFigures.measure(catalogs));
      case "library" -> expected.check(task, LibraryFigures.speed(catalogs));
      case "kills" -> expected.check(task, LibraryFigures.kills(catalogs));

      case "contributions" -> expected.check(task, ContributionFigures.measure(catalogs));
      case "chords" -> expected.check(task, ChordFigures.measure(ChordCorpus.all(catalogs.data())));
      case "fit-harmony" -> FitHarmony.run(catalogs.data());
      case "singers" -> expected.check(task, SingerFigures.measure(catalogs.data()));
      case "speech" -> expected.check(task, SingerFigures.speech(catalogs.data()));
      case "tempo" -> expected.check(task, BandFigures.tempo(catalogs.data()));
      case "band" -> expected.check(task, BandFigures.band(catalogs));
      case "solos" -> expected.check(task, MixFigures.solos(catalogs.data()));
      case "played" -> expected.check(task, PlayedFigures.measure(catalogs));
      case "sung" -> expected.check(task, SungFigures.measure(catalogs.data()));
      case "typed" -> expected.check(task, TypedFigures.measure(catalogs));
      case "speed" -> expected.check(task, SpeedFigures.measure(catalogs));
      case "release" -> expected.check(task, ReleaseFigures.measure(catalogs));
      case "release-million" -> expected.check(task, ReleaseFigures.million(catalogs));
      case "changes" -> expected.check(task, ChangeFigures.measure(catalogs));
      case "kernel" -> expected.check(task, KernelFigures.measure(catalogs));
      case "midi" -> expected.check(task, MidiFigures.measure(catalogs.data()));
      case "titles" -> expected.check(task, TitleFigures.measure(catalogs.data()));
      case "readers" -> expected.check(task, ReaderFigures.measure(catalogs.data()));
      case "fit-metre" -> FitOnsetModel.run(catalogs.data());
      case "metre" -> expected.check(task, TimingFigures.metre(catalogs));
      case "rhythm" -> expected.check(task, TimingFigures.rhythm(catalogs));
      case "fit-words" -> FitWordTable.run(catalogs.data());
      case "parts" -> expected.check(task, PartFigures.measure(catalogs.data()));
      case "scores" -> expected.check(task, ScoreFigures.measure(catalogs));
      case "forms" -> expected.check(task, AudioFormatFigures.measure(catalogs));
      case "starter" -> expected.check(task, StarterFigures.measure(catalogs));
      case "live" -> expected.check(task, LiveFigures.measure(catalogs));
      case "load" -> expected.check(task, LoadFigures.measure(catalogs));
      case "soak" -> expected.check(task, SoakFigures.measure(catalogs));
      case "crashes" -> expected.check(task, CrashFigures.measure(catalogs));
      case "indexing" -> expected.check(task, IndexingFigures.measure(catalogs));
      case "scale" -> expected.check(task, ScaleFigures.measure(catalogs));
      case "distraction" -> expected.check(task, ScaleFigures.distraction(catalogs));
      case "million" -> expected.check(task, MillionFigures.measure(catalogs));
      case "fit-query-errors" -> FitQueryErrorModel.run(catalogs);
      case "offline" -> expected.check(task, OfflineFigures.measure(catalogs));
      case "fuzz" -> expected.check(task, Fuzzing.run(catalogs.data()));
      case "fit-bigram-prior" -> FitBigramPrior.run(catalogs);
      case "fit-parts" -> FitMelodyModel.run(catalogs.data());
      case "plot-misses" -> MissPlots.write(catalogs, Path.of("bench/target/misses.html"));
      case "fit-labeller" -> FitLabeller.run(catalogs.data());
      case "fit-hearing" -> FitFrontEnd.solo(catalogs.data());
      case "fit-lead" -> FitFrontEnd.lead(catalogs.data());
      case "fit-ensemble" -> FitFrontEnd.ensemble(catalogs.data());
      case "fit-alignment" -> FitAlignment.fit(catalogs.data());
      case "validate-alignment" -> FitAlignment.validate(catalogs.data());

      case "fit-note-errors" -> FitNoteErrors.run(catalogs);
      case "fit-ranker" -> FitRanker.fitLines(catalogs);
      case "fit-roll-ranker" -> FitRanker.fitRolls(catalogs);
      case "ablate-ranker" -> FitRanker.ablate(catalogs);
      default -> {
        System.err.println("There is no task " + task + ". See docs/internals/benchmarks.md.");
        System.exit(2);
      }
    }
  }
}
