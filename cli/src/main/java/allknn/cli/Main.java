package allknn.cli;

import allknn.api.Metric;
import allknn.api.Symmetry;
import allknn.io.PointFormat;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Starts the {@code allknn} command. */
public final class Main {
  static final List<String> COMMANDS = List.of("graph", "verify", "plot", "list", "bench");

  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] arguments) {
    // Java 24 and later warn when Guice generates classes, as it would for some plug-ins.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    System.exit(run(Terminal.ofProcess(), arguments));
  }

  /** Runs one command and returns its exit status. Every failure ends as a message. */
  static int run(Terminal terminal, String... arguments) {
    try {
      return execute(terminal, parser(arguments).parseArgs(arguments));
    } catch (Throwable failure) {
      return Failures.report(failure, terminal);
    } finally {
      terminal.progress().clear();
    }
  }

  private static int execute(Terminal terminal, ParseResult parsed) throws Exception {
    for (CommandLine level : parsed.asCommandLineList()) {
      if (level.isUsageHelpRequested()) {
        terminal.print(level.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return Failures.SUCCESS;
      }
      if (level.isVersionHelpRequested()) {
        terminal.print("allknn " + Version.read() + "\n");
        return Failures.SUCCESS;
      }
    }
    if (!parsed.hasSubcommand()) {
      throw new ParameterException(
          parsed.commandSpec().commandLine(), "name a command: " + String.join(", ", COMMANDS));
    }
    return ((Command) parsed.subcommand().commandSpec().userObject()).run(terminal);
  }

  /** Reading a command's annotations is slow, so a command that is named first is the only one. */
  private static CommandLine parser(String[] arguments) {
    CommandSpec root = withHelp(CommandSpec.create().name("allknn"));
    root.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .description("Finds the exact k-nearest-neighbour graph of a file of points.")
        .footer(
            "",
            "Start with:  allknn graph examples/cities.csv -k 5 --metric haversine",
            "Each command has its own --help. The exit status is 0 on success, 2 for bad usage or"
                + " input, and 1 otherwise.");
    boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    for (String name : named ? List.of(arguments[0]) : COMMANDS) {
      CommandSpec command = withHelp(CommandSpec.forAnnotatedObject(command(name)));
      command.usageMessage().sortOptions(false);
      root.addSubcommand(name, command);
    }
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .registerConverter(Metric.class, new LowerCaseNames<>(Metric.class))
        .registerConverter(Symmetry.class, new LowerCaseNames<>(Symmetry.class))
        .registerConverter(PointFormat.class, new LowerCaseNames<>(PointFormat.class))
        .setUsageHelpLongOptionsMaxWidth(24)
        .setUsageHelpWidth(100);
  }

  private static Command command(String name) {
    return switch (name) {
      case "graph" -> new GraphCommand();
      case "verify" -> new VerifyCommand();
      case "plot" -> new PlotCommand();
      case "list" -> new ListCommand();
      default -> new BenchCommand();
    };
  }

  private static CommandSpec withHelp(CommandSpec command) {
    return command
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
  }
}
