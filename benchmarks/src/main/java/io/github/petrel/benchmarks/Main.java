package io.github.petrel.benchmarks;

import io.github.petrel.benchmarks.bank.BankCommand;
import io.github.petrel.benchmarks.compare.CompareCommand;
import io.github.petrel.benchmarks.stream.StreamCommand;
import picocli.CommandLine;

/** The command line behind {@code benchmarks/run}. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(commandLine().execute(arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new CompareCommand())
        .addSubcommand(new BankCommand())
        .addSubcommand(new StreamCommand())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100);
  }
}
