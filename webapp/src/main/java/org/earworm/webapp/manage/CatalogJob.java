package org.earworm.webapp.manage;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.json.ApiJson;

/** The progress and result of one change to the catalog. Thread-safe. */
final class CatalogJob implements Indexer.Progress {
  /** The work that a job runs. */
  interface JobTask {
    JobResult run(Indexer.Progress progress) throws IOException;
  }

  /** The numbers of songs that a job changed, with the files that it rejected and its warnings. */
  record JobResult(
      int added, int updated, int removed, List<Indexer.Skipped> rejected, List<String> warnings) {
    static final JobResult EMPTY = new JobResult(0, 0, 0, List.of(), List.of());
  }

  final String id = UUID.randomUUID().toString();
  private String state = "waiting";
  private int filesDone;
  private int files;
  private int songsRead;
  private JobResult result = JobResult.EMPTY;
  private String error = "";

  @Override
  public synchronized void update(int done, int total) {
    state = "running";
    filesDone = done;
    files = total;
  }

  @Override
  public synchronized void songsRead(int songs) {
    state = "running";
    songsRead = songs;
  }

  synchronized void finish(JobResult result) {
    state = "done";
    this.result = result;
    songsRead = result.added() + result.updated();
  }

  synchronized void fail(String cause) {
    state = "failed";
    error = cause;
  }

  synchronized JsonObject json() {
    JsonObject job = new JsonObject();
    job.addProperty("id", id);
    job.addProperty("state", state);
    job.addProperty("filesDone", filesDone);
    job.addProperty("files", files);
    job.addProperty("songsRead", songsRead);
    job.addProperty("added", result.added());
    job.addProperty("updated", result.updated());
    job.addProperty("removed", result.removed());
    job.add(
        "refused",
        ApiJson.array(
            result.rejected(),
            skipped -> ApiJson.rejection("file", skipped.file(), skipped.cause())));
    job.add("warnings", ApiJson.array(result.warnings(), JsonPrimitive::new));
    if (!error.isEmpty()) {
      job.addProperty("error", error);
    }
    return job;
  }
}
