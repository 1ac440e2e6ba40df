package org.earworm.webapp;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;

/** Serves the page's own files, and the OpenAPI document, from the jar. */
final class Page {
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html; charset=utf-8",
          "css",
          "text/css; charset=utf-8",
          "js",
          "text/javascript; charset=utf-8",
          "svg",
          "image/svg+xml",
          "json",
          "application/json");

  private Page() {}

  static List<Route> routes() {
    return List.of(
        new Route("GET", "/", Route.Access.FREE, exchange -> file("page/index.html")),
        new Route(
            "GET", "/contribute", Route.Access.FREE, exchange -> file("page/contribute.html")),
        new Route("GET", "/studio", Route.Access.FREE, exchange -> file("page/studio.html")),
        new Route("GET", "/manage", Route.Access.FREE, exchange -> file("page/manage.html")),
        new Route(
            "GET", "/page/{file}", Route.Access.FREE, exchange -> file("page/" + exchange.name())),
        new Route(
            "GET", "/api/v1/openapi.json", Route.Access.FREE, exchange -> file("openapi.json")));
  }

  private static Reply file(String name) throws IOException {
    String type =
        name.matches("(page/)?[a-z-]+\\.[a-z]+")
            ? TYPES.get(name.substring(name.indexOf('.') + 1))
            : null;
    try (InputStream in = type == null ? null : Page.class.getResourceAsStream(name)) {
      if (type == null || in == null) {
        throw new Problem(404, "There is nothing at this address.");
      }
      return Reply.of(type, in.readAllBytes());
    }
  }
}
