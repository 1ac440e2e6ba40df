package org.earworm.cli.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.earworm.cli.Earworm;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.codegen.docgen.manpage.ManPageGenerator;

/** Writes the release archive's completion script, licences and the sources of its man pages. */
public final class ReleaseDocuments {
  private ReleaseDocuments() {}

  /** The arguments are the module's {@code target} folder and the version. */
  public static void main(String[] args) throws IOException {
    Path target = Path.of(args[0]);
    CommandLine commands = Earworm.commandTree();
    // Outside its jar, a command does not know its version.
    Stream.concat(Stream.of(commands), commands.getSubcommands().values().stream())
        .forEach(
            command ->
                command
                    .getCommandSpec()
                    .versionProvider(() -> new String[] {"earworm " + args[1]}));
    ManPageGenerator.generateManPage(
        target.resolve("man-sources").toFile(),
        null,
        new boolean[0],
        true,
        commands.getCommandSpec());
    Path completions =
        Files.createDirectories(target.resolve("release/share/bash-completion/completions"));
    Files.writeString(completions.resolve("earworm"), AutoComplete.bash("earworm", commands));
    BundledLicences.write(
        target.resolve("release/sbom.cdx.json"),
        target.resolve("lib"),
        target.resolve("release/licenses"));
  }
}
