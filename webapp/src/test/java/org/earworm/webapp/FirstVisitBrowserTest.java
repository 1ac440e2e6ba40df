package org.earworm.webapp;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.LoadState;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the way from a hum to a song's page, and the pages around it. */
class FirstVisitBrowserTest extends BrowserDriver {
  private static final String MARKUP = "</title><img src=x> \"&amp;\" {{root}}";

  /** Tabs to an element, and presses Enter on it. */
  private void enter(Locator target) {
    target.waitFor();
    for (int tabs = 0;
        tabs < 80 && !target.evaluate("element => element === document.activeElement").equals(true);
        tabs++) {
      page.keyboard().press("Tab");
    }
    assertThat(target).isFocused();
    page.keyboard().press("Enter");
  }

  @ParameterizedTest
  @ValueSource(ints = {390, 1280})
  void aHumLeadsToItsSongsNotationADownloadAndBack(int width) throws IOException {
    page.setViewportSize(width, 844);
    page.context().grantPermissions(List.of("microphone"));
    enter(role(AriaRole.BUTTON, "Hum or play"));
    assertThat(page.locator("#level")).isVisible();
    assertFirst(BIRTHDAY);
    assertThat(page.locator(".brief .roll")).hasCount(0);

    enter(page.locator("#matches h3 a").first());
    assertThat(page).hasTitle(BIRTHDAY + ": Earworm");
    assertThat(page.locator("#notation .matched").first()).isVisible();
    enter(role(AriaRole.BUTTON, "Play the passage"));
    assertThat(page.locator("#notation .matched.sounding")).hasCount(1);
    page.keyboard().press("Enter");
    page.getByLabel("Key", new Page.GetByLabelOptions().setExact(true)).selectOption("2");
    assertThat(role(AriaRole.LINK, "ABC")).hasAttribute("href", Pattern.compile("transpose=2"));
    Download file = page.waitForDownload(() -> enter(role(AriaRole.LINK, "ABC")));
    assertThat(file.suggestedFilename()).isEqualTo(BIRTHDAY + ".abc");
    assertThat(Files.readString(file.path())).contains("M:3/4");
    assertThat(page.locator("#similar li")).hasCount(5);
    if (width > 1000) {
      checkAppearance("song");
    }

    page.goBack();
    assertFirst(BIRTHDAY);
    enter(role(AriaRole.BUTTON, "Star " + BIRTHDAY));
    enter(role(AriaRole.BUTTON, "Clear history"));
    page.navigate("/");
    enter(page.locator("#searches a"));
    assertFirst(BIRTHDAY);
  }

  @Test
  void listeningStopsWithTheSingerAndMoreCanBeSung() {
    page.routeWebSocket(url -> true, socket -> socket.close());
    List<Integer> bodies = new ArrayList<>();
    page.exposeFunction("posted", sizes -> bodies.add((Integer) sizes[0]));
    page.navigate("/");
    page.evaluate(
        """
        () => {
          const send = fetch;
          window.fetch = (url, options) => (options?.body && posted(options.body.size), send(url, options));
          navigator.mediaDevices.getUserMedia = async () => {
            const audio = new AudioContext();
            const voice = new OscillatorNode(audio);
            [220, 311, 233, 349, 247, 370, 208].forEach((hertz, i) => voice.frequency.setValueAtTime(hertz, i / 2));
            voice.start();
            voice.stop(3.5);
            return voice.connect(audio.createMediaStreamDestination()).stream;
          };
        }""");

    press("Hum or play");
    assertThat(page.getByText("Try the chorus")).isVisible();
    checkAppearance("no-fit");
    press("Sing more");
    page.waitForCondition(() -> bodies.size() == 2);

    assertThat(bodies.get(1) / (double) bodies.get(0)).isBetween(1.7, 2.3);
  }

  @Test
  void songsAreBrowsedByTitleAndByField() {
    enter(role(AriaRole.LINK, "Browse"));
    enter(role(AriaRole.LINK, "S"));
    assertThat(page.locator("#entries h3").first()).hasText(Pattern.compile("^S"));
    checkAppearance("browse");
    role(AriaRole.LINK, "Metre").click();
    role(AriaRole.LINK, "3/4").click();
    role(AriaRole.LINK, BIRTHDAY).click();

    assertThat(page.locator("h1")).hasText(BIRTHDAY);
  }

  @Test
  void markupStaysTextAndSongsAreChangedTogether() {
    String tune =
        "X:%d\nT:"
            + MARKUP
            + " %1$d\nC:"
            + MARKUP
            + "\nR:"
            + MARKUP
            + "\nK:C\nC^CGa ^FfB_e|\nW:<script>alert(1)</script>\n\n";
    server.awaitJob(
        server.admin("POST", "/uploads?name=markup.abc", tune.formatted(1) + tune.formatted(2)));
    String title = server.get("songs?q=img src 1").fieldOfEach("songs", "title").get(0);

    page.navigate("/browse?by=rhythm");
    page.locator("#entries a:has-text('<img')").click();
    page.locator("#entries a").first().click();
    assertThat(page).hasTitle(title + ": Earworm");
    assertThat(page.locator("h1")).hasText(Pattern.compile("^</title><img src=x>.*\\{\\{root}} 1"));
    assertThat(page.locator("#lyrics")).hasText("<script>alert(1)</script>");
    assertThat(page.locator("main img")).hasCount(0);

    page.navigate("/manage#" + TestServer.TOKEN);
    page.getByLabel("Find a song").fill("img src");
    page.keyboard().press("Enter");
    page.getByLabel("Sort by").selectOption("title");
    assertThat(page.locator("#songs li")).hasCount(2);
    page.waitForLoadState(LoadState.NETWORKIDLE);
    page.getByLabel("Select all shown").check();
    press("Set artist");
    page.getByLabel("New artist").fill("Ida");
    page.keyboard().press("Enter");
    assertThat(page.locator("#songs li:has-text('Ida')")).hasCount(2);
    page.getByLabel("Select all shown").check();
    press("Delete selected", "Delete songs");
    assertThat(page.locator("#songs li")).hasCount(0);
  }

  @Test
  void aMemberChoosesANewPasswordFromTheAdminsLink() {
    server.register("Forgetful");
    page.navigate("/manage#" + TestServer.TOKEN);
    page.locator("#reset-name").fill("forgetful");
    page.keyboard().press("Enter");
    page.navigate(page.locator("#reset-link code").textContent());
    page.locator("#new-password").fill("a new password");
    page.keyboard().press("Enter");
    press("Sign out", "Sign in or register");
    page.locator("#member-name").fill("Forgetful");
    page.locator("#member-password").fill("a new password");
    page.keyboard().press("Enter");

    assertThat(page.locator("#account-heading")).isVisible();
  }

  @Test
  void belowABasePathItOpensOfflineAndTakesASharedFile() {
    page.navigate("/tunes");
    page.evaluate(
        "async () => { await navigator.serviceWorker.getRegistration('./').then(function ready(found) { return found?.active && found.scope === location.href ? found : new Promise((later) => setTimeout(later, 100)).then(() => navigator.serviceWorker.getRegistration('./')).then(ready); }); }");
    page.reload();
    page.evaluate(
        """
        () => {
          const files = new DataTransfer();
          files.items.add(new File(["K:C\\nCCGGAAG2FFEEDDC2"], "tune.abc"));
          const form = Object.assign(document.createElement("form"), { method: "post", action: "share", enctype: "multipart/form-data" });
          form.append(Object.assign(document.createElement("input"), { type: "file", name: "file", files: files.files }));
          document.body.appendChild(form).submit();
        }""");
    assertThat(page.locator("#matches h3 a").first())
        .hasAttribute("href", Pattern.compile("/tunes/songs/"));

    page.context().setOffline(true);
    page.navigate("/tunes/?q=night");
    assertThat(page.locator("#failure")).containsText("cannot be reached");
  }

  @Test
  void anAllowedSiteEmbedsTheSearch() throws IOException {
    String script = server.webServer.address() + "page/embed.js";
    byte[] html =
        ("<!doctype html><script type=module src="
                + script
                + "></script><earworm-search top=1></earworm-search>")
            .getBytes(UTF_8);
    HttpServer other =
        HttpServer.create(
            new InetSocketAddress(
                InetAddress.getLoopbackAddress(), URI.create(TestServer.OTHER_SITE).getPort()),
            0);
    other.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, html.length);
          exchange.getResponseBody().write(html);
          exchange.close();
        });
    other.start();
    try {
      Page site = page.context().newPage();
      site.navigate(TestServer.OTHER_SITE);
      site.getByLabel("Words or notes").fill("happy birthday");
      site.keyboard().press("Enter");

      assertThat(site.getByRole(AriaRole.LINK)).hasText(BIRTHDAY);
    } finally {
      other.stop(0);
    }
  }

  @Test
  void theAddressFromTheQrCodeIsOfferedToTheAppOnAndroid() {
    String address = server.webServer.address() + "#key=" + "k".repeat(43);
    assertThat(page.locator("#app-offer")).isHidden();
    page.addInitScript("Object.defineProperty(navigator, 'userAgent', {value: 'Android'})");

    page.navigate("about:blank");
    page.navigate(address);

    assertThat(role(AriaRole.LINK, "Connect it to this server"))
        .hasAttribute("href", "earworm://connect?server=" + URLEncoder.encode(address, UTF_8));
  }
}
