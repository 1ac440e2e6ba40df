package org.earworm.webapp;

import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.DoubleSupplier;
import org.earworm.searcher.engine.RefreshingSearcher;
import org.earworm.webapp.guard.ClientThrottle;
import org.earworm.webapp.guard.ConcurrencyLimiter;
import org.earworm.webapp.http.RouteResponse;
import org.earworm.webapp.http.Router;

/** The Prometheus metrics of one server. */
final class ServerMetrics implements Router.ResponseObserver {
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Histogram requests =
      Histogram.builder()
          .name("earworm_request_seconds")
          .help("The time to answer a request")
          .labelNames("route", "status")
          .classicOnly()
          .register(registry);

  ServerMetrics(RefreshingSearcher index, ConcurrencyLimiter limiter, ClientThrottle throttle) {
    gauge("earworm_songs", "The songs in the index", () -> songs(index));
    gauge("earworm_searches_in_progress", "The searches that work or wait", limiter::occupied);
    gauge("earworm_live_searches", "The open WebSockets", throttle::openStreams);
    JvmMetrics.builder().register(registry);
  }

  /**
   * Returns the song count, or NaN if the cluster is unreachable, which is when the other metrics
   * matter most.
   */
  private static double songs(RefreshingSearcher index) {
    try {
      return index.songCount();
    } catch (UncheckedIOException unreachable) {
      return Double.NaN;
    }
  }

  private void gauge(String name, String help, DoubleSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(gauge -> gauge.call(value.getAsDouble()))
        .register(registry);
  }

  @Override
  public void observe(String route, int status, double seconds) {
    requests.labelValues(route, String.valueOf(status)).observe(seconds);
  }

  RouteResponse scrape() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, registry.scrape());
    return RouteResponse.of(PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
  }
}
