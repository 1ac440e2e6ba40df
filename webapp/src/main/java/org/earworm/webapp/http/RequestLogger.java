package org.earworm.webapp.http;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.RequestLog;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.NanoTime;

/**
 * Writes a line for each request: its time, client, method, path, status and duration. Headers,
 * query strings and bodies are left out, since they hold tokens, passwords and what people look
 * for.
 *
 * @param adminToken is hidden even in a path, where someone may have pasted it
 */
public record RequestLogger(Consumer<String> out, boolean behindProxy, String adminToken)
    implements RequestLog {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  /** As long as an account's token, and longer than any identifier in a path. */
  private static final Pattern TOKEN_LIKE = Pattern.compile("[\\w-]{40,}");

  private static final int MAX_TARGET_LENGTH = 200;

  @Override
  public void log(Request request, Response response) {
    String path = Objects.requireNonNullElse(request.getHttpURI().getDecodedPath(), "-");
    boolean isMonitoring = path.endsWith("/healthz") || path.endsWith("/metrics");
    if (isMonitoring && response.getStatus() == 200) {
      return;
    }
    out.accept(
        String.format(
            Locale.ROOT,
            "%s  %s  %s  %d  %d ms",
            TIME.format(LocalDateTime.now(ZoneId.systemDefault())),
            client(request),
            printable(request.getMethod() + " " + path),
            response.getStatus(),
            NanoTime.millisSince(request.getBeginNanoTime())));
  }

  private String client(Request request) {
    try {
      return RouteRequest.clientOf(request, behindProxy).getHostAddress();
    } catch (HttpProblem malformedHeader) {
      return "-";
    }
  }

  private String printable(String target) {
    String shown = adminToken.isEmpty() ? target : target.replace(adminToken, "[hidden]");
    shown =
        TOKEN_LIKE.matcher(shown).replaceAll("[hidden]").replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
    return shown.length() > MAX_TARGET_LENGTH
        ? shown.substring(0, MAX_TARGET_LENGTH) + "..."
        : shown;
  }
}
