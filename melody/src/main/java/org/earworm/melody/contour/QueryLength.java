package org.earworm.melody.contour;

/** The least that a query must hold. */
public final class QueryLength {
  public static final int MIN_NOTES = 5;

  private QueryLength() {}

  /** Returns the message for a query with fewer than {@link #MIN_NOTES}. */
  public static String tooFewNotes(int notes, String advice) {
    return "A search needs at least " + MIN_NOTES + " notes, and this has " + notes + ". " + advice;
  }
}
