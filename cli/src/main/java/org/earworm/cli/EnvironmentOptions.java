package org.earworm.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Takes options from environment variables: {@code EARWORM_BASE_PATH} stands for {@code
 * --base-path}. The command line overrides them.
 */
final class EnvironmentOptions {
  /** Every command takes these from the environment, so that all work on the server's data. */
  private static final Set<String> SHARED =
      Set.of("--index", "--opensearch", "--contributions", "--sound-font");

  private static final Set<String> CATALOG_OPTIONS = Set.of("--index", "--opensearch");

  private final Installation installation;
  private final Set<String> taken = new HashSet<>();

  EnvironmentOptions(Installation installation) {
    this.installation = installation;
  }

  static String variableOf(String option) {
    return "EARWORM_" + option.substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
  }

  /** Returns a subcommand's name and arguments, with the options that the environment adds. */
  String[] complete(CommandLine subcommand, String[] args) {
    Set<String> given =
        Stream.of(args)
            .map(argument -> argument.split("=", 2)[0])
            .collect(Collectors.toCollection(HashSet::new));
    if (!Collections.disjoint(given, CATALOG_OPTIONS)) {
      given.addAll(CATALOG_OPTIONS);
    }
    List<String> all = new ArrayList<>(List.of(args));
    for (OptionSpec option : subcommand.getCommandSpec().options()) {
      String name = option.longestName();
      boolean applies =
          args[0].equals("serve")
              ? !option.usageHelp() && !option.versionHelp()
              : SHARED.contains(name);
      // Kubernetes and Docker's links set EARWORM_PORT to a URL if a service is named earworm.
      Optional<String> value =
          installation.variable(variableOf(name)).filter(text -> !text.startsWith("tcp://"));
      if (applies && !given.contains(name) && value.isPresent()) {
        taken.add(name);
        all.addAll(1, arguments(option, value.get()));
      }
    }
    return all.toArray(String[]::new);
  }

  /** Returns the variable from which the option at fault came, if it came from one. */
  Optional<String> sourceOf(ParameterException e) {
    return e.getArgSpec() instanceof OptionSpec option && taken.contains(option.longestName())
        ? Optional.of(variableOf(option.longestName()))
        : Optional.empty();
  }

  private List<String> arguments(OptionSpec option, String value) {
    String name = option.longestName();
    if (option.typeInfo().isBoolean()) {
      return switch (value.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on", "1" -> List.of(name);
        case "false", "no", "off", "0" -> List.of();
        // The parser refuses this, and says why.
        default -> List.of(name + "=" + value);
      };
    }
    boolean isPath = option.auxiliaryTypes()[0] == Path.class;
    String[] values =
        option.isMultiValue()
            ? value.split(isPath ? File.pathSeparator : "[,\\s]", -1)
            : new String[] {value};
    return Stream.of(values)
        .filter(each -> !each.isEmpty())
        .map(
            each ->
                name
                    + "="
                    + (isPath && each.startsWith("~") ? installation.expandTilde(each) : each))
        .toList();
  }
}
