package org.earworm.files;

import java.io.IOException;

/** An I/O failure whose message is already one complete line for the user. */
public abstract class ExplainedIOException extends IOException {
  private static final long serialVersionUID = 1;

  protected ExplainedIOException(String message) {
    super(message);
  }
}
