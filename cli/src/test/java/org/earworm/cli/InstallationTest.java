package org.earworm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tests where a copy of Earworm keeps its data, and the options that it takes from the environment.
 */
class InstallationTest {
  private static final String TWINKLE = "C4 C4 G4 G4 A4 A4 G4:2 F4 F4 E4 E4";

  @TempDir Path folder;
  private Path program;

  @BeforeEach
  void unpack() throws IOException {
    program = folder.resolve("program");
    Path starter = Files.createDirectories(program.resolve("index-data/starter"));
    Files.writeString(
        starter.resolve("one.abc"), "X:1\nT:Twinkle\nL:1/4\nK:C\nCCGG|AAG2|FFEE|DDC2|GGFF|EED2|\n");
  }

  private Path data(String system, String... variables) {
    Map<String, String> environment = new HashMap<>(Map.of("HOME", folder.toString()));
    for (int i = 0; i < variables.length; i += 2) {
      environment.put(variables[i], variables[i + 1]);
    }
    return new Installation(program, environment, system).data();
  }

  @Test
  void dataGoesWhereEachSystemExpectsIt() {
    String other = folder.resolve("other").toString();

    assertThat(data("Linux")).isEqualTo(folder.resolve(".local/share/earworm"));
    assertThat(data("Linux", "XDG_DATA_HOME", other)).isEqualTo(Path.of(other, "earworm"));
    assertThat(data("Linux", "XDG_DATA_HOME", "relative", "EARWORM_HOME", " "))
        .isEqualTo(data("Linux"));
    assertThat(data("Mac OS X")).isEqualTo(folder.resolve("Library/Application Support/Earworm"));
    assertThat(data("Windows 11", "LOCALAPPDATA", other)).isEqualTo(Path.of(other, "Earworm"));
    assertThat(data("Linux", "EARWORM_HOME", "~/other")).isEqualTo(Path.of(other));
  }

  @Test
  void anIndexFromAnEarlierReleaseIsStillFound() throws IOException {
    Files.createDirectories(program.resolve("index-data/default"));

    assertThat(data("Linux")).isEqualTo(program);
  }

  @Test
  void aSearchWritesNothingIntoTheProgramsFolder() {
    CommandResult result =
        CommandResult.runWith(
            Map.of("EARWORM_HOME", "", "HOME", folder.toString()),
            program,
            "search",
            "--notes",
            TWINKLE);

    assertThat(result.out()).anyMatch(line -> line.contains("Twinkle"));
    assertThat(program.resolve("index-data/default")).doesNotExist();
    assertThat(folder.resolve(".local/share/earworm/index-data/default")).isNotEmptyDirectory();
  }

  @Test
  void aHomeThatCannotBeMadeIsExplained() throws IOException {
    Map<String, String> variables =
        Map.of("EARWORM_HOME", Files.createFile(folder.resolve("file")).toString());

    assertThat(CommandResult.runWith(variables, program, "stats").err())
        .singleElement()
        .asString()
        .contains("Set EARWORM_HOME");
    assertThat(CommandResult.runWith(variables, program, "doctor").exitCode()).isEqualTo(1);
  }

  private String[] completed(Map<String, String> variables, String... args) {
    return new EnvironmentOptions(new Installation(program, variables, "Linux"))
        .complete(Earworm.commandTree().getSubcommands().get(args[0]), args);
  }

  @Test
  void theServersOptionsComeFromTheEnvironmentUnlessGiven() {
    Map<String, String> variables =
        Map.of(
            "EARWORM_PORT", "9000",
            "EARWORM_HOST", "::",
            "EARWORM_LAN", "Yes",
            "EARWORM_SHARE_AUDIO", "0",
            "EARWORM_RATE", "tcp://10.0.0.1:80",
            "EARWORM_VERSION", "1",
            "EARWORM_INDEX", "songs",
            "EARWORM_WATCH", "my music" + File.pathSeparator + "scores",
            "EARWORM_ALLOW_ORIGIN", "https://a.example, https://b.example");

    assertThat(completed(variables, "serve", "--host=localhost", "--opensearch", "URL"))
        .containsExactlyInAnyOrder(
            "serve",
            "--host=localhost",
            "--opensearch",
            "URL",
            "--port=9000",
            "--lan",
            "--watch=my music",
            "--watch=scores",
            "--allow-origin=https://a.example",
            "--allow-origin=https://b.example");
    assertThat(completed(variables, "stats")).containsExactly("stats", "--index=songs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"EARWORM_PORT", "EARWORM_LAN", "EARWORM_RATE", "EARWORM_TIME_LIMIT"})
  void aBadValueNamesItsVariable(String variable) {
    CommandResult result = CommandResult.runWith(Map.of(variable, "maybe"), program, "serve");

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).singleElement().asString().contains(variable, "maybe");
  }

  @Test
  void theDoctorReportsWithoutMakingAnIndex() {
    CommandResult fresh = CommandResult.run(program, "doctor");

    assertThat(fresh.exitCode()).isZero();
    assertThat(String.join("\n", fresh.out()))
        .contains("Java", "vectors", "ffmpeg", "sound font", "none yet", "memory");
    assertThat(program.resolve("index-data/default")).doesNotExist();

    CommandResult.run(program, "stats");
    assertThat(CommandResult.run(program, "doctor").out())
        .anyMatch(line -> line.contains("1 song in"));
    CommandResult missing =
        CommandResult.run(program, "doctor", "--json", "--index", folder.resolve("none"));
    assertThat(missing.exitCode()).isEqualTo(1);
    assertThat(missing.json(0).get("healthy").getAsBoolean()).isFalse();
    assertThat(SystemChecks.memory(300 << 20, 1_000_000).advice()).endsWith("-Xmx1024m");
  }

  @Test
  void completionKnowsEveryCommand() {
    assertThat(String.join("\n", CommandResult.run(program, "completion").out()))
        .contains("_picocli_earworm_doctor", "--share-audio");
  }
}
