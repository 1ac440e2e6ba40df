package org.earworm.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;

/** Standard output. If its reader goes away, as {@code head} does, the command ends quietly. */
final class StandardOutput extends FileOutputStream {
  /** What a shell reports for a program that a closed pipe has ended. */
  private static final int CLOSED_PIPE_CODE = 141;

  StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  @SuppressWarnings("SystemExitOutsideMain") // The JVM ignores the signal that would do this.
  public void write(byte[] bytes, int from, int count) throws IOException {
    try {
      super.write(bytes, from, count);
    } catch (IOException e) {
      if ("Broken pipe".equals(e.getMessage())) {
        System.exit(CLOSED_PIPE_CODE);
      }
      throw e;
    }
  }
}
