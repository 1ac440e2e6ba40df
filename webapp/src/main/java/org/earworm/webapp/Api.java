package org.earworm.webapp;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.IOUtils;
import org.earworm.indexer.contributed.Contributed;
import org.earworm.indexer.store.SongIndex;
import org.earworm.melody.BadInputException;
import org.earworm.studio.mix.Synth;
import org.earworm.webapp.community.Community;
import org.earworm.webapp.community.Publisher;
import org.earworm.webapp.guard.AdminToken;
import org.earworm.webapp.guard.Gate;
import org.earworm.webapp.guard.Permit;
import org.earworm.webapp.guard.Throttle;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.Router;
import org.earworm.webapp.manage.Curator;
import org.earworm.webapp.manage.Jobs;
import org.earworm.webapp.manage.ManageRoutes;
import org.earworm.webapp.search.LiveIndex;
import org.earworm.webapp.search.PackRoute;
import org.earworm.webapp.search.SearchRoutes;
import org.earworm.webapp.search.SongRoutes;
import org.earworm.webapp.studio.StudioRoutes;
import org.earworm.webapp.vault.Vault;

/** Every route of a server, and what they share. */
final class Api implements Closeable {
  private final AdminToken token;
  private final LiveIndex index;
  private final Gate gate;
  private final Throttle throttle;
  private final Metrics metrics;
  private final Jobs jobs;
  private final Optional<Curator> curator;
  private final Optional<Community> community;
  private final List<Route> routes = new ArrayList<>(Page.routes());

  Api(Settings settings) throws IOException {
    Synth synth = Synth.with(settings.soundFont());
    Optional<Path> folder = settings.indexFolder();
    if (folder.isPresent()) {
      if (settings.contributionsFolder().isPresent() && !SongIndex.exists(folder.get())) {
        Publisher.publish(settings.contributionsFolder().get(), folder.get());
      }
      SongIndex.require(folder.get());
      token =
          settings.adminToken().isEmpty()
              ? AdminToken.kept(folder.get())
              : new AdminToken(settings.adminToken());
      curator = Optional.of(new Curator(folder.get()));
    } else {
      token = new AdminToken("");
      curator = Optional.empty();
    }
    index = new LiveIndex(settings.searcher(), settings.timeLimit());
    gate = new Gate(settings.quotas().workers(), settings.quotas().queue());
    community = openCommunity(settings, index, gate);
    throttle = new Throttle(settings.quotas());
    metrics = new Metrics(index, gate, throttle);
    jobs = new Jobs(index::refresh);
    routes.add(new Route("GET", "/healthz", Route.Access.FREE, exchange -> health()));
    routes.add(new Route("GET", "/metrics", Route.Access.FREE, exchange -> metrics.scrape()));
    routes.addAll(new SearchRoutes(index, gate, throttle, settings.quotas()).routes());
    routes.addAll(new SongRoutes(index, gate).routes());
    routes.addAll(new StudioRoutes(index, synth, settings.quotas()).routes());
    routes.add(new PackRoute(index, gate).route());
    routes.add(ManageRoutes.limits(settings.quotas()));
    routes.add(Community.terms(community.isPresent()));
    community.ifPresent(present -> routes.addAll(present.routes(settings.quotas())));
    curator.ifPresent(
        present ->
            routes.addAll(
                new ManageRoutes(index, present, jobs, gate, settings.quotas()).routes()));
  }

  private static Optional<Community> openCommunity(Settings settings, LiveIndex index, Gate gate)
      throws IOException {
    if (settings.contributionsFolder().isEmpty()) {
      return Optional.empty();
    }
    try {
      Path indexFolder =
          settings
              .indexFolder()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "Contributions need an index in a folder, and not in OpenSearch."));
      if (!Vault.exists(settings.contributionsFolder().get())) {
        Contributed.requireNone(indexFolder);
      }
      return Optional.of(
          new Community(
              Vault.open(settings.contributionsFolder().get()), indexFolder, index, gate));
    } catch (IOException | RuntimeException e) {
      index.close();
      throw e;
    }
  }

  void resumeChanges() throws IOException {
    if (curator.isPresent()) {
      curator.get().resume(jobs);
    }
  }

  List<Route> routes() {
    return routes;
  }

  AdminToken token() {
    return token;
  }

  Router router(boolean behindProxy) {
    return new Router(routes, this::guarded, metrics, behindProxy);
  }

  private Reply guarded(Route route, Exchange exchange) throws IOException {
    if (route.access() == Route.Access.FREE) {
      return route.action().answer(exchange);
    } else if (route.access() == Route.Access.ADMIN) {
      return asAdmin(route, exchange);
    }
    try (Permit unusedTurn = throttle.request(exchange.client());
        Permit unusedPlace = route.access() == Route.Access.METERED ? null : gate.enter()) {
      return route.action().answer(exchange);
    }
  }

  /** The admin may upload as fast as they can, but guesses at the token are held to the rate. */
  private Reply asAdmin(Route route, Exchange exchange) throws IOException {
    try {
      token.check(exchange);
    } catch (Problem refusal) {
      throttle.request(exchange.client()).close();
      throw refusal;
    }
    return route.action().answer(exchange);
  }

  private Reply health() {
    JsonObject health = new JsonObject();
    health.addProperty("status", "ready");
    health.addProperty("songs", index.songCount());
    return Reply.json(health);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(jobs, community.orElse(null), index);
  }
}
