package org.earworm.webapp.manage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.earworm.index.manifest.FileLocation;
import org.earworm.indexer.Indexer;
import org.earworm.webapp.http.HttpProblem;
import org.jspecify.annotations.Nullable;

/**
 * Batches uploads. Those that arrive while a job is waiting join that job, so many files need few
 * commits.
 */
final class UploadQueue {
  private final CatalogEditor editor;
  private final JobQueue jobs;
  private @Nullable UploadBatch last;

  UploadQueue(CatalogEditor editor, JobQueue jobs) {
    this.editor = editor;
    this.jobs = jobs;
  }

  /**
   * Returns the job that will index an upload. If the job queue is full, deletes the upload and
   * throws.
   */
  synchronized CatalogJob add(Path upload) throws IOException {
    if (last == null || last.sealed) {
      try {
        last = new UploadBatch();
      } catch (HttpProblem busy) {
        Files.delete(upload);
        throw busy;
      }
    }
    last.waiting.add(upload);
    return last.job;
  }

  private final class UploadBatch {
    final Queue<Path> waiting = new ArrayDeque<>();
    final List<FileLocation> stored = new ArrayList<>();
    boolean sealed;
    final CatalogJob job = jobs.submit(this::run);

    /** Indexes the batch. It is retried while another process holds the index lock. */
    private CatalogJob.JobResult run(Indexer.Progress progress) throws IOException {
      synchronized (UploadQueue.this) {
        sealed = true;
      }
      while (!waiting.isEmpty()) {
        stored.add(FileLocation.of(editor.uploads().moveIn(waiting.remove())));
      }
      return editor.indexUploads(stored, progress);
    }
  }
}
