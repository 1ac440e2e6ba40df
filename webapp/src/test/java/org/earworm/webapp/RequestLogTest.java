package org.earworm.webapp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests what the request log shows, and what it leaves out. */
class RequestLogTest {
  @TempDir Path folder;

  @Test
  void aLineNamesTheRequestAndHoldsNoToken() throws IOException {
    String accountToken = "0123456789abcdef".repeat(4);
    try (TestServer server = new TestServer(folder)) {
      server.get("/healthz");
      server.get("search?parsons=*RURURD&q=" + TestServer.TOKEN);
      server.get("admin", "Authorization", "Bearer " + TestServer.TOKEN);
      server.get("/manage#" + TestServer.TOKEN);
      server.get("songs/" + accountToken);
      server.get("songs/%C2%9B31m");
      TestServer.pollUntil(server.requestLog::size, lines -> lines >= 5);

      assertThat(server.requestLog)
          .hasSize(5)
          .anyMatch(
              line ->
                  line.matches("[-\\d]{10} [:\\d]{8}  127.0.0.1  GET /api/v1/admin  200  \\d+ ms"))
          .allMatch(line -> line.matches("[ -~]+"));
      assertThat(String.join("\n", server.requestLog))
          .doesNotContain(TestServer.TOKEN, accountToken);
    }
  }
}
