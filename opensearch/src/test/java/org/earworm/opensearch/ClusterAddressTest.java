package org.earworm.opensearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.earworm.melody.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the parsing of cluster URLs and the rules for sending credentials. */
class ClusterAddressTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "http://localhost:9200|[http://localhost:9200]|earworm",
        "' HTTPS://a.test/songs/ '|[https://a.test]|songs",
        "http://a.test:1, http://[::1]:2/folk-2|[http://a.test:1, http://[::1]:2]|folk-2"
      })
  void readsNodesAndAnIndex(String urls, String nodes, String index) {
    assertThat(ClusterAddress.parse(urls))
        .extracting(address -> address.nodes().toString(), ClusterAddress::index)
        .containsExactly(nodes, index);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "localhost:9200|is no OpenSearch URL",
        "''|is no OpenSearch URL",
        "http://a.test:99999|is no OpenSearch URL",
        "http://a.test/x?y|is no OpenSearch URL",
        "http://a.test/*|must name one index",
        "http://a.test/_all|must name one index",
        "http://a.test/x,http://b.test/y|must name one index",
        "https://me:secret@a.test|must not hold a password"
      })
  void rejectsAmbiguousOrUnsafeUrls(String urls, String cause) {
    assertThatThrownBy(() -> ClusterAddress.parse(urls))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("secret");
  }

  @Test
  void aPasswordIsSentUnencryptedOnlyToLoopback() {
    Map<String, String> credentials =
        Map.of(ClusterCredentials.USER, "me", ClusterCredentials.PASSWORD, "secret");

    assertThat(
            ClusterCredentials.authorization(ClusterAddress.parse("https://a.test"), credentials))
        .contains("Basic bWU6c2VjcmV0");
    assertThatThrownBy(
            () ->
                ClusterCredentials.authorization(
                    ClusterAddress.parse("http://127.0.0.1,http://127.a.test"), credentials))
        .hasMessageContaining("unencrypted");
    assertThatThrownBy(
            () ->
                ClusterCredentials.authorization(
                    ClusterAddress.parse("https://a.test"), Map.of(ClusterCredentials.USER, "me")))
        .hasMessageContaining("Set both");
  }
}
