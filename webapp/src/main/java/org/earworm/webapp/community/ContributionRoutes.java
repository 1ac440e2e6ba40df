package org.earworm.webapp.community;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.earworm.audio.file.AudioFiles;
import org.earworm.indexer.score.Names;
import org.earworm.searcher.MelodySearcher;
import org.earworm.searcher.Tune;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Problem;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.json.Json;
import org.earworm.webapp.search.SongRoutes;
import org.earworm.webapp.vault.Account;
import org.earworm.webapp.vault.Contribution;
import org.earworm.webapp.vault.Offer;

/** What a member can do with recordings of their own. */
record ContributionRoutes(Community community, Quotas quotas) {
  /** A suggestion is the least recorded of so many songs, from a random place in the catalog on. */
  private static final int LOOKED_AT = 50;

  List<Route> routes() {
    return List.of(
        community.forMembers("GET", "/api/v1/suggestion", this::suggest),
        community.forMembers("POST", "/api/v1/contributions", this::contribute),
        community.forMembers(
            "GET",
            "/api/v1/contributions/{id}/audio",
            (member, exchange) -> community.audio(own(member, exchange))),
        community.forMembers("DELETE", "/api/v1/contributions/{id}", this::delete));
  }

  private Reply suggest(Account member, Exchange exchange) throws IOException {
    Set<String> unwanted =
        new HashSet<>(List.of(exchange.parameter("skip").orElse("").split(",", -1)));
    community
        .contributions
        .of(member)
        .forEach(each -> unwanted.addAll(List.of(each.id(), each.subject().song())));
    List<Tune> some = community.gate.work(() -> community.index.use(ContributionRoutes::someSongs));
    Map<Tune, Integer> counts = new LinkedHashMap<>();
    some.stream()
        .filter(song -> !unwanted.contains(song.id()))
        .forEach(song -> counts.put(song, community.contributions.countFor(song)));
    Map.Entry<Tune, Integer> least =
        counts.entrySet().stream()
            .min(Map.Entry.comparingByValue())
            .orElseThrow(
                () -> new Problem(404, "There is no other song to suggest. Teach it a new one."));
    JsonObject song = Json.song(least.getKey());
    song.addProperty("recordings", least.getValue());
    return Reply.json(song);
  }

  private static List<Tune> someSongs(MelodySearcher searcher) {
    List<Tune> all = searcher.songs();
    int first = ThreadLocalRandom.current().nextInt(Math.max(1, all.size()));
    return IntStream.range(0, Math.min(LOOKED_AT, all.size()))
        .mapToObj(i -> all.get((first + i) % all.size()))
        .toList();
  }

  private Reply contribute(Account member, Exchange exchange) throws IOException {
    if (!exchange.flag("consent")) {
      throw new Problem(
          400, "A recording is kept only with consent. Agree to that, and send it again.");
    }
    Contribution.Subject subject = subject(exchange);
    Offer offer =
        exchange.withBody(
            quotas.queryMegabytes(),
            file -> community.gate.work(() -> Offer.of(AudioFiles.read(file, Offer.MAX_SECONDS))));
    return Reply.json(
            Community.json(community.contributions.add(member, subject, offer, Community.CONSENT)))
        .withStatus(201);
  }

  private Contribution.Subject subject(Exchange exchange) {
    Optional<String> id = exchange.parameter("song");
    Names names =
        new Names(exchange.parameter("title").orElse(""), exchange.parameter("artist").orElse(""));
    if (id.isPresent() == Contribution.Subject.isTitle(names.title())) {
      throw new Problem(400, "Give a title, or else the id of a song.");
    } else if (id.isEmpty()) {
      return new Contribution.Subject("", names);
    }
    Tune song =
        community
            .index
            .use(searcher -> searcher.song(id.get()))
            .orElseThrow(SongRoutes::unknownSong);
    // A result may be someone's recording of another song.
    return community
        .contributions
        .find(song.id())
        .map(Contribution::subject)
        .filter(theirs -> !theirs.song().isEmpty())
        .orElse(new Contribution.Subject(song.id(), new Names(song.title(), song.artist())));
  }

  private Contribution own(Account member, Exchange exchange) {
    return community.find(exchange.name(), each -> each.owner().id() == member.id());
  }

  private Reply delete(Account member, Exchange exchange) throws IOException {
    Contribution own = own(member, exchange);
    community.contributions.delete(own.id());
    community.publisher.withdrawn(List.of(own));
    return Reply.json(new JsonObject());
  }
}
