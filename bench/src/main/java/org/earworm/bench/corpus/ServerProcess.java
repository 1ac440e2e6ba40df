package org.earworm.bench.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.earworm.audio.Recording;
import org.earworm.bench.sound.ExternalPrograms;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code earworm serve} on loopback through the launcher, with default settings apart from the
 * given options.
 */
public final class ServerProcess implements AutoCloseable {
  public static final String ADMIN_TOKEN = UUID.randomUUID().toString();

  private final Process process;
  private final URI address;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public ServerProcess(Path index, String... options) throws IOException {
    this(Path.of("./earworm"), index, options);
  }

  /** Starts the server of the build that has this launcher. */
  public ServerProcess(Path launcher, Path index, String... options) throws IOException {
    this(launcher, index, Map.of(), options);
  }

  /** Starts a server with more environment variables. */
  public ServerProcess(Path launcher, Path index, Map<String, String> variables, String... options)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            launcher.toString(), "serve", "--port", "0", "--index", index.toString());
    builder.command().addAll(List.of(options));
    builder.environment().put("EARWORM_ADMIN_TOKEN", ADMIN_TOKEN);
    builder.environment().putAll(variables);
    process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String line =
        Objects.requireNonNull(process.inputReader(UTF_8).readLine(), "the server did not start");
    address = URI.create(line.substring(line.indexOf("http")));
  }

  public URI address() {
    return address;
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  /** Posts a search and returns the HTTP status, or zero if there was no response. */
  public int search(byte[] recording) {
    return send("POST", "search", "", recording).map(HttpResponse::statusCode).orElse(0);
  }

  /**
   * Sends an API request and returns the response, or empty if there was none. The token may be
   * empty.
   */
  public Optional<HttpResponse<byte[]>> send(
      String method, String path, String token, byte[] body) {
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve("api/v1/" + path))
            .timeout(Duration.ofMinutes(1))
            .header("Authorization", "Bearer " + token)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    return client
        .sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
        .thenApply(Optional::of)
        .exceptionally(failure -> Optional.empty())
        .join();
  }

  /** Kills the server as {@code kill -9} does, and waits for it to exit. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /**
   * Streams a recording to the live search in blocks of 0.1 s, and returns the final or error
   * message.
   */
  public JsonObject searchLive(Recording recording) {
    CompletableFuture<JsonObject> finalMessage = new CompletableFuture<>();
    WebSocket socket =
        client
            .newWebSocketBuilder()
            .buildAsync(
                URI.create(
                    address.toString().replace("http", "ws")
                        + "api/v1/live?rate="
                        + recording.sampleRate()),
                new FinalMessageListener(finalMessage))
            .join();
    float[] samples = recording.samples();
    int blockSamples = recording.sampleRate() / 10;
    for (int from = 0; from < samples.length && !finalMessage.isDone(); from += blockSamples) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Short.BYTES * blockSamples).order(ByteOrder.LITTLE_ENDIAN);
      IntStream.range(from, Math.min(samples.length, from + blockSamples))
          .forEach(i -> bytes.putShort((short) (samples[i] * Short.MAX_VALUE)));
      // The JDK's client scrambles a buffer that is not big-endian.
      socket
          .sendBinary(bytes.flip().order(ByteOrder.BIG_ENDIAN), true)
          .exceptionally(closed -> socket)
          .join();
    }
    socket.sendText("end", true).exceptionally(closed -> socket).join();
    return finalMessage.orTimeout(1, TimeUnit.MINUTES).join();
  }

  private static final class FinalMessageListener implements WebSocket.Listener {
    private final CompletableFuture<JsonObject> finalMessage;
    private final StringBuilder text = new StringBuilder();

    FinalMessageListener(CompletableFuture<JsonObject> finalMessage) {
      this.finalMessage = finalMessage;
    }

    @Override
    public @Nullable CompletionStage<?> onText(
        WebSocket socket, CharSequence fragment, boolean isLastFragment) {
      text.append(fragment);
      if (isLastFragment) {
        JsonObject message = JsonParser.parseString(text.toString()).getAsJsonObject();
        text.setLength(0);
        if (message.get("type").getAsString().matches("final|error")) {
          finalMessage.complete(message);
        }
      }
      socket.request(1);
      return null;
    }
  }

  /** Returns the sum of the metrics whose lines start with the prefix. */
  public double sumMetrics(String prefix) {
    return sumMetrics(line -> line.startsWith(prefix));
  }

  private double sumMetrics(Predicate<String> lines) {
    return client
        .sendAsync(
            HttpRequest.newBuilder(address.resolve("metrics")).build(),
            HttpResponse.BodyHandlers.ofLines())
        .join()
        .body()
        .filter(lines)
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  /** Returns how many responses have had a status of 500 or above. */
  public double serverErrors() {
    return sumMetrics(
        line -> line.startsWith("earworm_request_seconds_count") && line.contains("status=\"5"));
  }

  /** Forces a full garbage collection and returns the server's live heap size in megabytes. */
  public double liveHeapMegabytes() throws IOException {
    ExternalPrograms.run(
        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
        String.valueOf(process.pid()),
        "GC.run");
    return sumMetrics("jvm_memory_pool_collection_used_bytes") / 0x1p20;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
