package org.earworm.webapp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.earworm.audio.pitch.EqualTemperament;
import org.earworm.index.lucene.FolderStore;
import org.earworm.index.lucene.SongIndex;
import org.earworm.indexer.Indexer;
import org.earworm.melody.Note;
import org.earworm.melody.text.NoteNames;
import org.earworm.searcher.engine.SearchOptions;
import org.earworm.webapp.guard.Quotas;
import org.earworm.webapp.http.Embedding;
import org.earworm.webapp.tls.TlsCertificate;

/**
 * A server on loopback with the starter catalog, and a client that validates each response against
 * the OpenAPI document.
 */
final class TestServer implements AutoCloseable {
  static final String TOKEN = "a-token-for-tests";
  static final String OTHER_SITE = "http://127.0.0.1:" + freePort();
  static final String ALLOWED_HOST = "tunes.example";
  private static final Embedding EMBEDDING =
      new Embedding("/tunes", List.of(OTHER_SITE), List.of(ALLOWED_HOST));
  static final String PASSWORD = "correct horse";

  /** A tune that no catalog has. */
  static final String UNKNOWN_TUNE = "C4 D#4 G4 F4:2 A#3 D4 F#4 E4:2 A4 G#4 C#4 D4:2 G4 B3 C4:2";

  static final String BIRTHDAY =
      "D3:0.75 D3:0.5 E3 D3 G3 F#3:2 D3:0.75 D3:0.5 E3 D3 A3 G3:2 D3:0.75 D3:0.5 D4 B3 G3 F#3 E3:2";

  /** A tune that is not in the starter catalog, with a second one under it. */
  static final String DUET =
      "X:1\nT:<b>Duet</b>\nL:1/4\nK:C\nV:1\nc^cGa ^FfB_e|cAg^G d2^A2|\nV:2\nC,G,_E,_B, F,^C,A,D,|^G,E,B,^F,|\n";

  static final String DUET_TUNE = "C5 C#5 G4 A5 F#4 F5 B4 Eb5";
  static final String DUET_BASS = "C3 G3 Eb3 Bb3 F3 C#3 A3 D3";

  final Path index;
  final Path contributions;
  final WebServer webServer;
  final Queue<String> requestLog = new ConcurrentLinkedQueue<>();
  final HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record TestResponse(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    String text() {
      return new String(response.body(), UTF_8);
    }

    JsonObject json() {
      return JsonParser.parseString(text()).getAsJsonObject();
    }

    String field(String name) {
      return json().get(name).getAsString();
    }

    /** Returns one field of each object in a JSON array. */
    List<String> fieldOfEach(String list, String field) {
      return json().getAsJsonArray(list).asList().stream()
          .map(item -> item.getAsJsonObject().get(field).getAsString())
          .toList();
    }

    List<String> titlesOfSongs() {
      return fieldOfEach("songs", "title");
    }

    List<String> titles() {
      return fieldOfEach("results", "title");
    }
  }

  TestServer(Path folder) throws IOException {
    this(folder, Quotas.defaults(OptionalInt.empty()), false, Optional.empty());
  }

  TestServer(Path folder, Quotas quotas, boolean behindProxy, Optional<TlsCertificate> certificate)
      throws IOException {
    this(folder, quotas, behindProxy, certificate, LibrarySettings.DEFAULT);
  }

  TestServer(Path folder, boolean behindProxy, LibrarySettings library) throws IOException {
    this(folder, Quotas.defaults(OptionalInt.empty()), behindProxy, Optional.empty(), library);
  }

  private TestServer(
      Path folder,
      Quotas quotas,
      boolean behindProxy,
      Optional<TlsCertificate> certificate,
      LibrarySettings library)
      throws IOException {
    index = folder.toRealPath().resolve("index");
    contributions = index.resolveSibling("contributions");
    if (!SongIndex.exists(index)) {
      reindex(Path.of("../index-data/starter"));
    }
    webServer =
        WebServer.start(
            new ServerSettings(
                new FolderStore(index),
                Optional.of(contributions),
                SearchOptions.NO_LIMIT,
                "127.0.0.1",
                0,
                certificate,
                TOKEN,
                behindProxy,
                quotas,
                Optional.empty(),
                library,
                EMBEDDING,
                Optional.of(requestLog::add)));
  }

  void reindex(Path songs) throws IOException {
    Indexer.index(List.of(songs), index, (done, files) -> {});
  }

  TestResponse get(String path, String... headers) {
    return send("GET", path, new byte[0], headers);
  }

  TestResponse send(String method, String path, byte[] body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address(path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    TestResponse response =
        new TestResponse(
            client
                .sendAsync(
                    (headers.length > 0 ? request.headers(headers) : request).build(),
                    HttpResponse.BodyHandlers.ofByteArray())
                .join());
    OpenApiValidator.check(method, response);
    return response;
  }

  /** Returns the URL of a path. A path without a leading slash is relative to {@code /api/v1/}. */
  URI address(String path) {
    return webServer
        .address()
        .resolve("api/v1/")
        .resolve(path.replace(" ", "+").replace("#", "%23"));
  }

  TestResponse admin(String method, String path, String body) {
    return admin(method, path, body.getBytes(UTF_8));
  }

  TestResponse admin(String method, String path, byte[] body) {
    return send(method, "admin" + path, body, "Authorization", "Bearer " + TOKEN);
  }

  /** Sends a request with the given bearer token. */
  TestResponse sendAs(String token, String method, String path, byte... body) {
    return send(method, path, body, "Authorization", "Bearer " + token);
  }

  /** Posts a name and a password to {@code accounts} or {@code sessions}. */
  TestResponse postCredentials(String path, String name, String password, String... headers) {
    return send(
        "POST",
        path,
        new Gson().toJson(Map.of("name", name, "password", password)).getBytes(UTF_8),
        headers);
  }

  /** Registers an account and returns its token. */
  String register(String name) {
    return postCredentials("accounts", name, PASSWORD).field("token");
  }

  /** Submits a contribution and returns its id. */
  String contribute(String token, String subject, byte[] recording) {
    TestResponse response =
        sendAs(token, "POST", "contributions?consent=true&" + subject, recording);
    assertThat(response.status()).as(response.text()).isEqualTo(201);
    return response.field("id");
  }

  TestResponse review(String id, String state) {
    return admin("PATCH", "/contributions/" + id, "{\"state\": \"" + state + "\"}");
  }

  /** Waits for the job of an accepted change to end, and returns its final state. */
  TestResponse awaitJob(TestResponse accepted) {
    assertThat(accepted.status()).as(accepted.text()).isEqualTo(202);
    return pollUntil(
        () -> admin("GET", "/jobs/" + accepted.json().get("id").getAsString(), ""),
        job -> job.json().get("state").getAsString().matches("done|failed"));
  }

  String idOf(String words) {
    return get("songs?q=" + words).fieldOfEach("songs", "id").get(0);
  }

  static <T> T pollUntil(Supplier<T> attempt, Predicate<T> condition) {
    for (int tries = 0; tries < 1500; tries++) {
      T value = attempt.get();
      if (condition.test(value)) {
        return value;
      }
      LockSupport.parkNanos(20_000_000);
    }
    throw new AssertionError("The condition was never met. The last value was " + attempt.get());
  }

  /** Synthesises notes as a hum, in 16-bit little-endian samples. */
  static byte[] hum(String notes, int rate, int seconds) {
    ByteBuffer samples = ByteBuffer.allocate(2 * rate * seconds).order(ByteOrder.LITTLE_ENDIAN);
    for (Note note : NoteNames.parse(notes).notes()) {
      double radians = 2 * Math.PI * EqualTemperament.hertz(note.pitchSemitones()) / rate;
      int start = (int) ((0.3 + note.onsetSeconds()) * rate);
      int length = (int) ((note.durationSeconds() - 0.06) * rate);
      for (int i = 0; i < length && start + i < rate * seconds; i++) {
        double level = 8000 * Math.min(1, Math.min(i, length - i) * 70.0 / rate);
        samples.putShort(
            2 * (start + i),
            (short) (level * (Math.sin(radians * i) + 0.5 * Math.sin(2 * radians * i))));
      }
    }
    return samples.array();
  }

  static byte[] wav(String notes, int seconds) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(hum(notes, 16_000, seconds)),
            new AudioFormat(16_000, 16, 1, true, false),
            16_000L * seconds),
        AudioFileFormat.Type.WAVE,
        file);
    return file.toByteArray();
  }

  @Override
  public void close() throws IOException {
    webServer.close();
  }

  static int freePort() {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
