package org.earworm.melody;

/**
 * An input that Earworm cannot use. The message is one line for the person who gave it: what is
 * wrong, and what to do.
 */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
