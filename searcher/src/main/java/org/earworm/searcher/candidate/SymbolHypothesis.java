package org.earworm.searcher.candidate;

import java.util.List;
import org.earworm.index.ngram.NGramType;

/**
 * A symbol that the song may have at one step of the query.
 *
 * @param likelihood the likelihood of the query's step if the song has this symbol, on any scale
 * @param carrySemitones how sharp the later query note is under this hypothesis; it is added to the
 *     next interval to compensate
 */
record SymbolHypothesis(char symbol, double likelihood, double carrySemitones) {
  /** Returns every symbol with equal likelihood, for a step about which nothing is known. */
  static List<SymbolHypothesis> anyOf(NGramType type) {
    return type.symbols()
        .chars()
        .mapToObj(symbol -> new SymbolHypothesis((char) symbol, 1, 0))
        .toList();
  }
}
