package org.earworm.searcher.candidate;

/** Sums of votes, in which each place of the query counts once, by its likeliest gram that fits. */
final class Pools {
  /** A pool is one int: the sum in the high bits, and the last place that voted in these. */
  private static final int PLACE_BITS = 10;

  private static final int PLACE_MASK = (1 << PLACE_BITS) - 1;
  private static final float UNITS_PER_VOTE = 64;

  private final int[] pools;

  Pools(int count) {
    pools = new int[count];
  }

  /** A vote from a place, ready to be cast. Places must vote in order. */
  static int ballot(int place, double votes) {
    return ((int) (votes * UNITS_PER_VOTE) << PLACE_BITS) | (place + 1);
  }

  void cast(int pool, int ballot) {
    int held = pools[pool];
    if ((held & PLACE_MASK) != (ballot & PLACE_MASK)) {
      pools[pool] = (held & ~PLACE_MASK) + ballot;
    }
  }

  /** The most votes in any pool of {@code [from, to)}. */
  float most(int from, int to) {
    int most = 0;
    for (int pool = from; pool < to; pool++) {
      most = Math.max(most, pools[pool]);
    }
    return (most >> PLACE_BITS) / UNITS_PER_VOTE;
  }
}
