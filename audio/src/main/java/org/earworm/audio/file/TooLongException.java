package org.earworm.audio.file;

import org.earworm.melody.BadInputException;

/** A recording is past a limit on its length. */
public final class TooLongException extends BadInputException {
  private static final long serialVersionUID = 1;

  TooLongException(int maxSeconds) {
    super(
        "The recording is longer than "
            + (maxSeconds % 60 == 0 && maxSeconds > 60
                ? maxSeconds / 60 + " minutes"
                : maxSeconds + " seconds")
            + ". Cut it down to the tune.");
  }
}
