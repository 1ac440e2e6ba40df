package org.earworm.webapp;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.earworm.contributions.publish.ApprovedRecording;
import org.earworm.contributions.publish.ContributionPublisher;
import org.earworm.contributions.store.ContributionStore;
import org.earworm.index.lucene.LuceneUpdate;
import org.earworm.index.lucene.SongIndex;
import org.earworm.index.store.IndexStore;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.json.SongJson;
import org.earworm.studio.mix.MidiRenderer;
import org.earworm.webapp.browse.BrowseRoutes;
import org.earworm.webapp.contribute.ContributionService;
import org.earworm.webapp.guard.AdminToken;
import org.earworm.webapp.guard.AttemptLimiter;
import org.earworm.webapp.guard.ClientThrottle;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.guard.Permit;
import org.earworm.webapp.guard.PrivateLocations;
import org.earworm.webapp.http.DiskProblems;
import org.earworm.webapp.http.Embedding;
import org.earworm.webapp.http.HostNames;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;
import org.earworm.webapp.http.Router;
import org.earworm.webapp.manage.CatalogEditor;
import org.earworm.webapp.manage.FolderWatcher;
import org.earworm.webapp.manage.JobQueue;
import org.earworm.webapp.manage.ManageRoutes;
import org.earworm.webapp.media.AudioAccess;
import org.earworm.webapp.media.MediaRoutes;
import org.earworm.webapp.page.PageRoutes;
import org.earworm.webapp.search.NotationRoutes;
import org.earworm.webapp.search.PackRoute;
import org.earworm.webapp.search.SearchRoutes;
import org.earworm.webapp.search.SongRoutes;
import org.earworm.webapp.studio.StudioRoutes;

/** Builds a server's routes and owns the services that they share. */
final class RouteTable implements Closeable {
  private static final int TOKEN_GUESSES_PER_MINUTE = 20;

  private final AdminToken token;
  private final AttemptLimiter tokenGuesses =
      new AttemptLimiter(TOKEN_GUESSES_PER_MINUTE, Duration.ofMinutes(1));
  private final RefreshingSearcher index;
  private final ConcurrencyLimiter limiter;
  private final ClientThrottle throttle;
  private final ServerMetrics metrics;
  private final PrivateLocations locations;
  private final JobQueue jobs;
  private final MediaRoutes media;
  private final Optional<FolderWatcher> watcher;
  private final Optional<CatalogEditor> editor;
  private final Optional<ContributionService> contributionService;
  private final List<Route> routes = new ArrayList<>();

  RouteTable(ServerSettings settings) throws IOException {
    MidiRenderer renderer = MidiRenderer.with(settings.soundFont());
    Optional<Path> folder = settings.store().folder();
    if (folder.isPresent()) {
      if (settings.contributionsFolder().isPresent() && !SongIndex.exists(folder.get())) {
        ContributionPublisher.publish(settings.contributionsFolder().get(), folder.get());
      }
      LuceneUpdate.createIfMissing(folder.get());
      editor = Optional.of(new CatalogEditor(folder.get()));
    } else {
      editor = Optional.empty();
    }
    jobs = new JobQueue(this::refreshIndex);
    watcher = watcher(settings);
    index = new RefreshingSearcher(settings.store(), settings.timeLimit());
    limiter = new ConcurrencyLimiter(settings.quotas().workers(), settings.quotas().queue());
    contributionService = openContributionService(settings, index, limiter);
    token = adminToken(settings);
    throttle = new ClientThrottle(settings.quotas());
    metrics = new ServerMetrics(index, limiter, throttle);
    locations = privateLocations(settings, renderer);
    LibrarySettings library = settings.library();
    AudioAccess access =
        AudioAccess.of(settings.host(), settings.behindProxy(), library.shareAudio());
    SongJson details = new SongJson(library.linkTemplate(), access != AudioAccess.NOBODY);
    media = new MediaRoutes(index, settings.store().home(), access);
    routes.add(new Route("GET", "/healthz", Route.AccessLevel.FREE, request -> health()));
    routes.add(new Route("GET", "/metrics", Route.AccessLevel.FREE, request -> metrics.scrape()));
    routes.addAll(
        new SearchRoutes(index, limiter, throttle, settings.quotas(), details, locations).routes());
    routes.addAll(new SongRoutes(index, limiter, details).routes());
    routes.addAll(new BrowseRoutes(index, limiter, details).routes());
    routes.addAll(new NotationRoutes(index, limiter).routes());
    routes.addAll(new PageRoutes(index).routes());
    routes.addAll(media.routes());
    routes.addAll(new StudioRoutes(index, renderer, settings.quotas()).routes());
    routes.add(new PackRoute(index, limiter).route());
    routes.add(ManageRoutes.limitsRoute(settings.quotas(), editor.isPresent()));
    routes.add(ContributionService.termsRoute(contributionService.isPresent()));
    contributionService.ifPresent(
        service ->
            addStoringIn(
                settings.contributionsFolder().orElseThrow(), service.routes(settings.quotas())));
    editor.ifPresent(
        catalogEditor ->
            addStoringIn(
                folder.orElseThrow(),
                new ManageRoutes(index, catalogEditor, jobs, limiter, settings.quotas()).routes()));
  }

  /** Adds routes that keep their changes in a folder, whose disk may be full or read-only. */
  private void addStoringIn(Path folder, List<Route> added) {
    for (Route route : added) {
      Route.RouteHandler storing =
          request -> DiskProblems.storingIn(folder, () -> route.handler().handle(request));
      routes.add(
          route.method().equals("GET")
              ? route
              : new Route(route.method(), route.path(), route.access(), storing));
    }
  }

  private static AdminToken adminToken(ServerSettings settings) throws IOException {
    if (settings.tokenFolder().isEmpty()) {
      return new AdminToken("");
    }
    return settings.adminToken().isEmpty()
        ? AdminToken.loadOrCreate(settings.tokenFolder().get())
        : new AdminToken(settings.adminToken());
  }

  private static PrivateLocations privateLocations(ServerSettings settings, MidiRenderer renderer)
      throws IOException {
    return new PrivateLocations(
        Stream.of(settings.store().folder(), settings.contributionsFolder(), renderer.font())
            .flatMap(Optional::stream)
            .toList());
  }

  private void refreshIndex() {
    index.refresh();
  }

  private Optional<FolderWatcher> watcher(ServerSettings settings) throws IOException {
    LibrarySettings library = settings.library();
    if (library.watchedFolders().isEmpty()) {
      return Optional.empty();
    }
    Path indexFolder =
        settings
            .store()
            .folder()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--watch needs an index in a folder, and not in OpenSearch."));
    return Optional.of(
        new FolderWatcher(
            library.watchedFolders(), indexFolder, jobs, this::refreshIndex, library.report()));
  }

  private static Optional<ContributionService> openContributionService(
      ServerSettings settings, RefreshingSearcher index, ConcurrencyLimiter limiter)
      throws IOException {
    if (settings.contributionsFolder().isEmpty()) {
      return Optional.empty();
    }
    try {
      IndexStore target = settings.store();
      if (!ContributionStore.exists(settings.contributionsFolder().get())) {
        ApprovedRecording.requireNoneIndexed(target);
      }
      return Optional.of(
          new ContributionService(
              ContributionStore.open(settings.contributionsFolder().get()),
              target,
              index,
              limiter));
    } catch (IOException | RuntimeException e) {
      index.close();
      throw e;
    }
  }

  void resumeChanges() throws IOException {
    if (editor.isPresent()) {
      editor.get().resume(jobs);
    }
    watcher.ifPresent(FolderWatcher::start);
  }

  List<Route> routes() {
    return routes;
  }

  AdminToken token() {
    return token;
  }

  Router router(boolean behindProxy, Embedding embedding, HostNames hostNames) {
    return new Router(routes, this::handleWithLimits, metrics, behindProxy, embedding, hostNames);
  }

  private RouteResponse handleWithLimits(Route route, RouteRequest request) throws IOException {
    if (route.access() == Route.AccessLevel.ADMIN) {
      return handleAsAdmin(route, request);
    }
    try {
      return handleAsVisitor(route, request);
    } catch (IOException | RuntimeException e) {
      throw locations.problemForVisitor(e);
    }
  }

  private RouteResponse handleAsVisitor(Route route, RouteRequest request) throws IOException {
    if (route.access() == Route.AccessLevel.FREE) {
      return route.handler().handle(request);
    }
    try (Permit unusedClientPermit = throttle.acquireRequest(request.client());
        Permit unusedQueuePermit =
            route.access() == Route.AccessLevel.METERED ? null : limiter.enter()) {
      return route.handler().handle(request);
    }
  }

  /** Only failed attempts count towards the rate limits, so uploads are not throttled. */
  private RouteResponse handleAsAdmin(Route route, RouteRequest request) throws IOException {
    try {
      checkToken(request);
    } catch (HttpProblem rejection) {
      throttle.acquireRequest(request.client()).close();
      throw rejection;
    }
    return route.handler().handle(request);
  }

  /**
   * Past the limit even the right token is refused, or the answer would still tell a right guess
   * from a wrong one. The lock keeps an admin's parallel requests from using up the attempts.
   */
  private synchronized void checkToken(RouteRequest request) {
    // Another site's page must not use up the attempts of the admin whose browser shows it.
    request.requireSameOrigin();
    if (request.bearer().isEmpty()) {
      // This is no guess, and is refused without being counted.
      token.check(request);
    }
    String client = ClientThrottle.key(request.client());
    tokenGuesses.acquire(client);
    token.check(request);
    tokenGuesses.refund(client);
  }

  private RouteResponse health() {
    JsonObject health = new JsonObject();
    health.addProperty("status", "ready");
    health.addProperty("songs", index.songCount());
    return RouteResponse.json(health);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(watcher.orElse(null), jobs, media, contributionService.orElse(null), index);
  }
}
