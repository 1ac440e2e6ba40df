package org.earworm.android.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.HttpsURLConnection;
import org.json.JSONException;
import org.json.JSONObject;
import org.jspecify.annotations.Nullable;

/** One request to a server, which another thread may abort. Redirects are not followed. */
public final class HttpCall {
  private static final int CONNECT_TIMEOUT_MILLIS = 4_000;
  private static final int READ_TIMEOUT_MILLIS = 20_000;
  private static final int MAX_PROBLEM_BYTES = 1 << 16;

  /** Closing a socket may block, so it is never done on the caller's thread. */
  private static final ScheduledExecutorService CLOSER =
      Executors.newSingleThreadScheduledExecutor();

  /** An error response from an Earworm server. The message is the server's problem detail. */
  public static final class ServerErrorException extends IOException {
    private static final long serialVersionUID = 1;

    private final int status;

    private ServerErrorException(int status, String detail) {
      super(detail);
      this.status = status;
    }

    public int status() {
      return status;
    }
  }

  private volatile @Nullable HttpURLConnection connection;
  private volatile boolean aborted;

  /** Makes the request fail with an {@link IOException}, even if it has not started yet. */
  public void abort() {
    aborted = true;
    CLOSER.execute(() -> Optional.ofNullable(connection).ifPresent(HttpURLConnection::disconnect));
  }

  /**
   * Sends a request and returns the response body.
   *
   * @param timeout applies to the whole exchange, because socket writes have no timeout of their
   *     own
   */
  byte[] send(ServerUrl server, ApiRequest request, int maxBytes, Duration timeout)
      throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) URI.create(server.url() + request.path()).toURL().openConnection();
    if (!server.keyHash().isEmpty()) {
      new PinnedKey(server.keyHash()).applyTo((HttpsURLConnection) http);
    }
    connection = http;
    Future<?> watchdog = CLOSER.schedule(this::abort, timeout.toMillis(), TimeUnit.MILLISECONDS);
    try {
      http.setConnectTimeout(CONNECT_TIMEOUT_MILLIS);
      http.setReadTimeout(READ_TIMEOUT_MILLIS);
      http.setInstanceFollowRedirects(false);
      throwIfAborted();
      http.setRequestMethod(request.method());
      if (!request.token().isEmpty()) {
        http.setRequestProperty("Authorization", "Bearer " + request.token());
      }
      if (request.body().length > 0) {
        writeBody(http, request);
      }
      if (http.getResponseCode() != HttpURLConnection.HTTP_OK
          && http.getResponseCode() != HttpURLConnection.HTTP_CREATED) {
        throw failure(http, request);
      }
      return read(http.getInputStream(), maxBytes);
    } finally {
      watchdog.cancel(false);
      http.disconnect();
    }
  }

  private static void writeBody(HttpURLConnection http, ApiRequest request) throws IOException {
    http.setDoOutput(true);
    http.setRequestProperty("Content-Type", "application/octet-stream");
    http.setFixedLengthStreamingMode(request.body().length);
    try (OutputStream out = http.getOutputStream()) {
      out.write(request.body());
    }
  }

  private IOException failure(HttpURLConnection http, ApiRequest request) throws IOException {
    InputStream problem = http.getErrorStream();
    if (problem == null || !"application/problem+json".equals(http.getContentType())) {
      // Some Java versions drop the body of a 401 response to a POST.
      return http.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED
              && !request.token().isEmpty()
          ? new ServerErrorException(HttpURLConnection.HTTP_UNAUTHORIZED, "")
          : new IOException("HTTP " + http.getResponseCode());
    }
    try {
      String text = new String(read(problem, MAX_PROBLEM_BYTES), UTF_8);
      return new ServerErrorException(
          http.getResponseCode(), new JSONObject(text).getString("detail"));
    } catch (JSONException e) {
      return new IOException(e);
    }
  }

  private byte[] read(InputStream in, int maxBytes) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 14];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      throwIfAborted();
      if (body.size() + count > maxBytes) {
        throw new IOException("the answer is over " + maxBytes + " bytes long");
      }
      body.write(buffer, 0, count);
    }
    return body.toByteArray();
  }

  private void throwIfAborted() throws IOException {
    if (aborted) {
      throw new IOException("aborted");
    }
  }
}
