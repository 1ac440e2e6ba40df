package org.earworm.webapp.manage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.earworm.indexer.Indexer;
import org.earworm.indexer.file.Location;
import org.earworm.webapp.http.Problem;
import org.jspecify.annotations.Nullable;

/** Takes in uploads. Those that come while a job waits join it, so many files need few commits. */
final class UploadQueue {
  private final Curator curator;
  private final Jobs jobs;
  private @Nullable Batch last;

  UploadQueue(Curator curator, Jobs jobs) {
    this.curator = curator;
    this.jobs = jobs;
  }

  /** The job that will index an upload. If there is no room for one, the upload is deleted. */
  synchronized Job add(Path upload) throws IOException {
    if (last == null || last.sealed) {
      try {
        last = new Batch();
      } catch (Problem busy) {
        Files.delete(upload);
        throw busy;
      }
    }
    last.waiting.add(upload);
    return last.job;
  }

  private final class Batch {
    final Queue<Path> waiting = new ArrayDeque<>();
    final List<Location> kept = new ArrayList<>();
    boolean sealed;
    final Job job = jobs.submit(this::run);

    /** This runs again for as long as another process is writing. */
    private Job.Outcome run(Indexer.Progress progress) throws IOException {
      synchronized (UploadQueue.this) {
        sealed = true;
      }
      while (!waiting.isEmpty()) {
        kept.add(Location.of(curator.uploads().keep(waiting.remove())));
      }
      return curator.takeIn(kept, progress);
    }
  }
}
