package org.earworm.webapp.studio;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.studio.HarmonizedTake;
import org.earworm.studio.Take;
import org.earworm.studio.band.BandStyle;
import org.earworm.studio.harmony.HarmonyOptions;
import org.earworm.studio.json.StudioJson;
import org.earworm.studio.mix.ExportFormat;
import org.earworm.studio.mix.MidiRenderer;
import org.earworm.studio.mix.MixOptions;
import org.earworm.studio.mix.Mixer;
import org.earworm.studio.rate.ScoreComparison;
import org.earworm.studio.rate.SingingRating;
import org.earworm.studio.rhythm.TimingOptions;
import org.earworm.studio.song.RecognisedSong;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.guard.Permit;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Route;
import org.earworm.webapp.http.RouteRequest;
import org.earworm.webapp.http.RouteResponse;

/**
 * The routes that rate, harmonize and accompany the take in a request's body. They have their own
 * workers and queue, so that searches never wait for them.
 */
public final class StudioRoutes {
  private static final int QUEUE_SIZE = 8;

  private interface TakeHandler {
    RouteResponse handle(Take take) throws IOException;
  }

  private final RefreshingSearcher index;
  private final MidiRenderer renderer;
  private final Quotas quotas;
  private final ConcurrencyLimiter limiter;

  public StudioRoutes(RefreshingSearcher index, MidiRenderer renderer, Quotas quotas) {
    this.index = index;
    this.renderer = renderer;
    this.quotas = quotas;
    limiter = new ConcurrencyLimiter(Math.max(1, quotas.workers() / 4), QUEUE_SIZE);
  }

  public List<Route> routes() {
    return List.of(
        new Route("POST", "/api/v1/rate", Route.AccessLevel.METERED, this::rate),
        new Route("POST", "/api/v1/harmonize", Route.AccessLevel.METERED, this::harmonize),
        new Route("POST", "/api/v1/accompany", Route.AccessLevel.METERED, this::accompany));
  }

  private RouteResponse rate(RouteRequest request) throws IOException {
    OptionalDouble tempo = timing(request).beatsPerMinute();
    return withTake(
        request,
        take -> {
          Optional<ScoreComparison> comparison = recognise(take).map(RecognisedSong::comparison);
          return RouteResponse.json(
              StudioJson.rating(
                  "file", take, SingingRating.of(take, tempo, comparison), comparison));
        });
  }

  private Optional<RecognisedSong> recognise(Take take) {
    return index.use(searcher -> RecognisedSong.of(take, searcher));
  }

  private RouteResponse harmonize(RouteRequest request) throws IOException {
    TimingOptions timing = timing(request);
    HarmonyOptions harmonyOptions = harmonyOptions(request);
    return withTake(
        request,
        take ->
            RouteResponse.json(
                StudioJson.harmony(
                    "file", HarmonizedTake.of(take, timing, harmonyOptions, recognise(take)))));
  }

  private RouteResponse accompany(RouteRequest request) throws IOException {
    TimingOptions timing = timing(request);
    HarmonyOptions harmonyOptions = harmonyOptions(request);
    BandStyle style = request.parameter("style").map(BandStyle::parse).orElse(BandStyle.POP);
    ExportFormat format =
        request.parameter("format").map(ExportFormat::parse).orElse(ExportFormat.WAV);
    Mixer mixer =
        new Mixer(
            renderer,
            new MixOptions(
                request.decimal("balance").orElse(MixOptions.DEFAULT.balance()),
                request.decimal("reverb").orElse(0),
                request.decimal("echo").orElse(0)));
    return withTake(
        request,
        take ->
            RouteResponse.of(
                    format.mediaType(),
                    mixer.export(
                        HarmonizedTake.of(take, timing, harmonyOptions, recognise(take)),
                        style,
                        format))
                .with(
                    "Content-Disposition",
                    "attachment; filename=\"song." + format.extension() + "\""));
  }

  private static TimingOptions timing(RouteRequest request) {
    return new TimingOptions(
        request.decimal("tempo"),
        request.parameter("metre").stream().mapToInt(TimingOptions::beatsOf).findFirst(),
        request.decimal("start"));
  }

  private static HarmonyOptions harmonyOptions(RouteRequest request) {
    return new HarmonyOptions(
        request.decimal("mood"),
        HarmonyOptions.parseFixedChords(request.parameter("chords").orElse("")));
  }

  private RouteResponse withTake(RouteRequest request, TakeHandler handler) throws IOException {
    double skipSeconds = request.decimal("skip").orElse(0);
    try (Permit unusedQueuePermit = limiter.enter()) {
      return request.withBody(
          quotas.queryMegabytes(),
          file ->
              limiter.run(
                  () -> handler.handle(Take.read(file, skipSeconds, quotas.querySeconds()))));
    }
  }
}
