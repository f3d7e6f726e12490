package io.github.petrel.benchmarks;

import io.github.petrel.benchmarks.bank.BankCommand;
import io.github.petrel.benchmarks.batch.BatchCommand;
import io.github.petrel.benchmarks.compare.CompareCommand;
import io.github.petrel.benchmarks.micro.JmhCommand;
import io.github.petrel.benchmarks.startup.StartupCommand;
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
        .addSubcommand(new BatchCommand())
        .addSubcommand(new StartupCommand())
        .addSubcommand(new JmhCommand())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(Main::run)
        .setUsageHelpWidth(100);
  }

  private static int run(CommandLine.ParseResult parsed) {
    // They would be the comparison's options, and have no effect.
    if (parsed.hasSubcommand() && !parsed.matchedOptions().isEmpty()) {
      throw new CommandLine.ParameterException(
          parsed.commandSpec().commandLine(), "Put the options after the command");
    }
    return new CommandLine.RunLast().execute(parsed);
  }
}
