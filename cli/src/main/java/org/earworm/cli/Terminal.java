package org.earworm.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.earworm.files.FileErrors;
import org.earworm.index.store.IndexUnavailableException;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.json.ApiJson;

/**
 * A command's output streams: results go to {@code out}, and everything else to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal on which a line can be redrawn
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  static final String OUT_OF_MEMORY =
      "Java ran out of memory. Give it more, as in: JAVA_OPTS=-Xmx2g";

  private static final Pattern CONTROL_CHARACTERS =
      Pattern.compile("[\\p{Cc}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  /** Processes one input. */
  interface InputTask {
    void run() throws IOException;
  }

  /** A step that returns a result and may throw {@link IOException}. */
  interface Computation<T> {
    T compute() throws IOException;
  }

  /**
   * Runs a task and reports any input or I/O error. Returns whether the task succeeded.
   *
   * @param key the JSON field that names the input
   */
  boolean tryRun(String key, String input, boolean json, InputTask task) {
    try {
      task.run();
      return true;
    } catch (BadInputException | InvalidPathException | IOException | UncheckedIOException e) {
      if (json) {
        JsonObject rejection = ApiJson.rejection(key, input, FileErrors.explain(e));
        ApiJson.addProblemOf(rejection, e);
        printJson(rejection);
      } else {
        reportError(key, input, false, FileErrors.explain(e));
      }
      return false;
    } catch (OutOfMemoryError e) {
      reportError(key, input, json, OUT_OF_MEMORY);
      return false;
    }
  }

  /**
   * Runs a setup step that all inputs need. On a bad input or a cluster error, prints an error line
   * for each input if {@code json} is set, and rethrows.
   */
  <T> T runSetup(String key, List<String> inputs, boolean json, Computation<T> setup)
      throws IOException {
    try {
      return setup.compute();
    } catch (BadInputException | IndexUnavailableException e) {
      if (json) {
        inputs.forEach(input -> reportError(key, input, true, FileErrors.explain(e)));
      }
      throw e;
    }
  }

  /** Reports that an input could not be handled. */
  void reportError(String key, String input, boolean json, String error) {
    if (json) {
      printJson(ApiJson.rejection(key, input, error));
    } else {
      warn(truncate(input) + ": " + error);
    }
  }

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  void print(String line) {
    out.println(sanitize(line));
  }

  /** Prints JSON on one line. Characters that a terminal would obey are written as escapes. */
  void printJson(JsonElement json) {
    out.println(
        CONTROL_CHARACTERS
            .matcher(json.toString())
            .replaceAll(
                found -> String.format(Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0))));
  }

  void printErr(String line) {
    err.println(sanitize(line));
  }

  void warn(String message) {
    printErr("earworm: " + message);
  }

  private static String truncate(String input) {
    return input.length() > 200 ? input.substring(0, 200) + "..." : input;
  }

  /**
   * Replaces control and bidirectional formatting characters with spaces, because titles and file
   * names are untrusted.
   */
  static String sanitize(String text) {
    return CONTROL_CHARACTERS.matcher(text).replaceAll(" ");
  }
}
