package org.earworm.webapp.search;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOSupplier;
import org.earworm.searcher.json.ApiJson;
import org.earworm.searcher.live.LiveSearch;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.guard.Permit;
import org.earworm.webapp.guard.PrivateLocations;
import org.earworm.webapp.http.HttpProblem;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;

/**
 * The WebSocket endpoint of a {@link LiveSearch}. Jetty reads the next message only after the
 * previous one has been handled, so a fast sender cannot fill a buffer.
 */
public final class LiveSocket implements Session.Listener.AutoDemanding {
  /** A stream is disconnected after this long, however little audio it has sent. */
  private static final int MAX_OPEN_SECONDS = 3 * LiveSearch.MAX_SECONDS;

  private final LiveMessages search;
  private final ConcurrencyLimiter limiter;
  private final PrivateLocations locations;
  private final Permit permit;
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private volatile @Nullable Session session;
  private boolean finished;

  LiveSocket(
      LiveMessages search, ConcurrencyLimiter limiter, PrivateLocations locations, Permit permit) {
    this.locations = locations;
    this.search = search;
    this.limiter = limiter;
    this.permit = permit;
    var unused =
        closed
            .completeOnTimeout(false, MAX_OPEN_SECONDS, TimeUnit.SECONDS)
            .thenAccept(this::cleanUp);
  }

  void release() {
    closed.complete(true);
  }

  private void cleanUp(boolean closedInTime) {
    permit.close();
    Session open = session;
    if (!closedInTime && open != null) {
      open.disconnect();
    }
  }

  @Override
  public void onWebSocketOpen(Session opened) {
    session = opened;
  }

  @Override
  public void onWebSocketBinary(ByteBuffer samples, Callback callback) {
    respond(() -> search.append(samples));
    callback.succeed();
  }

  @Override
  public void onWebSocketText(String text) {
    respond(
        () -> {
          if (!text.strip().equals("end")) {
            throw new HttpProblem(400, "Send samples as binary messages, and then the text: end");
          }
          return search.end();
        });
  }

  private void respond(IOSupplier<List<JsonObject>> task) {
    Session open = session;
    if (finished || open == null) {
      return;
    }
    List<JsonObject> messages;
    try {
      messages = limiter.run(task);
      finished = search.isFinished();
    } catch (IOException | RuntimeException e) {
      JsonObject error = new JsonObject();
      error.addProperty("type", "error");
      error.addProperty("detail", locations.problemForVisitor(e).getMessage());
      ApiJson.addProblemOf(error, e);
      messages = List.of(error);
      finished = true;
    }
    messages.forEach(message -> open.sendText(message.toString(), Callback.NOOP));
    if (finished) {
      open.close(StatusCode.NORMAL, "", Callback.NOOP);
    }
  }

  @Override
  public void onWebSocketClose(int status, @Nullable String reason, Callback callback) {
    release();
    callback.succeed();
  }

  /** Releases the permit without logging, since users often just close the page. */
  @Override
  public void onWebSocketError(Throwable cause) {
    release();
  }
}
