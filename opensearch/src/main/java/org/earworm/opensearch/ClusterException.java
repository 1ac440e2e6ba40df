package org.earworm.opensearch;

import org.earworm.index.store.IndexUnavailableException;

/**
 * Signals that OpenSearch was unreachable, or that a request failed wholly or in part. The message
 * is one line.
 */
final class ClusterException extends IndexUnavailableException {
  private static final long serialVersionUID = 1;

  private final int status;

  public ClusterException(String message) {
    this(message, 0);
  }

  public ClusterException(String message, int status) {
    super(message);
    this.status = status;
  }

  /** Returns the HTTP status of a rejected request, or zero for any other failure. */
  public int status() {
    return status;
  }
}
