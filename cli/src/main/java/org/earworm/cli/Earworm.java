package org.earworm.cli;

import java.io.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.earworm.audio.Instrument;
import org.earworm.audio.extract.InstrumentNames;
import org.earworm.files.FileErrors;
import org.earworm.melody.BadInputException;
import org.earworm.melody.numeric.JitCompiler;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/**
 * The entry point. The exit code is 0 on success, 1 for a bad input or another failure, and 2 for a
 * bad command line.
 */
@Command(
    name = "earworm",
    description = "Finds a song from its tune: hummed, played, tapped or typed.",
    mixinStandardHelpOptions = true,
    versionProvider = Earworm.VersionProvider.class,
    scope = ScopeType.INHERIT)
public final class Earworm {
  /**
   * Silences the messages that Lucene logs at startup. The field keeps the logger from being
   * garbage-collected, which would reset its level.
   */
  private static final Logger LUCENE_LOG = Logger.getLogger("org.apache.lucene");

  private Earworm() {}

  public static void main(String[] args) {
    LUCENE_LOG.setLevel(Level.SEVERE);
    if (JitCompiler.compilesVectors()) {
      VectorModule.load();
    }
    // No option has these types, and picocli would load their classes.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    Terminal terminal =
        new Terminal(utf8Writer(new StandardOutput()), utf8Writer(System.err), isInteractive());
    Installation installation = Installation.current();
    // JavaCPP unpacks ffmpeg here, or else in the temporary folder.
    System.getProperties()
        .putIfAbsent("org.bytedeco.javacpp.cachedir", installation.cache().toString());
    System.exit(run(terminal, installation, args));
  }

  /** The shell launcher says whether standard error is a terminal. That for Windows cannot tell. */
  private static boolean isInteractive() {
    String told = System.getProperty("earworm.tty", "false");
    return told.equals("ask") ? hasConsole() : told.equals("true");
  }

  @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Returns the whole tree of commands, for documents that describe it. */
  public static CommandLine commandTree() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return commandLine(subcommands(new Terminal(nowhere, nowhere, false), Installation.current()));
  }

  private static CommandLine commandLine(Map<String, Supplier<Object>> subcommands) {
    CommandLine command = new CommandLine(new Earworm());
    subcommands.forEach((name, subcommand) -> command.addSubcommand(name, subcommand.get()));
    return command;
  }

  static int run(Terminal terminal, Installation installation, String... args) {
    Map<String, Supplier<Object>> subcommands = subcommands(terminal, installation);
    // Reading a command's annotations is slow, so only the one that is named is read.
    if (args.length > 0 && subcommands.containsKey(args[0])) {
      subcommands.keySet().retainAll(Set.of(args[0]));
    }
    EnvironmentOptions environment = new EnvironmentOptions(installation);
    CommandLine command = commandLine(subcommands);
    command
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Instrument.class, Earworm::parseInstrument)
        .setParameterExceptionHandler(
            (e, unused) -> reportUsageError(terminal, e, environment.sourceOf(e)))
        .setExecutionExceptionHandler((e, unused, parsed) -> reportFailure(terminal, e));
    if (args.length == 0) {
      command.usage(terminal.err());
      return CommandLine.ExitCode.USAGE;
    }
    CommandLine named = command.getSubcommands().get(args[0]);
    try {
      int exitCode = command.execute(named == null ? args : environment.complete(named, args));
      if (terminal.out().checkError()) {
        terminal.warn("The results could not be written. Check the disk or the pipe.");
        return 1;
      }
      return exitCode;
    } catch (OutOfMemoryError e) {
      terminal.warn(Terminal.OUT_OF_MEMORY);
      return 1;
    }
  }

  private static Map<String, Supplier<Object>> subcommands(
      Terminal terminal, Installation installation) {
    DefaultIndex defaultIndex = installation.defaultIndex();
    Map<String, Supplier<Object>> all = new LinkedHashMap<>();
    all.put("serve", () -> new ServeCommand(terminal, installation));
    all.put("search", () -> new SearchCommand(terminal, defaultIndex));
    all.put("listen", () -> new ListenCommand(terminal, defaultIndex));
    all.put("index", () -> new IndexCommand(terminal, defaultIndex));
    all.put("remove", () -> new RemoveCommand(terminal, defaultIndex));
    all.put("stats", () -> new StatsCommand(terminal, defaultIndex));
    all.put("upgrade", () -> new UpgradeCommand(terminal, defaultIndex));
    all.put("inspect", () -> new InspectCommand(terminal));
    all.put("transcribe", () -> new TranscribeCommand(terminal));
    all.put("rate", () -> new RateCommand(terminal, defaultIndex));
    all.put("harmonize", () -> new HarmonizeCommand(terminal, defaultIndex));
    all.put("accompany", () -> new AccompanyCommand(terminal, defaultIndex));
    all.put("eval", () -> new EvalCommand(terminal, defaultIndex));
    all.put("backup", () -> new BackupCommand(terminal, defaultIndex));
    all.put("restore", () -> new RestoreCommand(terminal, defaultIndex));
    all.put("doctor", () -> new DoctorCommand(terminal, installation));
    all.put("completion", () -> new CompletionCommand(terminal));
    return all;
  }

  private static Instrument parseInstrument(String name) {
    try {
      return InstrumentNames.parse(name);
    } catch (BadInputException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static int reportUsageError(
      Terminal terminal, ParameterException e, Optional<String> variable) {
    String name = e.getCommandLine().getCommandSpec().qualifiedName();
    terminal.warn(
        variable.map(source -> source + ": ").orElse("")
            + String.valueOf(e.getMessage()).replaceAll("^Error: |\\.$", "")
            + ". See: "
            + name
            + " --help");
    return CommandLine.ExitCode.USAGE;
  }

  private static int reportFailure(Terminal terminal, Exception e) throws Exception {
    Throwable cause = e instanceof UncheckedIOException wrapped ? wrapped.getCause() : e;
    if (cause instanceof BadInputException) {
      terminal.warn(String.valueOf(e.getMessage()));
    } else if (cause instanceof IOException io) {
      terminal.warn(
          (io instanceof FileSystemException fileError ? fileError.getFile() + ": " : "")
              + FileErrors.explain(io));
    } else {
      throw e;
    }
    return 1;
  }

  private static PrintWriter utf8Writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  static final class VersionProvider implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"earworm " + Earworm.class.getPackage().getImplementationVersion()};
    }
  }
}
