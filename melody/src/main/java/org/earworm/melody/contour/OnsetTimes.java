package org.earworm.melody.contour;

/** When the notes of a performed query may start. */
public interface OnsetTimes {
  /** Returns the time of an onset, or of the query's end for the index past the last. */
  double onsetSeconds(int onset);

  /** Returns whether so long a pause comes before the next onset that it may not be the song's. */
  boolean isFollowedByLongPause(int onset);
}
