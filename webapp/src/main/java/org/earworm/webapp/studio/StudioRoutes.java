package org.earworm.webapp.studio;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.earworm.studio.Song;
import org.earworm.studio.Take;
import org.earworm.studio.band.Style;
import org.earworm.studio.harmony.Taste;
import org.earworm.studio.mix.Blend;
import org.earworm.studio.mix.Export;
import org.earworm.studio.mix.Mixer;
import org.earworm.studio.mix.Synth;
import org.earworm.studio.pulse.Timing;
import org.earworm.studio.rate.Comparison;
import org.earworm.studio.rate.Rating;
import org.earworm.webapp.guard.Gate;
import org.earworm.webapp.guard.Permit;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Exchange;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.json.StudioJson;
import org.earworm.webapp.search.LiveIndex;

/**
 * Rating, chords and a band for the take that is a request's body. They have workers and a queue of
 * their own, so that searches never wait for them.
 */
public final class StudioRoutes {
  private static final int QUEUE = 8;

  private interface Work {
    Reply on(Take take) throws IOException;
  }

  private final LiveIndex index;
  private final Synth synth;
  private final Quotas quotas;
  private final Gate gate;

  public StudioRoutes(LiveIndex index, Synth synth, Quotas quotas) {
    this.index = index;
    this.synth = synth;
    this.quotas = quotas;
    gate = new Gate(Math.max(1, quotas.workers() / 4), QUEUE);
  }

  public List<Route> routes() {
    return List.of(
        new Route("POST", "/api/v1/rate", Route.Access.METERED, this::rate),
        new Route("POST", "/api/v1/harmonize", Route.Access.METERED, this::harmonize),
        new Route("POST", "/api/v1/accompany", Route.Access.METERED, this::accompany));
  }

  private Reply rate(Exchange exchange) throws IOException {
    OptionalDouble tempo = timing(exchange).beatsPerMinute();
    return withTake(
        exchange,
        take ->
            Reply.json(
                StudioJson.rating(
                    "file",
                    take,
                    Rating.of(take, tempo),
                    index.use(songs -> Comparison.of(take.sung().orElseThrow(), songs)))));
  }

  private Reply harmonize(Exchange exchange) throws IOException {
    Timing timing = timing(exchange);
    Taste taste = taste(exchange);
    return withTake(
        exchange, take -> Reply.json(StudioJson.harmony("file", Song.of(take, timing, taste))));
  }

  private Reply accompany(Exchange exchange) throws IOException {
    Timing timing = timing(exchange);
    Taste taste = taste(exchange);
    Style style = exchange.parameter("style").map(Style::parse).orElse(Style.POP);
    Export form = exchange.parameter("format").map(Export::parse).orElse(Export.WAV);
    Mixer mixer =
        new Mixer(
            synth,
            new Blend(
                exchange.decimal("balance").orElse(Blend.USUAL.balance()),
                exchange.decimal("reverb").orElse(0),
                exchange.decimal("echo").orElse(0)));
    return withTake(
        exchange,
        take ->
            Reply.of(form.mediaType(), mixer.export(Song.of(take, timing, taste), style, form))
                .with(
                    "Content-Disposition",
                    "attachment; filename=\"song." + form.extension() + "\""));
  }

  private static Timing timing(Exchange exchange) {
    return new Timing(
        exchange.decimal("tempo"),
        exchange.parameter("metre").stream().mapToInt(Timing::beatsOf).findFirst(),
        exchange.decimal("start"));
  }

  private static Taste taste(Exchange exchange) {
    return new Taste(
        exchange.decimal("mood"), Taste.choices(exchange.parameter("chords").orElse("")));
  }

  private Reply withTake(Exchange exchange, Work work) throws IOException {
    double skipSeconds = exchange.decimal("skip").orElse(0);
    try (Permit unusedPlace = gate.enter()) {
      return exchange.withBody(
          quotas.queryMegabytes(),
          file -> gate.work(() -> work.on(Take.read(file, skipSeconds, quotas.querySeconds()))));
    }
  }
}
