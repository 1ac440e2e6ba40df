package org.earworm.webapp.contribute;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.earworm.audio.file.AudioFiles;
import org.earworm.contributions.store.Account;
import org.earworm.contributions.store.Contribution;
import org.earworm.contributions.store.ValidatedRecording;
import org.earworm.index.song.SongMetadata;
import org.earworm.index.song.StoredSong;
import org.earworm.searcher.catalog.SongIdList;
import org.earworm.searcher.engine.SearchEngine;
import org.earworm.searcher.json.SongJson;
import org.earworm.symbolic.score.TitleAndArtist;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.HttpProblem;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;
import org.earworm.webapp.search.SongRoutes;

/**
 * The routes by which a signed-in user gets a song suggestion, and submits, plays or deletes
 * recordings.
 */
record ContributionRoutes(ContributionService contributionService, Quotas quotas) {
  /**
   * A suggestion is the song with the fewest recordings among this many, starting at a random
   * position in the catalog.
   */
  private static final int SAMPLE_SIZE = 50;

  List<Route> routes() {
    return List.of(
        contributionService.forMembers("GET", "/api/v1/suggestion", this::suggest),
        contributionService.forMembers("POST", "/api/v1/contributions", this::contribute),
        contributionService.forMembers(
            "GET",
            "/api/v1/contributions/{id}/audio",
            (member, request) -> contributionService.audio(ownContribution(member, request))),
        contributionService.forMembers("DELETE", "/api/v1/contributions/{id}", this::delete));
  }

  private RouteResponse suggest(Account member, RouteRequest request) throws IOException {
    Set<String> excludedIds =
        new HashSet<>(List.of(request.parameter("skip").orElse("").split(",", -1)));
    contributionService
        .contributions
        .ownedBy(member)
        .forEach(
            contribution ->
                excludedIds.addAll(List.of(contribution.id(), contribution.subject().songId())));
    List<SongMetadata> sample =
        contributionService.limiter.run(
            () -> contributionService.index.use(ContributionRoutes::sampleSongs));
    Map<SongMetadata, Integer> counts = new LinkedHashMap<>();
    sample.stream()
        .filter(song -> !excludedIds.contains(song.id()))
        .forEach(song -> counts.put(song, contributionService.contributions.countFor(song)));
    Map.Entry<SongMetadata, Integer> leastRecorded =
        counts.entrySet().stream()
            .min(Map.Entry.comparingByValue())
            .orElseThrow(
                () ->
                    new HttpProblem(404, "There is no other song to suggest. Teach it a new one."));
    JsonObject song = SongJson.names(leastRecorded.getKey());
    song.addProperty("recordings", leastRecorded.getValue());
    return RouteResponse.json(song);
  }

  private static List<SongMetadata> sampleSongs(SearchEngine searcher) {
    SongIdList all = searcher.ids(Optional.empty());
    int first = ThreadLocalRandom.current().nextInt(Math.max(1, all.size()));
    List<String> ids = new ArrayList<>(all.page(first, SAMPLE_SIZE));
    ids.addAll(all.page(0, Math.min(first, SAMPLE_SIZE - ids.size())));
    return searcher.songs(ids).map(StoredSong::metadata).toList();
  }

  private RouteResponse contribute(Account member, RouteRequest request) throws IOException {
    if (!request.flag("consent")) {
      throw new HttpProblem(
          400, "A recording is kept only with consent. Agree to that, and send it again.");
    }
    Contribution.ContributedSong subject = subject(request);
    ValidatedRecording recording =
        request.withBody(
            quotas.queryMegabytes(),
            file ->
                contributionService.limiter.run(
                    () ->
                        ValidatedRecording.of(
                            AudioFiles.read(file, ValidatedRecording.MAX_SECONDS))));
    return RouteResponse.json(
            ContributionService.json(
                contributionService.contributions.add(
                    member, subject, recording, ContributionService.CONSENT)))
        .withStatus(201);
  }

  private Contribution.ContributedSong subject(RouteRequest request) {
    Optional<String> id = request.parameter("song");
    TitleAndArtist names =
        new TitleAndArtist(
            request.parameter("title").orElse(""), request.parameter("artist").orElse(""));
    if (id.isPresent() == Contribution.ContributedSong.isTitle(names.title())) {
      throw new HttpProblem(400, "Give a title, or else the id of a song.");
    } else if (id.isEmpty()) {
      return new Contribution.ContributedSong("", names);
    }
    SongMetadata song = SongRoutes.metadata(contributionService.index, id.get());
    // The id may be that of a contributed recording. If so, use the song that it was sung for.
    return contributionService
        .contributions
        .find(song.id())
        .map(Contribution::subject)
        .filter(original -> !original.songId().isEmpty())
        .orElse(new Contribution.ContributedSong(song.id(), song.label().names()));
  }

  private Contribution ownContribution(Account member, RouteRequest request) {
    return contributionService.find(
        request.pathParameter(), contribution -> contribution.owner().id() == member.id());
  }

  private RouteResponse delete(Account member, RouteRequest request) throws IOException {
    Contribution contribution = ownContribution(member, request);
    contributionService.contributions.delete(contribution.id());
    contributionService.publisher.withdraw(List.of(contribution));
    return RouteResponse.json(new JsonObject());
  }
}
