package org.earworm.index.store;

import java.nio.file.Path;
import org.earworm.melody.BadInputException;

/** Another run is writing to the index. Trying again later may work. */
public final class IndexBusyException extends BadInputException {
  private static final long serialVersionUID = 1;

  /** Creates the exception for an index in OpenSearch. */
  public IndexBusyException(String address) {
    super("Another run is writing to " + address + ". Wait until it ends.");
  }

  public IndexBusyException(Path folder, Throwable cause) {
    super("Another run is writing to the index in " + folder + ". Wait until it ends.", cause);
  }
}
