package org.earworm.webapp.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.util.IOFunction;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;

/** One request, as a route sees it. */
public final class RouteRequest {
  private static final String BEARER = "Bearer ";
  private static final int MAX_JSON_BYTES = 1 << 16;

  /** The most that is read and discarded of a rejected request's body. */
  private static final int MAX_DRAINED_BYTES = 128 << 20;

  /**
   * The slowest upload allowed after a grace period. A slower one only blocks a place in the queue.
   */
  private static final double MIN_BYTES_PER_SECOND = 20_000;

  private static final double GRACE_SECONDS = 10;

  private static final Pattern ADDRESS =
      Pattern.compile("([\\d.]+)(?::\\d+)?|\\[?([\\p{XDigit}:.]+)(?:\\](?::\\d+)?)?");

  private final boolean behindProxy;
  private final Request request;
  private final Response response;
  private final Callback callback;
  private final InputStream body;
  private boolean bodyStarted;
  private boolean bodyFailed;
  String pathParameter = "";
  boolean isFromAllowedSite;

  RouteRequest(Request request, Response response, Callback callback, boolean behindProxy) {
    this.behindProxy = behindProxy;
    this.request = request;
    this.response = response;
    this.callback = callback;
    body = Content.Source.asInputStream(request);
  }

  /** Returns the value of the route's path parameter. */
  public String pathParameter() {
    return pathParameter;
  }

  /** Returns a header's value, or "" if it is absent. */
  public String header(String header) {
    return Objects.requireNonNullElse(request.getHeaders().get(header), "");
  }

  /** Returns the bearer token from the {@code Authorization} header, or "" if there is none. */
  public String bearer() {
    String header = header("Authorization");
    return header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? header.substring(BEARER.length()).strip()
        : "";
  }

  /**
   * Returns the client's address. Behind a proxy this is the last entry of {@code X-Forwarded-For},
   * since a client can forge the earlier ones.
   */
  public InetAddress client() {
    return clientOf(request, behindProxy);
  }

  static InetAddress clientOf(Request request, boolean behindProxy) {
    List<String> hops =
        behindProxy ? request.getHeaders().getCSV("X-Forwarded-For", false) : List.of();
    if (hops.isEmpty()) {
      return ((InetSocketAddress) request.getConnectionMetaData().getRemoteSocketAddress())
          .getAddress();
    }
    Matcher address = ADDRESS.matcher(hops.get(hops.size() - 1));
    try {
      if (address.matches()) {
        // The brackets prevent a DNS lookup.
        return InetAddress.getByName(
            address.group(1) != null
                ? "[::ffff:" + address.group(1) + "]"
                : "[" + address.group(2) + "]");
      }
    } catch (UnknownHostException malformed) {
      // Rejected below.
    }
    throw new HttpProblem(400, "X-Forwarded-For does not end with an address.");
  }

  /**
   * Returns the hosts that the request is for. A proxy's header counts beside {@code Host} and
   * never instead of it, since a page that reaches the server directly can forge it.
   */
  List<String> hosts() {
    List<String> forwarded =
        behindProxy ? request.getHeaders().getCSV("X-Forwarded-Host", false) : List.of();
    return Stream.concat(Stream.of(header("Host")), forwarded.stream()).toList();
  }

  /** Returns a query parameter, unless it is missing or blank. */
  public Optional<String> parameter(String parameter) {
    List<String> values = values(parameter);
    if (values.size() > 1) {
      throw new HttpProblem(400, "Give " + parameter + " only once.");
    }
    return values.stream().filter(value -> !value.isBlank()).findFirst();
  }

  /** Returns the values of a query parameter that may be repeated, without blank ones. */
  public List<String> parameters(String parameter) {
    return values(parameter).stream().filter(value -> !value.isBlank()).toList();
  }

  private List<String> values(String parameter) {
    try {
      return Request.extractQueryParameters(request, UTF_8).getValuesOrEmpty(parameter);
    } catch (RuntimeException malformed) {
      throw new HttpProblem(400, "The address is not percent-encoded UTF-8.");
    }
  }

  public int number(String parameter, int defaultValue, int min, int max) {
    String text = parameter(parameter).orElse(String.valueOf(defaultValue));
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min || Integer.parseInt(text) > max) {
      throw new HttpProblem(
          400, parameter + " must be a whole number from " + min + " to " + max + ".");
    }
    return Integer.parseInt(text);
  }

  public OptionalDouble decimal(String parameter) {
    Optional<String> text = parameter(parameter);
    if (!text.orElse("0").matches("-?(\\d{1,9}(\\.\\d{0,20})?|\\.\\d{1,20})")) {
      throw new HttpProblem(400, parameter + " must be a number, such as 0.5.");
    }
    return text.stream().mapToDouble(Double::parseDouble).findFirst();
  }

  public boolean flag(String parameter) {
    String text = parameter(parameter).orElse("false");
    if (!text.matches("true|false")) {
      throw new HttpProblem(400, parameter + " must be true or false.");
    }
    return text.equals("true");
  }

  /**
   * Rejects a cross-origin browser request. Other clients send no {@code Origin} header, and pass.
   */
  public void requireSameOrigin() {
    String origin = header("Origin");
    String host =
        behindProxy && !header("X-Forwarded-Host").isEmpty()
            ? header("X-Forwarded-Host")
            : header("Host");
    if (!origin.isEmpty() && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
      throw new HttpProblem(403, "Pages of other sites may not use this route.");
    }
  }

  /** Like {@link #requireSameOrigin}, but lets in the sites that may embed the search. */
  public void requireAllowedOrigin() {
    if (!isFromAllowedSite) {
      requireSameOrigin();
    }
  }

  /** Writes the body to a file. */
  public void saveBody(Path file, int maxMegabytes) throws IOException {
    if (header("Content-Type").startsWith("multipart/")) {
      throw new HttpProblem(
          415, "Send the file itself as the body, not a form. With curl: --data-binary @FILE");
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      copyBody(out, (long) maxMegabytes << 20, maxMegabytes + " MB");
    }
  }

  /**
   * Saves the body to a private temporary file and applies a task to it. The file is deleted before
   * the response is sent.
   */
  public <T> T withBody(int maxMegabytes, IOFunction<Path, T> task) throws IOException {
    Path file = TemporaryFiles.forQuery();
    try {
      DiskProblems.writingTo(file, () -> saveBody(file, maxMegabytes));
      return task.apply(file);
    } finally {
      Files.deleteIfExists(file);
    }
  }

  public JsonObject jsonBody() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    copyBody(bytes, MAX_JSON_BYTES, "64 KB");
    try {
      return JsonParser.parseString(bytes.toString(UTF_8)).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      throw new HttpProblem(400, "The body must be a JSON object.");
    }
  }

  private void copyBody(OutputStream out, long maxBytes, String limit) throws IOException {
    byte[] block = new byte[1 << 14];
    long start = System.nanoTime();
    long size = 0;
    for (int read = 0; read >= 0; read = read(block)) {
      size += read;
      if ((System.nanoTime() - start) / 1e9 > GRACE_SECONDS + size / MIN_BYTES_PER_SECOND) {
        bodyFailed = true;
        throw new HttpProblem(408, "The file came too slowly. Send it again.");
      } else if (Math.max(size, request.getLength()) > maxBytes) {
        throw new HttpProblem(
            413, "The file is larger than " + limit + ", which is this server's limit.");
      }
      out.write(block, 0, read);
    }
  }

  private int read(byte[] block) {
    try {
      bodyStarted = true;
      return body.read(block);
    } catch (IOException | RuntimeException e) {
      bodyFailed = true;
      throw new HttpProblem(400, "The body stopped short. Send it again.");
    }
  }

  /**
   * Discards the rest of the body. Most clients send all of it before reading the response, and
   * would report an early rejection as a broken connection.
   */
  void drain() {
    if (!bodyFailed && (bodyStarted || header("Expect").isEmpty())) {
      try {
        copyBody(OutputStream.nullOutputStream(), MAX_DRAINED_BYTES, "");
      } catch (IOException | HttpProblem undrained) {
        // The response is still sent, and the connection is then closed.
      }
    }
  }

  /**
   * Upgrades the connection to a WebSocket with this listener. Returns false if the request did not
   * ask for one.
   */
  public boolean upgrade(Session.Listener listener) {
    ServerWebSocketContainer sockets = ServerWebSocketContainer.get(request.getContext());
    return sockets.upgrade(
        (unusedRequest, unusedResponse, unusedCallback) -> listener, request, response, callback);
  }
}
