package org.earworm.webapp.http;

import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.earworm.audio.extract.UnusableRecordingException;
import org.earworm.audio.file.TooLongException;
import org.earworm.files.FileErrors;
import org.earworm.index.lucene.DamagedIndexException;
import org.earworm.index.store.IndexUnavailableException;
import org.earworm.melody.BadInputException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Dispatches each request to its route through the guard, and turns every failure into an {@link
 * HttpProblem} response.
 */
public final class Router extends Handler.Abstract {
  private static final Logger LOG = Logger.getLogger(Router.class.getName());

  /** Wraps every route's handler, to enforce access and limits. */
  public interface RouteGuard {
    RouteResponse handle(Route route, RouteRequest request) throws IOException;
  }

  /** Receives the route, status and duration of each response. */
  public interface ResponseObserver {
    void observe(String route, int status, double seconds);
  }

  private final List<Route> routes;
  private final RouteGuard guard;
  private final ResponseObserver observer;
  private final boolean behindProxy;
  private final Embedding embedding;
  private final HostNames hostNames;

  public Router(
      List<Route> routes,
      RouteGuard guard,
      ResponseObserver observer,
      boolean behindProxy,
      Embedding embedding,
      HostNames hostNames) {
    this.hostNames = hostNames;
    this.embedding = embedding;
    this.behindProxy = behindProxy;
    this.routes = routes;
    this.guard = guard;
    this.observer = observer;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    long start = System.nanoTime();
    String path = embedding.localPath(Request.getPathInContext(request));
    List<Route> matching = routes.stream().filter(route -> route.match(path).isPresent()).toList();
    RouteRequest routeRequest = new RouteRequest(request, response, callback, behindProxy);
    routeRequest.isFromAllowedSite = embedding.allows(routeRequest.header("Origin"), path);
    RouteResponse routeResponse;
    try {
      hostNames.check(routeRequest);
      routeResponse = respond(matching, path, request.getMethod(), routeRequest);
    } catch (IOException | RuntimeException e) {
      routeResponse = problem(e).toResponse();
    }
    observer.observe(
        matching.isEmpty() ? "other" : matching.get(0).path(),
        routeResponse.status(),
        (System.nanoTime() - start) / 1e9);
    if (!routeResponse.equals(RouteResponse.UPGRADED)) {
      routeRequest.drain();
      forOtherSites(routeResponse, routeRequest).send(response, callback);
    }
    return true;
  }

  private RouteResponse respond(
      List<Route> matching, String path, String method, RouteRequest request) throws IOException {
    RouteResponse empty = RouteResponse.of("text/plain", new byte[0]);
    if (matching.isEmpty() && path.equals(embedding.basePath())) {
      // The pages' relative addresses need the slash.
      return empty.withStatus(308).with("Location", path + "/");
    } else if (method.equals("OPTIONS") && request.isFromAllowedSite) {
      return empty
          .withStatus(204)
          .with("Access-Control-Allow-Headers", "Content-Type")
          .with("Access-Control-Max-Age", "3600");
    }
    Route route = choose(matching, method.equals("HEAD") ? "GET" : method);
    request.pathParameter = route.match(path).orElseThrow();
    RouteResponse response = guard.handle(route, request);
    String location = response.headers().getOrDefault("Location", "");
    return location.startsWith("/")
        ? response.with("Location", embedding.basePath() + location)
        : response;
  }

  private static RouteResponse forOtherSites(RouteResponse response, RouteRequest request) {
    return request.isFromAllowedSite
        ? response
            .with("Access-Control-Allow-Origin", request.header("Origin"))
            .with("Vary", "Origin")
        : response;
  }

  private static Route choose(List<Route> matching, String method) {
    if (matching.isEmpty()) {
      throw new HttpProblem(404, "There is nothing at this address.");
    }
    String allowed = matching.stream().map(Route::method).collect(Collectors.joining(", "));
    return matching.stream()
        .filter(route -> route.method().equals(method))
        .findFirst()
        .orElseThrow(
            () ->
                new HttpProblem(405, "This address takes only " + allowed + ".")
                    .with("Allow", allowed));
  }

  /**
   * Converts a failure to the problem that the client sees. Server-side failures are also logged.
   */
  public static HttpProblem problem(Exception failure) {
    if (failure instanceof HttpProblem problem) {
      return problem;
    } else if (failure instanceof UnusableRecordingException unusable) {
      return new HttpProblem(400, FileErrors.explain(failure))
          .withField("problem", unusable.problem().label());
    } else if (failure instanceof DamagedIndexException) {
      LOG.severe(failure.getMessage());
      return new HttpProblem(500, "The index is damaged. The server's log says how to mend it.");
    } else if (failure instanceof BadInputException) {
      return new HttpProblem(
          failure instanceof TooLongException ? 413 : 400, FileErrors.explain(failure));
    }
    if (failure.getCause() instanceof IndexUnavailableException cause) {
      LOG.warning(cause.getMessage());
      return new HttpProblem(503, "A part of the catalog is out of reach. Try again shortly.")
          .with("Retry-After", "5");
    }
    LOG.log(Level.SEVERE, "A request failed", failure);
    return new HttpProblem(500, "The server failed. Its log says why.");
  }

  /** Responds to requests that Jetty itself rejects, such as a malformed URL. */
  public static boolean handleError(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    new HttpProblem(
            status,
            status == 503
                ? "The server is shutting down."
                : "The request could not be handled: " + HttpStatus.getMessage(status) + ".")
        .toResponse()
        .send(response, callback);
    return true;
  }
}
