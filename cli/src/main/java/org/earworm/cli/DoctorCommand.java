package org.earworm.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.earworm.cli.SystemChecks.CheckStatus;
import org.earworm.cli.SystemChecks.Diagnosis;
import org.earworm.files.FileErrors;
import org.earworm.index.lucene.SongIndex;
import org.earworm.indexer.edit.CorrectionStore;
import org.earworm.melody.BadInputException;
import org.earworm.searcher.engine.SearchEngine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code doctor} command: says what it finds on this machine, and how to mend what is wrong.
 */
@Command(
    name = "doctor",
    description = "Checks Java, ffmpeg, the index and more, and says how to mend what is wrong.",
    footer =
        "%nThe exit code is 1 if there is a fault. A note is about something that Earworm can do without.",
    sortOptions = false,
    sortSynopsis = false)
final class DoctorCommand implements Callable<Integer> {
  @Mixin private final CatalogOption index;

  @Option(
      names = "--sound-font",
      paramLabel = "SF2",
      description = AccompanyCommand.SOUND_FONT_HELP)
  private @Nullable Path soundFont;

  @Option(names = "--json", description = "Print a JSON object.")
  private boolean json;

  private final Terminal terminal;
  private final Installation installation;
  private int songs;

  DoctorCommand(Terminal terminal, Installation installation) {
    this.terminal = terminal;
    this.installation = installation;
    index = new CatalogOption(installation.defaultIndex());
  }

  @Override
  public Integer call() {
    List<Diagnosis> checks =
        List.of(
            SystemChecks.java(),
            SystemChecks.vectors(),
            SystemChecks.decoder("ffmpeg"),
            SystemChecks.decoder("ffprobe"),
            SystemChecks.soundFont(Optional.ofNullable(soundFont)),
            SystemChecks.microphone(),
            SystemChecks.folder(
                "data", installation.data(), "Set EARWORM_HOME to a folder of your own."),
            SystemChecks.folder(
                "temporary",
                Path.of(System.getProperty("java.io.tmpdir", "")),
                "Name another with JAVA_OPTS=-Djava.io.tmpdir=DIR"),
            index(),
            SystemChecks.memory(Runtime.getRuntime().maxMemory(), songs));
    boolean isHealthy = checks.stream().noneMatch(check -> check.status() == CheckStatus.FAULT);
    if (json) {
      terminal.printJson(json(checks, isHealthy));
    } else {
      for (Diagnosis check : checks) {
        terminal.print(
            String.format(
                Locale.ROOT, "%-5s  %-10s  %s", status(check), check.name(), check.found()));
        if (!check.advice().isEmpty()) {
          terminal.print(" ".repeat(19) + check.advice());
        }
      }
    }
    return isHealthy ? 0 : 1;
  }

  private Diagnosis index() {
    Path defaultFolder = installation.defaultIndex().path();
    try {
      return index.isDefault() && !SongIndex.exists(defaultFolder)
          ? Diagnosis.ok(
              "index",
              "none yet; the first search makes one of the starter songs in " + defaultFolder)
          : openIndex();
    } catch (IOException | UncheckedIOException | BadInputException e) {
      return new Diagnosis(
          "index",
          CheckStatus.FAULT,
          FileErrors.explain(e),
          "Check its place and permissions, make it with earworm index, or use earworm restore.");
    }
  }

  private Diagnosis openIndex() throws IOException {
    if (index.cluster().isEmpty()) {
      SongIndex.verify(index.folder());
      CorrectionStore.read(index.folder());
    }
    try (SearchEngine searcher = index.open()) {
      songs = searcher.songCount();
      return Diagnosis.ok("index", Terminal.count(songs, "song") + " in " + index.store());
    }
  }

  private static String status(Diagnosis check) {
    return check.status().name().toLowerCase(Locale.ROOT);
  }

  private static JsonObject json(List<Diagnosis> checks, boolean isHealthy) {
    JsonArray list = new JsonArray();
    for (Diagnosis check : checks) {
      JsonObject item = new JsonObject();
      item.addProperty("name", check.name());
      item.addProperty("status", status(check));
      item.addProperty("found", check.found());
      item.addProperty("advice", check.advice());
      list.add(item);
    }
    JsonObject report = new JsonObject();
    report.addProperty("healthy", isHealthy);
    report.add("checks", list);
    return report;
  }
}
