package org.earworm.webapp;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tests the search and admin pages in a browser. */
class BrowserTest extends BrowserDriver {
  private static final String TWINKLE = "Twinkle, Twinkle, Little Star";

  @Test
  void hummingStopsByItselfAndTheSongCanBePlayed() {
    page.context().grantPermissions(List.of("microphone"));
    page.evaluate(
        "() => { const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices); navigator.mediaDevices.getUserMedia = async (wish) => { const stream = await open(wish); window.settings = stream.getAudioTracks()[0].getSettings(); return stream; }; }");
    checkAppearance("start");

    press("Hum or play");

    assertFirst(BIRTHDAY);
    assertThat(page.locator("#hint")).containsText("Got it");
    assertThat(page.locator("#trace-line")).hasAttribute("d", Pattern.compile("L"));
    assertThat(
            page.evaluate(
                "[settings.noiseSuppression, settings.echoCancellation, settings.autoGainControl]"))
        .isEqualTo(List.of(false, false, false));
    assertThat(role(AriaRole.LINK, "YouTube: " + BIRTHDAY))
        .hasAttribute("href", Pattern.compile("search_query=Happy\\+Birthday"));
    checkAppearance("hummed");
    press("Play " + BIRTHDAY);
    assertThat(page.locator(".roll .head").first()).hasAttribute("d", Pattern.compile("^M"));
    press("Stop " + BIRTHDAY, "Similar to " + BIRTHDAY);
    assertThat(page.locator("#verdict")).containsText("Tunes like");
    page.goBack();
    assertFirst(BIRTHDAY);
  }

  @Test
  void withoutTheLiveSearchTheRecordingIsPosted() {
    page.context().grantPermissions(List.of("microphone"));
    page.routeWebSocket(url -> true, socket -> socket.close());
    page.navigate("/");

    press("Hum or play");
    assertThat(page.locator("#hint")).containsText("A few seconds more");
    press("Stop");

    assertFirst(BIRTHDAY);
  }

  @Test
  void syllablesAreReadAndAFieldNarrowsTheResults() {
    page.navigate("/?notes=do+do+so+so+la+la+so+fa+fa+mi+mi+re+re+do");
    assertFirst(TWINKLE);
    assertThat(page.locator("#reading")).containsText("Read as do-re-mi: C C G G");

    page.locator(".fields button:has-text('key')").first().click();

    assertThat(page.locator("#unfilter")).containsText("Only key: ");
    assertThat(page).hasURL(Pattern.compile("filter=key"));
    assertFirst(TWINKLE);
    checkAppearance("filtered");
  }

  @Test
  void aTitleIsCompletedAsItIsTyped() {
    page.locator("#tab-q").click();
    page.locator("#q-text").pressSequentially("twinkle tw");

    assertThat(page.locator("#suggestions option").first()).hasAttribute("value", TWINKLE);
  }

  @Test
  void explainsAnUnavailableMicrophone() {
    press("Hum or play");
    assertThat(page.locator("#hint")).containsText("microphone is blocked");

    page.evaluate("Object.defineProperty(window, 'isSecureContext', { value: false }) && 0");
    press("Hum or play");
    assertThat(page.locator("#hint")).containsText("HTTPS");
  }

  @Test
  void aFileIsChosenOrDropped() {
    page.waitForFileChooser(() -> press("choose a file")).setFiles(folder.resolve("hum.wav"));
    assertFirst(BIRTHDAY);

    String drop =
        "text => { const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([text], 'x')); document.dispatchEvent(new DragEvent('drop', { dataTransfer })); }";
    page.evaluate(drop, "K:C\nCCGGAAG2FFEE");
    assertFirst(TWINKLE);

    page.evaluate(drop, "no music");
    assertThat(page.locator("#failure")).containsText("neither a recording nor a score");
  }

  @Test
  void aRecordingThatFindsNoLikelySongGetsAdvice() throws IOException {
    Path brief = Files.write(folder.resolve("brief.wav"), TestServer.wav("C4 F#4 C#4 A4 D#4", 4));

    page.waitForFileChooser(() -> press("choose a file")).setFiles(brief);

    assertThat(page.locator("#failure")).containsText("for longer");
    assertThat(page.locator("#matches > li").first()).isVisible();
    checkAppearance("advice");
  }

  @Test
  void thePianoTakesClicksKeysAndMidi() {
    page.evaluate(
        "() => { window.keyboard = { name: 'Keys' }; navigator.requestMIDIAccess = async () => ({ inputs: new Map([[1, keyboard]]) }); }");
    role(AriaRole.TAB, "Piano").click();

    press("C 4", "C 4", "G 4", "D 4", "Undo");
    Stream.of("g", "h", "h", "g").forEach(page.keyboard()::press);
    press("Connect MIDI");
    page.evaluate(
        "[[144, 53, 90, 0], [144, 65, 90, 5], [144, 65, 0, 90], [145, 65, 90, 200], [144, 64, 90, 400]].forEach((event) => keyboard.onmidimessage({ data: event, timeStamp: event[3] }))");
    press("Search");

    assertThat(page.locator("#notes-text")).hasValue("C4 C4 G4 G4 A4 A4 G4 F4 F4 E4");
    assertFirst(TWINKLE);
    checkAppearance("piano");
  }

  /** The right hand plays a descant above the tune, so the highest notes alone find nothing. */
  @Test
  void aMidiKeyboardIsSearchedWithBothHands() {
    page.evaluate(
        "() => { window.keyboard = { name: 'Keys' }; navigator.requestMIDIAccess = async () => ({ inputs: new Map([[1, keyboard]]) }); }");
    role(AriaRole.TAB, "Piano").click();
    press("Connect MIDI");

    page.evaluate(
        """
        [0, 0, 7, 7, 9, 9, 7, null, 5, 5, 4, 4, 2, 2, 0, null, 7, 7, 5, 5, 4, 4, 2].forEach((step, beat) => {
          if (step === null) return;
          for (const [command, millis] of [[144, 0], [128, 400]])
            for (const pitch of [60 + step, 84])
              keyboard.onmidimessage({ data: [command, pitch, 80], timeStamp: 500 * beat + millis });
        })
        """);
    press("Search");

    assertThat(page.locator("#notes-text")).hasValue("C6 ".repeat(21).strip());
    assertFirst(TWINKLE);
  }

  @Test
  void aParsonsSearchIsPagedNarrowedSharedAndRemembered() {
    role(AriaRole.TAB, "Hum").press("ArrowRight");
    page.keyboard().press("ArrowRight");
    "RURURDDRDRDRD"
        .chars()
        .forEach(step -> press(step == 'U' ? "Up" : step == 'D' ? "Down" : "Repeat"));
    press("Search");
    assertFirst(TWINKLE);
    checkAppearance("parsons");

    press("Show more");
    assertThat(page.locator("#matches > li")).hasCount(10);
    page.getByLabel("Narrow by").fill("elgar");
    press("Narrow");
    assertFirst("Pomp and Circumstance");

    page.navigate(page.url());
    assertFirst("Pomp and Circumstance");
    page.locator("#searches").getByText(TWINKLE).click();
    assertFirst(TWINKLE);
    press("Clear history");
    assertThat(page.locator("#history")).isHidden();
  }

  @Test
  void theHistoryOfTheFirstReleaseIsShownAndSearched() throws IOException {
    page.evaluate(
        "stored => Object.assign(localStorage, JSON.parse(stored))",
        Files.readString(Path.of("../compatibility/releases/a356636/page/local-storage.json")));
    page.reload();

    assertThat(page.locator("#searches a"))
        .hasText(new String[] {"Für Elise", "Greensleeves", BIRTHDAY});
    page.locator("#searches").getByText(BIRTHDAY).click();
    assertFirst(BIRTHDAY);
  }

  @Test
  void aTappedRhythmFindsItsSong() {
    role(AriaRole.TAB, "Tap").click();
    List<Double> beats =
        List.of(
            0., 1.5, 2., 3., 6., 7.5, 8., 9., 12., 14., 15., 18., 20., 21., 24., 26., 27., 28.5,
            29., 30.);
    for (int i = 0; i < beats.size(); i++) {
      page.evaluate("millis => { performance.now = () => millis; }", 400 * beats.get(i));
      if (i % 2 == 1) {
        page.locator("#pad").click();
      } else {
        page.keyboard().press("Space");
      }
    }
    assertThat(page.locator("#pad")).hasText("20 taps");
    press("Search");

    assertFirst("Silent Night");
    checkAppearance("taps");
  }

  @Test
  void findsASongByTextAndThenSimilarSongs() {
    role(AriaRole.TAB, "Words").click();
    page.locator("#q-text").fill("fur elisse");
    page.keyboard().press("Enter");
    assertFirst("Für Elise");

    press("Similar to Für Elise");

    assertThat(page.locator("#verdict")).hasText("Tunes like Für Elise");
    page.goBack();
    assertFirst("Für Elise");
  }

  @Test
  void theAdminUploadsFindsCorrectsAndDeletes() {
    page.navigate("/manage");
    page.getByLabel("Admin token").fill("wrong");
    press("Sign in");
    assertThat(page.getByRole(AriaRole.ALERT)).containsText("wrong");
    page.getByLabel("Admin token").fill(TestServer.TOKEN);
    press("Sign in");

    page.waitForFileChooser(() -> press("Choose files"))
        .setFiles(
            new FilePayload[] {
              new FilePayload("duet.abc", "text/plain", TestServer.DUET.getBytes(UTF_8)),
              new FilePayload("page.mid", "text/html", "<html>".getBytes(UTF_8))
            });
    assertThat(page.locator("#report")).hasText("Added 1 song. Refused 1:");
    assertThat(page.locator("#refused")).containsText("page.mid: This is a web page");
    checkAppearance("manage");
    page.navigate("/?notes=" + URLEncoder.encode(TestServer.DUET_TUNE, UTF_8));
    assertFirst("<b>Duet</b>");

    page.navigate("/manage#" + TestServer.TOKEN);
    press("Correct <b>Duet</b>");
    page.getByLabel("Title", new Page.GetByLabelOptions().setExact(true)).fill("Bass line");
    page.getByRole(AriaRole.RADIO).last().check();
    checkAppearance("correct");
    press("Save", "Delete Bass line", "Delete song");
    assertThat(page.locator("#outcome")).hasText("Deleted Bass line.");
    page.navigate("/?q=bass+line");
    assertThat(page.locator("#verdict")).hasText("No song has those words");
  }
}
