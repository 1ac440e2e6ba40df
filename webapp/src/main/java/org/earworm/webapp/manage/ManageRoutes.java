package org.earworm.webapp.manage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.earworm.indexer.edit.Correction;
import org.earworm.indexer.edit.Likeness;
import org.earworm.indexer.file.Location;
import org.earworm.indexer.score.Names;
import org.earworm.indexer.vocal.Lineup;
import org.earworm.indexer.vocal.TopLine;
import org.earworm.searcher.Tune;
import org.earworm.webapp.guard.Gate;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.json.Json;
import org.earworm.webapp.search.LiveIndex;
import org.earworm.webapp.search.SongRoutes;

/** The admin's routes. Each change is answered at once with its job. */
public final class ManageRoutes {
  private static final int PREVIEW_NOTES = 40;

  private final LiveIndex index;
  private final Curator curator;
  private final Jobs jobs;
  private final Gate gate;
  private final Quotas quotas;

  private final UploadQueue queue;

  public ManageRoutes(LiveIndex index, Curator curator, Jobs jobs, Gate gate, Quotas quotas) {
    this.index = index;
    this.curator = curator;
    this.jobs = jobs;
    this.gate = gate;
    this.quotas = quotas;
    queue = new UploadQueue(curator, jobs);
  }

  public List<Route> routes() {
    return List.of(
        new Route("POST", "/api/v1/admin/uploads", Route.Access.ADMIN, this::upload),
        new Route("GET", "/api/v1/admin/jobs/{id}", Route.Access.ADMIN, this::watch),
        new Route("GET", "/api/v1/admin/songs/{id}/parts", Route.Access.ADMIN, this::parts),
        new Route("PATCH", "/api/v1/admin/songs/{id}", Route.Access.ADMIN, this::correct),
        new Route("DELETE", "/api/v1/admin/songs/{id}", Route.Access.ADMIN, this::delete));
  }

  /** The route by which the page tries a token. Every server has it. */
  public static Route limits(Quotas quotas) {
    JsonObject limits = new JsonObject();
    limits.addProperty("uploadMegabytes", quotas.uploadMegabytes());
    return new Route("GET", "/api/v1/admin", Route.Access.ADMIN, exchange -> Reply.json(limits));
  }

  private Reply upload(Exchange exchange) throws IOException {
    String name = exchange.parameter("name").orElse("");
    return accepted(
        queue.add(
            curator
                .uploads()
                .accept(name, file -> exchange.saveBody(file, quotas.uploadMegabytes()))));
  }

  private Reply watch(Exchange exchange) {
    return Reply.json(
        jobs.find(exchange.name())
            .orElseThrow(() -> new Problem(404, "There is no job with this id."))
            .json());
  }

  private Reply parts(Exchange exchange) throws IOException {
    JsonObject answer = new JsonObject();
    answer.add(
        "parts",
        Json.array(partsOf(exchange.name(), fileOf(exchange.name())), ManageRoutes::preview));
    return Reply.json(answer);
  }

  private static JsonObject preview(Lineup.Choice choice) {
    JsonObject part = Json.part(choice);
    part.add(
        "notes",
        Json.notes(TopLine.of(choice.part()).notes().stream().limit(PREVIEW_NOTES).toList()));
    return part;
  }

  private List<Lineup.Choice> partsOf(String id, Location file) throws IOException {
    return gate.work(() -> curator.parts(id, file));
  }

  private Reply correct(Exchange exchange) throws IOException {
    String id = exchange.name();
    Location file = fileOf(id);
    JsonObject body = exchange.jsonBody();
    if (body.isEmpty() || !Set.of("title", "artist", "melodyPart").containsAll(body.keySet())) {
      throw new Problem(400, "Give any of title, artist and melodyPart, and nothing else.");
    }
    Optional<String> title = text(body, "title");
    if (title.filter(String::isEmpty).isPresent()) {
      throw new Problem(400, "The title cannot be empty.");
    }
    Optional<String> part =
        body.has("melodyPart")
            ? Optional.of(part(id, file, body.get("melodyPart")))
            : Optional.empty();
    Correction correction =
        new Correction(id, file, likeness(id), title, text(body, "artist"), part, false);
    curator.save(correction);
    return accepted(jobs.submit(progress -> curator.reread(file, progress)));
  }

  private static Optional<String> text(JsonObject body, String field) {
    return Json.text(body, field).map(Names::oneLine);
  }

  private String part(String id, Location file, JsonElement wanted) throws IOException {
    return partsOf(id, file).stream()
        .map(Lineup.Choice::part)
        .filter(
            part ->
                wanted instanceof JsonObject named
                    && new JsonPrimitive(part.track()).equals(named.get("track"))
                    && new JsonPrimitive(part.channel()).equals(named.get("channel")))
        .findFirst()
        .map(part -> Correction.partOf(part.track(), part.channel()))
        .orElseThrow(
            () ->
                new Problem(
                    400,
                    "melodyPart must give the track and the channel of one of the song's parts."));
  }

  private Reply delete(Exchange exchange) throws IOException {
    String id = exchange.name();
    Correction deletion =
        new Correction(
            id,
            fileOf(id),
            likeness(id),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            true);
    curator.save(deletion);
    return accepted(jobs.submit(progress -> curator.delete(deletion, progress)));
  }

  private Location fileOf(String id) throws IOException {
    return curator.fileOf(id).orElseThrow(SongRoutes::unknownSong);
  }

  private Likeness likeness(String id) {
    Tune song = index.use(searcher -> searcher.song(id)).orElseThrow(SongRoutes::unknownSong);
    return Likeness.of(song.title(), song.melody());
  }

  private static Reply accepted(Job job) {
    return Reply.json(job.json()).withStatus(202).with("Location", "/api/v1/admin/jobs/" + job.id);
  }
}
