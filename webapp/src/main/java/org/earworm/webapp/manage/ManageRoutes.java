package org.earworm.webapp.manage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.earworm.index.manifest.FileLocation;
import org.earworm.index.song.StoredSong;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.SongFingerprint;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.json.ApiJson;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.symbolic.vocal.MelodySelection;
import org.earworm.symbolic.vocal.Skyline;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;
import org.earworm.webapp.search.SongRoutes;

/**
 * The admin routes for uploading, correcting and deleting songs. Each change responds immediately
 * with its job.
 */
public final class ManageRoutes {
  private static final int PREVIEW_NOTES = 40;

  private final RefreshingSearcher index;
  private final CatalogEditor editor;
  private final JobQueue jobs;
  private final ConcurrencyLimiter limiter;
  private final Quotas quotas;

  private final UploadQueue queue;

  public ManageRoutes(
      RefreshingSearcher index,
      CatalogEditor editor,
      JobQueue jobs,
      ConcurrencyLimiter limiter,
      Quotas quotas) {
    this.index = index;
    this.editor = editor;
    this.jobs = jobs;
    this.limiter = limiter;
    this.quotas = quotas;
    queue = new UploadQueue(editor, jobs);
  }

  public List<Route> routes() {
    return List.of(
        new Route("POST", "/api/v1/admin/uploads", Route.AccessLevel.ADMIN, this::upload),
        new Route("GET", "/api/v1/admin/jobs/{id}", Route.AccessLevel.ADMIN, this::jobStatus),
        new Route("GET", "/api/v1/admin/songs/{id}/parts", Route.AccessLevel.ADMIN, this::parts),
        new Route("PATCH", "/api/v1/admin/songs/{id}", Route.AccessLevel.ADMIN, this::correct),
        new Route("DELETE", "/api/v1/admin/songs/{id}", Route.AccessLevel.ADMIN, this::delete));
  }

  /**
   * Returns the route that reports the upload limit, which the page also uses to check a token.
   * Every server has it.
   */
  public static Route limitsRoute(Quotas quotas, boolean isEditable) {
    JsonObject limits = new JsonObject();
    limits.addProperty("uploadMegabytes", quotas.uploadMegabytes());
    limits.addProperty("editable", isEditable);
    return new Route(
        "GET", "/api/v1/admin", Route.AccessLevel.ADMIN, request -> RouteResponse.json(limits));
  }

  private RouteResponse upload(RouteRequest request) throws IOException {
    String name = request.parameter("name").orElse("");
    return accepted(
        queue.add(
            editor
                .uploads()
                .accept(name, file -> request.saveBody(file, quotas.uploadMegabytes()))));
  }

  private RouteResponse jobStatus(RouteRequest request) {
    return RouteResponse.json(
        jobs.find(request.pathParameter())
            .orElseThrow(() -> new HttpProblem(404, "There is no job with this id."))
            .json());
  }

  private RouteResponse parts(RouteRequest request) throws IOException {
    JsonObject json = new JsonObject();
    json.add(
        "parts",
        ApiJson.array(
            partsOf(request.pathParameter(), fileOf(request.pathParameter())),
            ManageRoutes::preview));
    return RouteResponse.json(json);
  }

  private static JsonObject preview(MelodySelection.PartDecision decision) {
    JsonObject part = ApiJson.part(decision);
    part.add(
        "notes",
        ApiJson.notes(Skyline.of(decision.part()).notes().stream().limit(PREVIEW_NOTES).toList()));
    return part;
  }

  private List<MelodySelection.PartDecision> partsOf(String id, FileLocation file)
      throws IOException {
    return limiter.run(() -> editor.parts(id, file));
  }

  private RouteResponse correct(RouteRequest request) throws IOException {
    String id = request.pathParameter();
    FileLocation file = fileOf(id);
    JsonObject body = request.jsonBody();
    if (body.isEmpty() || !Set.of("title", "artist", "melodyPart").containsAll(body.keySet())) {
      throw new HttpProblem(400, "Give any of title, artist and melodyPart, and nothing else.");
    }
    Optional<String> title = text(body, "title");
    if (title.filter(String::isEmpty).isPresent()) {
      throw new HttpProblem(400, "The title cannot be empty.");
    }
    Optional<String> part =
        body.has("melodyPart")
            ? Optional.of(part(id, file, body.get("melodyPart")))
            : Optional.empty();
    Correction correction =
        new Correction(id, file, fingerprint(id), title, text(body, "artist"), part, false);
    editor.save(correction);
    return accepted(jobs.submit(progress -> editor.reread(file, progress)));
  }

  private static Optional<String> text(JsonObject body, String field) {
    return ApiJson.text(body, field).map(TitleAndArtist::oneLine);
  }

  private String part(String id, FileLocation file, JsonElement requested) throws IOException {
    return partsOf(id, file).stream()
        .map(MelodySelection.PartDecision::part)
        .filter(
            part ->
                requested instanceof JsonObject object
                    && new JsonPrimitive(part.track()).equals(object.get("track"))
                    && new JsonPrimitive(part.channel()).equals(object.get("channel")))
        .findFirst()
        .map(part -> Correction.partOf(part.track(), part.channel()))
        .orElseThrow(
            () ->
                new HttpProblem(
                    400,
                    "melodyPart must give the track and the channel of one of the song's parts."));
  }

  private RouteResponse delete(RouteRequest request) throws IOException {
    String id = request.pathParameter();
    Correction deletion =
        new Correction(
            id,
            fileOf(id),
            fingerprint(id),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            true);
    editor.save(deletion);
    return accepted(jobs.submit(progress -> editor.delete(deletion, progress)));
  }

  private FileLocation fileOf(String id) throws IOException {
    return editor.fileOf(id).orElseThrow(SongRoutes::unknownSong);
  }

  private SongFingerprint fingerprint(String id) {
    StoredSong song = index.use(searcher -> searcher.song(id)).orElseThrow(SongRoutes::unknownSong);
    return SongFingerprint.of(song.metadata().label().title(), song.melody());
  }

  private static RouteResponse accepted(CatalogJob job) {
    return RouteResponse.json(job.json())
        .withStatus(202)
        .with("Location", "/api/v1/admin/jobs/" + job.id);
  }
}
