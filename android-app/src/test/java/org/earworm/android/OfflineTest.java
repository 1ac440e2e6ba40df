package org.earworm.android;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import android.content.Intent;
import android.net.Uri;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.earworm.android.screen.SettingsScreen;
import org.earworm.android.server.ServerUrl;
import org.junit.Test;

/** Tests the offline catalog, and servers that are down or misbehave. */
public class OfflineTest extends AppDriver {
  private final Path download = app.getFilesDir().toPath().resolve("catalog.pack");

  private void downloadAndLoseTheServer() throws IOException {
    enterServer(TestServers.real());
    tap("Download its songs for offline use");
    waitForText("150 songs from a server");
    type(R.id.address, TestServers.deadAddress());
    tap("Save and test");
    waitForText("No Earworm server answered");
    tap("Back");
  }

  @Test
  public void downloadedPackIsSearchedWhileServerIsDownAndRetryUsesServer() throws IOException {
    downloadAndLoseTheServer();
    restartProcess();

    searchByHum(TestServers.NOTES);

    List<String> offline = titles();
    assertThat(offline).startsWith(TestServers.TITLE);
    waitForText("The server gave no answer");
    setServer(TestServers.real());
    tap("Search again");
    waitUntil(() -> texts().contains("Found it") && !texts().contains("Search again"));
    assertThat(titles()).isEqualTo(offline);
  }

  @Test
  public void aBrokenDownloadChangesNothing() throws IOException {
    downloadAndLoseTheServer();
    byte[] pack = Files.readAllBytes(download);

    try (var truncating =
        TestServers.FixedResponseServer.start(
            200, "application/octet-stream", Arrays.copyOf(pack, pack.length - 1))) {
      enterServer(truncating.address());
      tap("Download its songs for offline use");
      waitForText("The download was damaged");
    }

    assertThat(download).hasBinaryContent(pack);
    tap("Remove the download");
    waitForText("148 built-in tunes");
  }

  @Test
  public void corruptPackFallsBackToStarterCatalog() throws IOException {
    downloadAndLoseTheServer();
    byte[] pack = Files.readAllBytes(download);
    pack[pack.length / 2] ^= 1;
    Files.write(download, pack);
    restartProcess();

    searchByHum(FakeMicrophone.BIRTHDAY);

    assertThat(titles()).startsWith("Happy Birthday to You");
    waitForText("The downloaded catalog is damaged");
  }

  @Test
  public void captivePortalCountsAsUnreachableButServerErrorIsShown() throws IOException {
    try (var portal =
            TestServers.FixedResponseServer.start(200, "text/html", "<p>Sign in".getBytes(UTF_8));
        var rejecting =
            TestServers.FixedResponseServer.start(
                400, "application/problem+json", "{\"detail\": \"Not so.\"}".getBytes(UTF_8))) {
      useServer(portal.address());
      searchByHum(FakeMicrophone.BIRTHDAY);
      waitForText("The server gave no answer");
      tap("Back");

      useServer(rejecting.address());
      searchByHum(FakeMicrophone.BIRTHDAY);
      waitForText("The server says: Not so.");
    }
  }

  @Test
  public void partialServerResultsAreKeptIfRetryFails() throws IOException {
    String response =
        """
        {"cutShort": true, "results": [{"title": "Hurried", "artist": "", "confidence": 0.2,
         "passage": {"song": [], "query": []}}]}
        """;
    try (var partial =
        TestServers.FixedResponseServer.start(200, "application/json", response.getBytes(UTF_8))) {
      useServer(partial.address());
      searchByHum(FakeMicrophone.BIRTHDAY);
      waitForText("ran out of time");
    }

    try (ServerSocket silent = TestServers.silentSocket()) {
      setServer(TestServers.address(silent));
      tap("Search again");
      waitForText("Searching");
    }

    waitForText("ran out of time");
    assertThat(titles()).containsExactly("Hurried");
  }

  private void setServer(String address) {
    app.components().preferences().setServer(Optional.of(ServerUrl.parse(address)));
  }

  @Test
  public void aSearchOfASilentServerCanBeCancelledAndRetried() throws IOException {
    try (ServerSocket silent = TestServers.silentSocket()) {
      useServer(TestServers.address(silent));
      searchByHum(FakeMicrophone.BIRTHDAY);
      waitForText("19 notes");
      tap("Cancel");
      waitForText("The search was cancelled");
    }

    tap("Search again");

    assertThat(titles()).startsWith("Happy Birthday to You");
  }

  @Test
  public void plainHttpToTheInternetIsNotSaved() {
    enterServer("http://example.org");

    waitForText("Plain HTTP is only for your local network");
    assertThat(app.components().preferences().server()).isEmpty();
  }

  @Test
  public void aLinkFromThePageFillsInTheServerButDoesNotSaveIt() throws IOException {
    Uri link = Uri.parse("earworm://connect?server=" + Uri.encode(TestServers.real()));

    open(new Intent(Intent.ACTION_VIEW, link, app, SettingsScreen.class));

    waitForText(TestServers.real());
    assertThat(app.components().preferences().server()).isEmpty();
    tap("Save and test");
    waitUntil(() -> app.components().preferences().server().isPresent());
  }
}
