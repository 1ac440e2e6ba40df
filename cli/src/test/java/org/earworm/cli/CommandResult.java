package org.earworm.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a command printed, and its exit code. */
record CommandResult(int exitCode, List<String> out, List<String> err) {
  /** Runs a command in-process. {@code home} is the folder that holds {@code index-data}. */
  static CommandResult run(Path home, Object... args) {
    return runWith(Map.of(), home, args);
  }

  /** Like {@link #run}, with environment variables. */
  static CommandResult runWith(Map<String, String> variables, Path home, Object... args) {
    Map<String, String> environment = new HashMap<>(variables);
    environment.putIfAbsent("EARWORM_HOME", home.toString());
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Earworm.run(
            new Terminal(new PrintWriter(out), new PrintWriter(err), false),
            new Installation(home, environment, "Linux"),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new CommandResult(
        exitCode, out.toString().lines().toList(), err.toString().lines().toList());
  }

  JsonObject json(int line) {
    return JsonParser.parseString(out.get(line)).getAsJsonObject();
  }

  JsonObject best(int line) {
    return json(line).getAsJsonArray("results").get(0).getAsJsonObject();
  }
}
