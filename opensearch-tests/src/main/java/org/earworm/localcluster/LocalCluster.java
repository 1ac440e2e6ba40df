package org.earworm.localcluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import org.earworm.bench.sound.ExternalPrograms;

/**
 * A three-node OpenSearch cluster on loopback. Each node is a separate process, so that it can be
 * killed.
 */
final class LocalCluster implements AutoCloseable {
  public static final int NODES = 3;

  private static final Duration STARTUP_TIMEOUT = Duration.ofMinutes(3);

  private final Path folder;
  private final List<String> javaOptions;
  private final List<Integer> ports;
  private final Process[] nodes = new Process[NODES];
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /**
   * Starts the cluster and waits until it has formed. The nodes' data and logs go into {@code
   * folder}.
   */
  public LocalCluster(Path folder, String... javaOptions) throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder);
    this.javaOptions = List.of(javaOptions);
    ports = freePorts(2 * NODES);
    startAllNodes();
  }

  private static List<Integer> freePorts(int count) throws IOException {
    List<ServerSocket> sockets = new ArrayList<>();
    while (sockets.size() < count) {
      sockets.add(new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1})));
    }
    List<Integer> ports = sockets.stream().map(ServerSocket::getLocalPort).toList();
    IOUtils.close(sockets);
    return ports;
  }

  /** Returns the {@code --opensearch} value for an index in this cluster. */
  public String urls(String index) {
    return IntStream.range(0, NODES)
        .mapToObj(node -> url(node) + "/" + index)
        .collect(Collectors.joining(","));
  }

  private String url(int node) {
    return "http://127.0.0.1:" + ports.get(node);
  }

  /** Kills a node, like {@code kill -9}. */
  public void kill(int node) {
    nodes[node].destroyForcibly().onExit().join();
  }

  /** Sends a signal to a node: STOP to make it hang, and CONT to let it go on. */
  public void signal(int node, String signal) throws IOException {
    ExternalPrograms.run("sh", "-c", "kill -" + signal + " " + nodes[node].pid());
  }

  /** Starts any node that is not running, and waits until every shard has all its replicas. */
  public void startAllNodes() throws IOException, InterruptedException {
    for (int node = 0; node < NODES; node++) {
      if (nodes[node] == null || !nodes[node].isAlive()) {
        nodes[node] = start(node);
      }
    }
    String healthPath =
        "/_cluster/health?wait_for_status=green&wait_for_no_relocating_shards=true&timeout=2s&wait_for_nodes="
            + NODES;
    long deadlineNanos = System.nanoTime() + STARTUP_TIMEOUT.toNanos();
    while (tryRequest("GET", healthPath, "").isEmpty()) {
      for (int node = 0; node < NODES; node++) {
        if (!nodes[node].isAlive() || System.nanoTime() - deadlineNanos > 0) {
          throw new IOException("The cluster did not form. " + Files.readString(log(node)));
        }
      }
      Thread.sleep(200);
    }
  }

  private Process start(int node) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(javaOptions);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            LocalNode.class.getName(),
            "cluster.name=earworm-" + ports.get(0),
            "node.name=n" + node,
            "node.attr.zone=z" + node,
            "path.home=" + folder.resolve("n" + node),
            "network.host=127.0.0.1",
            "http.port=" + ports.get(node),
            "transport.port=" + ports.get(NODES + node),
            "discovery.seed_hosts="
                + ports.stream()
                    .skip(NODES)
                    .map(port -> "127.0.0.1:" + port)
                    .collect(Collectors.joining(",")),
            "cluster.initial_cluster_manager_nodes=n0,n1,n2",
            "cluster.routing.allocation.disk.threshold_enabled=false"));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log(node).toFile())
        .start();
  }

  private Path log(int node) {
    return folder.resolve("n" + node + ".log");
  }

  /**
   * Sends a request to the first running node and returns the response body. Throws unless the
   * status is 200.
   */
  public String require(String method, String path, String json) {
    return tryRequest(method, path, json)
        .orElseThrow(() -> new IllegalStateException(method + " " + path + " failed"));
  }

  private Optional<String> tryRequest(String method, String path, String json) {
    int node =
        IntStream.range(0, NODES)
            .filter(candidate -> nodes[candidate].isAlive())
            .findFirst()
            .orElse(0);
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url(node) + path))
            .timeout(Duration.ofMinutes(1))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(json))
            .build();
    return http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(
            response -> Optional.of(response.body()).filter(body -> response.statusCode() == 200))
        .exceptionally(failure -> Optional.empty())
        .join();
  }

  /** Returns the number of the current cluster manager node. */
  public int manager() {
    return Integer.parseInt(
        require("GET", "/_cat/cluster_manager?h=node", "").strip().substring(1));
  }

  @Override
  public void close() {
    IntStream.range(0, NODES).forEach(this::kill);
  }
}
