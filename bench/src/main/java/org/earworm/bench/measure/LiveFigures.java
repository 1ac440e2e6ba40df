package org.earworm.bench.measure;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.earworm.audio.Recording;
import org.earworm.bench.corpus.Catalogs;
import org.earworm.bench.corpus.Hums;
import org.earworm.bench.corpus.Served;

/** How soon, and how rightly, the live search stops real singers. */
public final class LiveFigures {
  private record Stop(double seconds, boolean right) {}

  private LiveFigures() {}

  public static Map<String, Double> measure(Catalogs catalogs) throws IOException {
    Map<String, Double> figures = new HashMap<>();
    try (Served server = new Served(catalogs.hums())) {
      for (String set : Hums.SETS) {
        List<Hums.Hum> hums =
            Hums.all(catalogs.data()).stream().filter(hum -> hum.set().equals(set)).toList();
        List<Stop> stops =
            hums.parallelStream().flatMap(hum -> stop(hum, server).stream()).toList();
        figures.put(set + ": stopped early", stops.size() / (double) hums.size());
        figures.put(
            set + ": right, of those",
            stops.stream().filter(Stop::right).count() / (double) stops.size());
        figures.put(
            set + ": median seconds sung, of those",
            stops.stream().mapToDouble(Stop::seconds).sorted().toArray()[stops.size() / 2]);
      }
    }
    return figures;
  }

  /** A stop is early if some of the recording is still to come. */
  private static Optional<Stop> stop(Hums.Hum hum, Served server) {
    Recording recording = hum.recording();
    JsonObject last = server.sing(recording);
    if (!last.has("reason")
        || !last.get("reason").getAsString().equals("sure")
        || last.get("seconds").getAsDouble() >= recording.seconds()) {
      return Optional.empty();
    }
    String source =
        last.getAsJsonArray("results").get(0).getAsJsonObject().get("source").getAsString();
    return Optional.of(new Stop(last.get("seconds").getAsDouble(), source.equals(hum.source())));
  }
}
