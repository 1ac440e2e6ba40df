package org.earworm.index.store;

import org.earworm.files.ExplainedIOException;

/** An index on other machines could not be reached, or gave only a part of an answer. */
public abstract class IndexUnavailableException extends ExplainedIOException {
  private static final long serialVersionUID = 1;

  protected IndexUnavailableException(String message) {
    super(message);
  }
}
