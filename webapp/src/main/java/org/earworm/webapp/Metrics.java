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
import org.earworm.webapp.guard.Gate;
import org.earworm.webapp.guard.Throttle;
import org.earworm.webapp.http.Reply;
import org.earworm.webapp.http.Router;
import org.earworm.webapp.search.LiveIndex;

/** What Prometheus is told of one server. */
final class Metrics implements Router.Tally {
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Histogram requests =
      Histogram.builder()
          .name("earworm_request_seconds")
          .help("The time to answer a request")
          .labelNames("route", "status")
          .classicOnly()
          .register(registry);

  Metrics(LiveIndex index, Gate gate, Throttle throttle) {
    gauge("earworm_songs", "The songs in the index", () -> songs(index));
    gauge("earworm_searches_in_progress", "The searches that work or wait", gate::occupied);
    gauge("earworm_live_searches", "The open WebSockets", throttle::openStreams);
    JvmMetrics.builder().register(registry);
  }

  /** The other metrics matter most while a cluster is out of reach. */
  private static double songs(LiveIndex index) {
    try {
      return index.songCount();
    } catch (UncheckedIOException unknown) {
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
  public void count(String route, int status, double seconds) {
    requests.labelValues(route, String.valueOf(status)).observe(seconds);
  }

  Reply scrape() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, registry.scrape());
    return Reply.of(PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
  }
}
