package org.earworm.searcher.candidate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.earworm.indexer.gram.Gram;
import org.earworm.searcher.candidate.Lattice.Stretch;

/**
 * Finds the grams that a query's song is likely to hold. From each onset it follows every way to
 * cut the query into notes, and every guess at each step, for as long as the path is probable. By
 * Bayes's rule, a path's probability is its gram's share of {@link Habits} times a ratio, which is
 * how much likelier the query makes that gram than chance does.
 */
final class Speller {
  /** Less probable paths are dropped, which bounds the time. */
  private static final double MIN_PROBABILITY = 0.0005;

  /** A gram whose ratio is below this is worth little, for the query may be wrong there. */
  private static final double TELLING_RATIO = 4.5;

  /** Grams that are worth less are the common ones, and would take most of the time. */
  private static final double MIN_WORTH = 1;

  /** Tells what the song may have at a step between two notes. */
  interface Guesser {
    List<Guess> guess(Stretch from, Stretch to, double owedSemitones);
  }

  private final Gram kind;
  private final Lattice lattice;
  private final Guesser guesser;
  private final Habits habits;
  private final char[] gram;

  /** The ratio of each gram at the place in hand, summed over its paths. */
  private final Map<String, Double> ratios = new HashMap<>();

  private Speller(Gram kind, Lattice lattice, Guesser guesser) {
    this.kind = kind;
    this.lattice = lattice;
    this.guesser = guesser;
    habits = Habits.of(kind);
    gram = new char[kind.length()];
  }

  static List<Vote> votes(Gram kind, Lattice lattice, Guesser guesser) {
    return new Speller(kind, lattice, guesser).votes();
  }

  private List<Vote> votes() {
    List<Vote> votes = new ArrayList<>();
    double notesSoFar = 0;
    int place = 0;
    for (int onset = 0; onset < lattice.onsets().size(); onset++) {
      double starts = lattice.onsets().get(onset);
      notesSoFar += starts;
      if (Math.round(notesSoFar - 1) > place) {
        close(place++, votes);
      }
      for (Stretch first : lattice.notes().get(onset)) {
        follow(first, 0, 0, starts * first.probability(), starts * first.probability());
      }
    }
    close(place, votes);
    return votes;
  }

  private void close(int place, List<Vote> votes) {
    ratios.forEach(
        (symbols, ratio) -> {
          double worth = Math.log1p(ratio / TELLING_RATIO);
          if (worth >= MIN_WORTH) {
            votes.add(new Vote(kind, symbols, place, worth));
          }
        });
    ratios.clear();
  }

  private void follow(Stretch note, int steps, double owed, double probability, double ratio) {
    if (steps == gram.length) {
      ratios.merge(new String(gram), ratio, Double::sum);
      return;
    }
    char before = steps == 0 ? Habits.NONE : gram[steps - 1];
    for (Stretch next : lattice.after(note)) {
      if (probability * next.probability() < MIN_PROBABILITY) {
        continue;
      }
      List<Guess> guesses = guesser.guess(note, next, owed);
      double evidence = 0;
      for (Guess guess : guesses) {
        evidence += guess.likelihood() * habits.probability(before, guess.symbol());
      }
      for (Guess guess : guesses) {
        double gain = next.probability() * guess.likelihood() / evidence;
        double further = probability * gain * habits.probability(before, guess.symbol());
        if (further >= MIN_PROBABILITY) {
          gram[steps] = guess.symbol();
          follow(next, steps + 1, guess.owedSemitones(), further, ratio * gain);
        }
      }
    }
  }
}
