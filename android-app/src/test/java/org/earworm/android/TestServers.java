package org.earworm.android;

import android.graphics.Bitmap;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.lucene.util.IOUtils;
import org.earworm.audio.Recording;
import org.earworm.audio.file.WavWriter;
import org.earworm.index.lucene.FolderStore;
import org.earworm.indexer.Indexer;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.searcher.json.LinkTemplate;
import org.earworm.webapp.LibrarySettings;
import org.earworm.webapp.WebServer;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Embedding;
import org.json.JSONArray;
import org.json.JSONObject;

/** Real and fake servers on the loopback interface. */
final class TestServers {
  /** The title of a song that only the real server has. */
  static final String TITLE = "<b>Air</b> & Graces";

  static final String NOTES = "C4 D#4 G4 F4:2 A#3 D4 F#4 E4:2 A4 G#4 C#4 D4:2 G4 B3 C4:2";

  /** The title of the real server's only recording, whose tune starts after three seconds. */
  static final String RECORDING_TITLE = "Harbour Take";

  static final String RECORDING_NOTES = "A3 E4 D#4 B3:2 F4 C4 G4 F#4:2 D4 A#3 E4 C#4:2";
  private static final String ABC =
      "X:1\nT:"
          + TITLE
          + "\nC:Irish\nL:1/4\nK:C\nC ^D G F2 | ^A, D ^F E2 | A ^G ^C D2 | G B, C2 |\n";

  static final String ADMIN_TOKEN = "a-token-for-tests";

  private static WebServer real;

  private TestServers() {}

  /** Returns the URL of a shared Earworm server that has the starter catalog and two more songs. */
  static synchronized String real() throws IOException {
    if (real == null) {
      Path folder = Path.of("target/server");
      IOUtils.rm(folder);
      Path air = Files.writeString(Files.createDirectories(folder).resolve("air.abc"), ABC);
      Path index = folder.resolve("index");
      Path album = Files.createDirectories(folder.resolve("album"));
      Files.write(album.resolve(RECORDING_TITLE + ".wav"), wav("R:6 " + RECORDING_NOTES));
      try (OutputStream cover = Files.newOutputStream(album.resolve("cover.png"))) {
        Bitmap picture = Bitmap.createBitmap(8, 8, Bitmap.Config.ARGB_8888);
        picture.eraseColor(0xFF2A7F9E);
        picture.compress(Bitmap.CompressFormat.PNG, 100, cover);
      }
      Indexer.index(
          List.of(Path.of("../index-data/starter"), air, album), index, (done, files) -> {});
      real =
          WebServer.start(
              new org.earworm.webapp.ServerSettings(
                  new FolderStore(index),
                  Optional.of(folder.resolve("contributions")),
                  SearchOptions.NO_LIMIT,
                  "127.0.0.1",
                  0,
                  Optional.empty(),
                  ADMIN_TOKEN,
                  false,
                  Quotas.defaults(OptionalInt.empty()),
                  Optional.empty(),
                  new LibrarySettings(
                      List.of(),
                      false,
                      Optional.of(new LinkTemplate("https://player.example/?q={title}")),
                      line -> {}),
                  Embedding.NONE,
                  Optional.empty()));
    }
    return real.address().toString();
  }

  private static byte[] wav(String notes) {
    short[] hum = FakeMicrophone.hum(notes);
    float[] samples = new float[hum.length];
    for (int i = 0; i < hum.length; i++) {
      samples[i] = hum[i];
    }
    return WavWriter.bytes(new Recording(samples, FakeMicrophone.SAMPLE_RATE));
  }

  /** Approves the pending contributions with the given title, through the admin API. */
  static void approve(String title) throws Exception {
    JSONArray pending = new JSONObject(admin("GET", "", "")).getJSONArray("contributions");
    for (int i = 0; i < pending.length(); i++) {
      if (pending.getJSONObject(i).getString("title").equals(title)) {
        admin("PATCH", "/" + pending.getJSONObject(i).getString("id"), "{\"state\": \"approved\"}");
      }
    }
  }

  private static String admin(String method, String path, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(real() + "api/v1/admin/contributions" + path))
            .header("Authorization", "Bearer " + ADMIN_TOKEN)
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  /** Returns an address on which nothing listens. */
  static String deadAddress() throws IOException {
    try (ServerSocket closed = silentSocket()) {
      return address(closed);
    }
  }

  /** Returns a socket that accepts connections but never responds. */
  static ServerSocket silentSocket() throws IOException {
    return new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  }

  static String address(ServerSocket socket) {
    return "localhost:" + socket.getLocalPort();
  }

  /** A server that sends the same response to every request. */
  record FixedResponseServer(HttpServer http) implements AutoCloseable {
    static FixedResponseServer start(int status, String type, byte[] body) throws IOException {
      HttpServer http =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      http.createContext(
          "/",
          exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
          });
      http.start();
      return new FixedResponseServer(http);
    }

    String address() {
      return "localhost:" + http.getAddress().getPort();
    }

    @Override
    public void close() {
      http.stop(0);
    }
  }
}
