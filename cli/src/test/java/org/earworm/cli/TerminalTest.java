package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

/** Tests how a command reports an input's failure. */
class TerminalTest {
  @Test
  void anInputThatExhaustsTheMemoryCostsOnlyItself() {
    StringWriter out = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(out), false);
    Terminal.InputTask tooLarge =
        () -> {
          throw new OutOfMemoryError();
        };

    assertThat(terminal.tryRun("query", "long.wav", true, tooLarge)).isFalse();
    assertThat(out.toString())
        .startsWith("{\"query\":\"long.wav\",\"error\":\"Java ran out of memory");
  }

  @Test
  void jsonKeepsItsTextButHoldsNoControlCharacter() {
    StringWriter out = new StringWriter();
    String title = "red\u009b31m\u007f\u0085" + (char) 0x202e + "\033 é";

    new Terminal(new PrintWriter(out), new PrintWriter(out), false)
        .printJson(new JsonPrimitive(title));

    assertThat(out.toString().strip()).matches("[ -~é]+");
    assertThat(JsonParser.parseString(out.toString()).getAsString()).isEqualTo(title);
  }
}
