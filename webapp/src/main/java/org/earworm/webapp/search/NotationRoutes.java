package org.earworm.webapp.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.function.BiFunction;
import org.earworm.index.song.SongLabel;
import org.earworm.index.song.StoredSong;
import org.earworm.melody.Melody;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.searcher.json.ApiJson;
import org.earworm.studio.notation.AbcWriter;
import org.earworm.studio.notation.LeadSheet;
import org.earworm.studio.notation.MusicXmlWriter;
import org.earworm.symbolic.midi.MidiWriter;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/** The routes that give a song's melody as notation, and as files to download. */
public record NotationRoutes(RefreshingSearcher index, ConcurrencyLimiter limiter) {
  private static final int PIANO = 0;
  private static final int MAX_SEMITONES = 24;

  public List<Route> routes() {
    return List.of(
        new Route("GET", "/api/v1/songs/{id}/midi", Route.AccessLevel.METERED, this::midi),
        sheetRoute("notation", NotationRoutes::notation),
        sheetRoute(
            "abc",
            (id, sheet) ->
                download(
                    id,
                    sheet.label(),
                    "abc",
                    "text/vnd.abc; charset=utf-8",
                    AbcWriter.write(sheet).getBytes(UTF_8))),
        sheetRoute(
            "musicxml",
            (id, sheet) ->
                download(
                    id,
                    sheet.label(),
                    "musicxml",
                    "application/vnd.recordare.musicxml+xml",
                    MusicXmlWriter.write(sheet).getBytes(UTF_8))));
  }

  private Route sheetRoute(String name, BiFunction<String, LeadSheet, RouteResponse> writer) {
    return new Route(
        "GET",
        "/api/v1/songs/{id}/" + name,
        Route.AccessLevel.QUEUED,
        request ->
            limiter.run(
                () -> {
                  StoredSong song = SongRoutes.stored(index, request.pathParameter());
                  String id = song.metadata().id();
                  String lyrics = index.use(searcher -> searcher.lyrics(id));
                  return writer.apply(
                      id,
                      LeadSheet.of(
                          song,
                          line(song, request),
                          lyrics,
                          semitones(request),
                          request.decimal("from").orElse(0)));
                }));
  }

  private static Melody line(StoredSong song, RouteRequest request) {
    return song.lines().get(request.number("line", 0, 0, song.lines().size() - 1));
  }

  private static int semitones(RouteRequest request) {
    double semitones = request.decimal("transpose").orElse(0);
    if (Math.abs(semitones) > MAX_SEMITONES || semitones != Math.rint(semitones)) {
      throw new HttpProblem(
          400,
          "transpose must be a whole number of semitones, up to " + MAX_SEMITONES + " either way.");
    }
    return (int) semitones;
  }

  private RouteResponse midi(RouteRequest request) throws IOException {
    StoredSong song = SongRoutes.stored(index, request.pathParameter());
    return download(
        song.metadata().id(),
        song.metadata().label(),
        "mid",
        "audio/midi",
        MidiWriter.bytes(LeadSheet.transposed(line(song, request), semitones(request)), PIANO));
  }

  /** Lists a note for each note head of the ABC, so a tied note is there more than once. */
  private static RouteResponse notation(String unusedId, LeadSheet sheet) {
    JsonObject json = new JsonObject();
    json.addProperty("abc", AbcWriter.music(sheet));
    json.addProperty("key", sheet.key().name());
    json.addProperty("tempo", sheet.quartersPerMinute());
    json.add(
        "notes", ApiJson.notes(sheet.notes().flatMap(note -> note.sounding().stream()).toList()));
    return RouteResponse.json(json);
  }

  private static RouteResponse download(
      String id, SongLabel label, String extension, String type, byte[] file) {
    String name =
        URLEncoder.encode(label.title().replaceAll("[/\\\\*]", " "), UTF_8).replace("+", "%20");
    return RouteResponse.of(type, file)
        .with(
            "Content-Disposition",
            "attachment; filename=\""
                + id
                + "."
                + extension
                + "\"; filename*=UTF-8''"
                + name
                + "."
                + extension);
  }
}
