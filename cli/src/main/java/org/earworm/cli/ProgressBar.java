package org.earworm.cli;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.earworm.indexer.Indexer;

/** Shows how far indexing has come, once it has run for a while. A log gets a line a tenth. */
final class ProgressBar implements Indexer.Progress, AutoCloseable {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int WIDTH = 30;

  /** The bar is redrawn at most this often. */
  private static final int STEPS = 1000;

  private final Terminal terminal;
  private final LongSupplier clockNanos;
  private final long startNanos;
  private int tenthsShown;
  private boolean drawn;

  ProgressBar(Terminal terminal, LongSupplier clockNanos) {
    this.terminal = terminal;
    this.clockNanos = clockNanos;
    startNanos = clockNanos.getAsLong();
  }

  @Override
  public void update(int filesDone, int files) {
    if (clockNanos.getAsLong() - startNanos < QUIET_NANOS
        || (filesDone % (1 + files / STEPS) != 0 && filesDone < files)) {
      return;
    }
    int filled = (int) ((long) WIDTH * filesDone / files);
    String bar =
        String.format(
            Locale.ROOT,
            "[%s%s] %,d of %,d files",
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            filesDone,
            files);
    int tenths = 10 * filled / WIDTH;
    if (terminal.live()) {
      terminal.err().print("\r" + bar);
      terminal.err().flush();
      drawn = true;
    } else if (tenths > tenthsShown) {
      terminal.tell(bar);
      tenthsShown = tenths;
    }
  }

  @Override
  public void close() {
    if (drawn) {
      terminal.err().println();
    }
  }
}
