package org.earworm.webapp.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.earworm.index.song.SongLabel;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/** Serves the web pages, their assets and the OpenAPI document from the jar. */
public record PageRoutes(RefreshingSearcher index) {
  private static final String HTML = "text/html; charset=utf-8";
  private static final Map<String, String> TYPES =
      Map.of(
          "css",
          "text/css; charset=utf-8",
          "js",
          "text/javascript; charset=utf-8",
          "svg",
          "image/svg+xml",
          "png",
          "image/png",
          "json",
          "application/json",
          "webmanifest",
          "application/manifest+json");

  /** Maps each path to its page. A new page needs a row here, and a link in header.html. */
  private static final Map<String, String> PAGES =
      Map.of(
          "/",
          "index",
          "/browse",
          "browse",
          "/contribute",
          "contribute",
          "/studio",
          "studio",
          "/manage",
          "manage");

  /** A service worker controls only the pages below its own address. */
  private static final Map<String, String> FILES =
      Map.of(
          "/api/v1/openapi.json",
          "openapi.json",
          "/manifest.webmanifest",
          "page/manifest.webmanifest",
          "/service-worker.js",
          "page/service-worker.js");

  public List<Route> routes() {
    List<Route> routes = new ArrayList<>();
    new TreeMap<>(PAGES)
        .forEach(
            (path, name) ->
                routes.add(
                    get(path, request -> html(PageTemplate.render(name, name, "./", Map.of())))));
    new TreeMap<>(FILES).forEach((path, name) -> routes.add(get(path, request -> file(name))));
    routes.add(get("/page/{file}", request -> file("page/" + request.pathParameter())));
    routes.add(get("/vendor/{file}", request -> file("vendor/" + request.pathParameter())));
    routes.add(new Route("GET", "/songs/{id}", Route.AccessLevel.METERED, this::songPage));
    // The service worker takes what is shared. Without one, there is nowhere to keep it.
    routes.add(
        new Route(
            "POST",
            "/share",
            Route.AccessLevel.METERED,
            request -> html("").withStatus(303).with("Location", "./")));
    return routes;
  }

  private static Route get(String path, Route.RouteHandler handler) {
    return new Route("GET", path, Route.AccessLevel.FREE, handler);
  }

  /** The notation library styles what it draws, so this page alone allows inline styles. */
  private RouteResponse songPage(RouteRequest request) throws IOException {
    Optional<SongLabel> label =
        index
            .use(searcher -> searcher.song(request.pathParameter()))
            .map(song -> song.metadata().label());
    Map<String, String> names =
        Map.of(
            "title",
            label.map(SongLabel::title).orElse("This song is not in the catalog"),
            "artist",
            label.map(SongLabel::artist).orElse(""));
    return html(PageTemplate.render("song", "", "../", names))
        .withStatus(label.isPresent() ? 200 : 404)
        .with(
            "Content-Security-Policy",
            RouteResponse.CONTENT_POLICY.replace(
                "style-src 'self'", "style-src 'self' 'unsafe-inline'"));
  }

  private static RouteResponse html(String page) {
    return RouteResponse.of(HTML, page.getBytes(UTF_8));
  }

  private static RouteResponse file(String name) throws IOException {
    String type =
        name.matches("([a-z]+/)?[a-z\\d-]+\\.[a-z]+")
            ? TYPES.get(name.substring(name.indexOf('.') + 1))
            : null;
    if (type == null) {
      throw missing();
    }
    return RouteResponse.of(type, resource(name));
  }

  static byte[] resource(String name) throws IOException {
    try (InputStream in = PageRoutes.class.getResourceAsStream("/org/earworm/webapp/" + name)) {
      if (in == null) {
        throw missing();
      }
      return in.readAllBytes();
    }
  }

  private static HttpProblem missing() {
    return new HttpProblem(404, "There is nothing at this address.");
  }
}
