package org.earworm.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** The {@code completion} command: prints a shell's completion script. */
@Command(
    name = "completion",
    description = "Prints the completion script for bash and zsh.",
    footer = "%nTo use it, add this line to .bashrc or .zshrc: source <(earworm completion)")
final class CompletionCommand implements Runnable {
  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    terminal.out().print(AutoComplete.bash("earworm", Earworm.commandTree()));
    terminal.out().flush();
  }
}
