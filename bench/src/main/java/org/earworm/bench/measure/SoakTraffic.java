package org.earworm.bench.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.earworm.audio.file.MediaConverter;
import org.earworm.audio.file.TimeRange;
import org.earworm.bench.corpus.HumCorpus;
import org.earworm.bench.corpus.ServerProcess;
import org.earworm.bench.sound.ExternalPrograms;

/** The mixed load of {@link SoakFigures}. Each kind of client pauses between its turns. */
final class SoakTraffic {
  private static final byte[] NO_BODY = new byte[0];
  private static final String VALID = "valid requests";
  private static final String FAILED = "valid requests that failed";
  private static final String UPLOAD_TITLE = "Zzyzx";

  /** One turn of a client. */
  private interface ClientTurn {
    void run(int turn) throws Exception;
  }

  private final ServerProcess server;
  private final Path index;
  private final Path watched;
  private final List<HumCorpus.LabelledHum> hums;
  private final List<byte[]> mp3s = new ArrayList<>();
  private final Map<String, Double> counts = new ConcurrentHashMap<>();

  SoakTraffic(ServerProcess server, Path data, Path index, Path watched) throws IOException {
    this.server = server;
    this.index = index;
    this.watched = watched;
    hums = new ArrayList<>(HumCorpus.all(data));
    Collections.shuffle(hums, new Random(1));
    for (HumCorpus.LabelledHum hum : hums.subList(0, 10)) {
      Path mp3 = index.resolveSibling("hum.mp3");
      MediaConverter.toMp3(hum.file(), TimeRange.WHOLE, mp3);
      mp3s.add(Files.readAllBytes(mp3));
    }
  }

  /** Runs all the clients, and returns what they counted. */
  Map<String, Double> run(Duration length) throws InterruptedException {
    counts.clear();
    counts.put(FAILED, 0.0);
    ScheduledExecutorService clients = Executors.newScheduledThreadPool(10);
    repeat(clients, 1, turn -> request("POST", "search", hum(turn)));
    repeat(clients, 5, turn -> request("POST", "search", mp3s.get(turn % mp3s.size())));
    repeat(clients, 1, this::browse);
    repeat(clients, 20, this::searchLive);
    repeat(clients, 60, turn -> burst());
    repeat(clients, 60, turn -> request("GET", "pack", NO_BODY));
    repeat(clients, 20, this::uploadPlayAndDelete);
    repeat(clients, 60, this::changeWatchedFolder);
    repeat(clients, 120, turn -> reindex());
    repeat(clients, 1, this::dropConnection);
    Thread.sleep(length.toMillis());
    clients.shutdown();
    if (!clients.awaitTermination(5, TimeUnit.MINUTES)) {
      throw new IllegalStateException("a client is still waiting for the server");
    }
    return new TreeMap<>(counts);
  }

  private void repeat(ScheduledExecutorService clients, int pauseSeconds, ClientTurn client) {
    AtomicInteger turns = new AtomicInteger();
    Runnable turn =
        () -> {
          try {
            client.run(turns.getAndIncrement());
          } catch (Exception e) {
            System.err.println("A client failed: " + e);
            count(FAILED);
          }
        };
    Future<?> unused = clients.scheduleWithFixedDelay(turn, 0, pauseSeconds, TimeUnit.SECONDS);
  }

  private void count(String name) {
    counts.merge(name, 1.0, Double::sum);
  }

  private byte[] hum(int turn) throws IOException {
    return Files.readAllBytes(hums.get(turn % hums.size()).file());
  }

  /** Sends a valid request, and throws unless it succeeds. */
  private String request(String method, String path, byte[] body) {
    count(VALID);
    HttpResponse<byte[]> response =
        server
            .send(method, path, ServerProcess.ADMIN_TOKEN, body)
            .orElseThrow(() -> new IllegalStateException(path + " got no answer"));
    String text = new String(response.body(), UTF_8);
    if (response.statusCode() / 100 != 2) {
      throw new IllegalStateException(path + " got " + text);
    }
    return text;
  }

  private JsonObject json(String method, String path, byte[] body) {
    return JsonParser.parseString(request(method, path, body)).getAsJsonObject();
  }

  private void browse(int turn) {
    List<String> paths =
        List.of(
            "search?notes=C4+D4+E4+G4+E4+D4+C4",
            "search?parsons=*RURURDDRDRD",
            "songs?offset=" + turn % 200,
            "facets?by=collection");
    request("GET", paths.get(turn % paths.size()), NO_BODY);
  }

  private void searchLive(int turn) {
    count(VALID);
    JsonObject last = server.searchLive(hums.get(turn % hums.size()).recording());
    if (!last.get("type").getAsString().equals("final")) {
      throw new IllegalStateException("a live search got " + last);
    }
  }

  /** Sends sixteen searches at once. */
  private void burst() throws Exception {
    List<Callable<String>> searches = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      byte[] hum = hum(i);
      searches.add(() -> request("POST", "search", hum));
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Future<String>> answers = threads.invokeAll(searches);
    threads.shutdown();
    for (Future<String> answer : answers) {
      answer.get();
    }
  }

  /** Uploads an MP3 or a score by turns. */
  private void uploadPlayAndDelete(int turn) throws InterruptedException {
    boolean isRecording = turn % 2 == 0;
    byte[] file =
        isRecording ? mp3s.get(turn / 2 % mp3s.size()) : tune(UPLOAD_TITLE, turn).getBytes(UTF_8);
    awaitJob(
        json("POST", "admin/uploads?name=" + UPLOAD_TITLE + (isRecording ? ".mp3" : ".abc"), file));
    JsonObject song =
        json("GET", "songs?q=" + UPLOAD_TITLE, NO_BODY)
            .getAsJsonArray("songs")
            .get(0)
            .getAsJsonObject();
    String path = "songs/" + song.get("id").getAsString();
    request("GET", path + (isRecording ? "/audio?format=mp3" : "/midi"), NO_BODY);
    request("POST", "harmonize", tune(UPLOAD_TITLE, turn).getBytes(UTF_8));
    awaitJob(json("DELETE", "admin/" + path, NO_BODY));
    count("uploads");
  }

  private static String tune(String title, int seed) {
    String notes =
        new Random(seed)
            .ints(32, 0, 7)
            .mapToObj(step -> "CDEFGAB".substring(step, step + 1))
            .collect(Collectors.joining());
    return "X:1\nT:" + title + "\nM:4/4\nL:1/4\nK:C\n" + notes.replaceAll("....", "$0|") + "\n";
  }

  private void awaitJob(JsonObject accepted) throws InterruptedException {
    JsonObject job = accepted;
    while (job.get("state").getAsString().matches("waiting|running")) {
      Thread.sleep(500);
      job = json("GET", "admin/jobs/" + job.get("id").getAsString(), NO_BODY);
    }
    if (job.has("error")) {
      throw new IllegalStateException("a job ended with " + job);
    }
  }

  private void changeWatchedFolder(int turn) throws IOException {
    Files.writeString(watched.resolve("tune.abc"), tune("Watched", turn));
    count("changes to the watched folder");
  }

  /**
   * Adds and removes the starter catalog from another process, trying again while the server
   * writes.
   */
  private void reindex() throws IOException {
    for (String command : List.of("index", "remove")) {
      String output;
      do {
        output =
            ExternalPrograms.runIgnoringStatus(
                "./earworm", command, "index-data/starter", "--index", index.toString(), "--json");
      } while (output.contains("Another run is writing"));
      if (!output.contains("\"removed\"")) {
        throw new IllegalStateException("earworm " + command + " said " + output);
      }
    }
    count("reindexings");
  }

  /** Hangs up during the headers, during a body, before the answer or during a live search. */
  private void dropConnection(int turn) throws IOException, InterruptedException {
    byte[] mp3 = mp3s.get(turn % mp3s.size());
    String headers =
        " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
            + ServerProcess.ADMIN_TOKEN
            + "\r\n";
    String withBody = headers + "Content-Length: " + mp3.length + "\r\n\r\n";
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.address().getPort())) {
      // Every other round of the six kinds ends with a reset, and not with an orderly close.
      socket.setSoLinger(turn / 6 % 2 == 0, 0);
      OutputStream out = socket.getOutputStream();
      out.write(
          switch (turn % 6) {
            case 0 -> ("GET /api/v1/songs" + headers).getBytes(UTF_8);
            case 1, 2 -> ("POST /api/v1/search" + withBody).getBytes(UTF_8);
            case 3 -> ("POST /api/v1/admin/uploads?name=cut.mp3" + withBody).getBytes(UTF_8);
            case 4 -> ("GET /api/v1/pack" + headers + "\r\n").getBytes(UTF_8);
            default ->
                ("GET /api/v1/live?rate=16000"
                        + headers
                        + "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n")
                    .getBytes(UTF_8);
          });
      out.write(mp3, 0, List.of(0, mp3.length, mp3.length / 2, mp3.length / 2, 0, 0).get(turn % 6));
      Thread.sleep(turn % 5 * 20L);
    }
    count("dropped connections");
  }
}
