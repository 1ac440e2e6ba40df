package org.earworm.searcher.candidate;

import java.util.ArrayList;
import java.util.Comparator;
import org.earworm.indexer.gram.Gram;
import java.util.List;

/**
 * A query in the symbols of one kind of gram. People sing between the semitones and off the beat,
 * so each step has several readings.
 */
public record Spelling(Gram kind, List<List<Reading>> steps) {
  /** Each gram of a query is looked up in this many of its likeliest readings. */
  private static final int READINGS_PER_GRAM = 32;

  /** One or more symbols, and how likely it is that the song has them. */
  public record Reading(String symbols, double probability) {}

  /** The readings of each gram. A query shorter than a gram has none. */
  List<List<Reading>> grams() {
    List<List<Reading>> grams = new ArrayList<>();
    for (int first = 0; first + kind.length() <= steps.size(); first++) {
      List<Reading> readings = List.of(new Reading("", 1));
      for (List<Reading> step : steps.subList(first, first + kind.length())) {
        readings = likeliestPairs(readings, step);
      }
      grams.add(readings);
    }
    return grams;
  }

  private static List<Reading> likeliestPairs(List<Reading> heads, List<Reading> tails) {
    List<Reading> pairs = new ArrayList<>();
    for (Reading head : heads) {
      for (Reading tail : tails) {
        pairs.add(new Reading(head.symbols() + tail.symbols(), head.probability() * tail.probability()));
      }
    }
    pairs.sort(Comparator.comparingDouble(reading -> -reading.probability()));
    return pairs.subList(0, Math.min(READINGS_PER_GRAM, pairs.size()));
  }
}
