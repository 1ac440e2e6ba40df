package org.earworm.opensearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests failure responses that a healthy cluster cannot be made to give on demand. */
class ClusterClientTest {
  private static final String CREATED = "{'index':{'status':201}}";
  private static final String BUSY =
      "{'index':{'_id':'b','status':429,'error':{'type':'rejected_execution_exception'}}}";
  private static final String MALFORMED =
      "{'index':{'_id':'b','status':400,'error':{'type':'mapper_parsing_exception','reason':'why'}}}";

  private static String items(String... results) {
    return "200 {'items':[" + String.join(",", results) + "]}";
  }

  private static String shards(int successful, int failed) {
    return "200 {'timed_out':false,'_shards':{'total':3,'successful':%d,'failed':%d},'hits':{'hits':[{'of':%d}]}}"
        .formatted(successful, failed, successful);
  }

  private static void write(FakeNode node, String... ids) throws IOException {
    BulkWriter bulk = new BulkWriter(node.client(), "songs", () -> {});
    for (String id : ids) {
      bulk.put(id, Map.of());
    }
    bulk.flush();
  }

  @Test
  void retriesOnlyWhatABusyClusterRejected() throws IOException {
    try (FakeNode node =
        new FakeNode("429 Too many", items(CREATED, BUSY, CREATED), items(CREATED))) {
      write(node, "a", "b", "c");

      assertThat(node.bodies).hasSize(3).last().isEqualTo("{\"index\":{\"_id\":\"b\"}}\n{}\n");
      assertThat(node.bodies.get(1)).isEqualTo(node.bodies.get(0)).hasLineCount(6);
    }
  }

  @Test
  void oneBadItemFailsTheRun() throws IOException {
    try (FakeNode node = new FakeNode(items(CREATED, MALFORMED))) {
      assertThatThrownBy(() -> write(node, "a", "b"))
          .isInstanceOf(ClusterException.class)
          .hasMessageContaining("\"b\": mapper_parsing_exception (why)");
      assertThat(node.bodies).hasSize(1);
    }
  }

  @Test
  void retriesASearchThatLacksAShard() throws IOException {
    try (FakeNode node = new FakeNode(shards(2, 1), shards(2, 0), shards(3, 0))) {
      assertThat(new SearchRequests(node.client()).fetchPage(Map.of()).hits())
          .hasToString("[{\"of\":3}]");
    }
  }

  @Test
  void reportsAShardThatKeepsFailing() throws IOException {
    try (FakeNode node = new FakeNode(shards(2, 1))) {
      assertThatThrownBy(() -> new SearchRequests(node.client()).fetchPage(Map.of()))
          .hasMessageContaining("1 of 3 shards");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "401 Unauthorized|denies access",
        "200 <html>|not as OpenSearch does",
        "404 Not found|not as OpenSearch does",
        "200 {}|another program"
      })
  void reportsAWrongServerWithoutRetrying(String response, String cause) throws IOException {
    try (FakeNode node = new FakeNode(response)) {
      assertThatThrownBy(() -> ClusterSchema.require(node.client())).hasMessageContaining(cause);
      assertThat(node.bodies).hasSize(1);
    }
  }

  @Test
  void tlsAndCredentialsComeFromTheEnvironment(@TempDir Path folder) throws Exception {
    KeyStore keys = selfSigned(folder.resolve("node.p12"));
    Path authority =
        Files.writeString(
            folder.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder().encodeToString(keys.getCertificate("mykey").getEncoded())
                + "\n-----END CERTIFICATE-----\n");
    Map<String, String> environment =
        Map.of(
            ClusterCredentials.CA_FILE,
            authority.toString(),
            ClusterCredentials.USER,
            "me",
            ClusterCredentials.PASSWORD,
            "secret");

    try (FakeNode node = new FakeNode(secureServer(keys), shards(3, 0))) {
      ClusterAddress byIpAddress =
          ClusterAddress.parse(node.url().replace("localhost", "127.0.0.1"));
      for (ClusterClient untrusting :
          List.of(node.client(), new ClusterClient(byIpAddress, environment))) {
        assertThatThrownBy(() -> new SearchRequests(untrusting).fetchPage(Map.of()))
            .hasMessageContaining("no certificate that is trusted");
      }
      new SearchRequests(new ClusterClient(ClusterAddress.parse(node.url()), environment))
          .fetchPage(Map.of());

      assertThat(node.authorizations).containsExactly("Basic bWU6c2VjcmV0");
    }
  }

  private static KeyStore selfSigned(Path file) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                file.toString()));
    command.addAll(
        List.of("-genkeypair -keyalg EC -dname CN=localhost -storepass secret".split(" ", -1)));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return KeyStore.getInstance(file.toFile(), "secret".toCharArray());
  }

  private static HttpsServer secureServer(KeyStore keys) throws Exception {
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(keys, "secret".toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(managers.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    return server;
  }

  @Test
  void anErrorNamesItsRootCause() throws IOException {
    try (FakeNode node =
        new FakeNode(
            "400 {'error':{'type':'search_phase_execution_exception','reason':'all shards failed','root_cause':[{'type':'too_many_clauses','reason':'over 1024'}]}}")) {
      assertThatThrownBy(() -> new SearchRequests(node.client()).fetchPage(Map.of()))
          .hasMessageContaining("(all shards failed), from too_many_clauses (over 1024)");
    }
  }

  @Test
  void aRefusalNamesTheMissingRight() throws IOException {
    try (FakeNode node =
        new FakeNode(
            "403 {'error':{'type':'security_exception','reason':'no permissions for [indices:admin/get]'}}")) {
      assertThatThrownBy(() -> ClusterSchema.require(node.client()))
          .hasMessageContainingAll("denies access", "no permissions for [indices:admin/get]");
    }
  }

  @Test
  void stagingAsksForNoIndexOutsideItsName() throws IOException {
    try (FakeNode node = new FakeNode("200 {}")) {
      new StagingIndex(node.client()).replace(Optional.empty());

      assertThat(node.paths)
          .contains("/earworm.*/_alias/earworm.loading-*")
          .allMatch(path -> path.startsWith("/earworm") || path.equals("/_aliases"));
    }
  }

  @Test
  void aSearchGoesAroundAListedNodeThatHangs() throws IOException {
    try (FakeNode stopped = new FakeNode(FakeNode.HANG);
        FakeNode running = new FakeNode(shards(3, 0))) {
      stopped.nodes = FakeNode.HANG;
      ClusterAddress both = ClusterAddress.parse(stopped.url() + "," + running.url());
      // Each client starts at a random node.
      while (stopped.bodies.isEmpty()) {
        assertThat(new SearchRequests(new ClusterClient(both, Map.of())).fetchPage(Map.of()).hits())
            .hasSize(1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "200 {'_nodes':{'failed':1},'nodes':{'a':{},'b':{}}}|preference=_prefer_nodes:a%2Cb",
        "403 {}|preference=_local"
      })
  void aSearchAvoidsTheShardsOfANodeThatHangs(String nodes, String preference) throws IOException {
    try (FakeNode node = new FakeNode(FakeNode.HANG, shards(3, 0))) {
      node.nodes = nodes;

      assertThat(new SearchRequests(node.client()).fetchPage(Map.of()).hits()).hasSize(1);

      assertThat(node.paths).last().asString().endsWith(preference);
    }
  }

  @Test
  void aSearchThatIsOnlySlowIsSentOnceAndEndsAtItsLimit() throws IOException {
    try (FakeNode node = new FakeNode(FakeNode.HANG)) {
      SearchRequests searches = new SearchRequests(node.client(), () -> Duration.ofSeconds(2));

      assertThatThrownBy(() -> searches.fetchPage(Map.of()))
          .hasMessageContaining("does not answer in time");
      assertThat(node.bodies).hasSize(1);
    }
  }
}
