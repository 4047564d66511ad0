package allknn.bench;

import allknn.api.InvalidInputException;
import allknn.bench.internal.data.Sizes;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Starts {@code allknn bench}. */
@Command(
    name = "allknn bench",
    description = "Checks and measures kNN algorithms, their parts, and outside peers.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"", "Start with:  allknn bench compare auto kdtree --data uniform:100kx3"},
    subcommands = {
      CompareCommand.class,
      ScalingCommand.class,
      CrosscheckCommand.class,
      JmhCommand.class,
      GenerateCommand.class,
      ReportCommand.class
    })
public final class Main {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] arguments) {
    // Java 24 and later warn when Guice generates classes, as it would for some plug-ins.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    Charset charset = Charset.defaultCharset();
    System.exit(
        run(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setUsageHelpWidth(100)
          .setUsageHelpLongOptionsMaxWidth(26)
          .registerConverter(Counts.class, Main::counts)
          .setParameterExceptionHandler((failure, given) -> badUsage(failure, err))
          .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println("allknn bench: ran out of memory; raise the heap, as in JAVA_OPTS=-Xmx16g");
      return FAILURE;
    } finally {
      out.flush();
    }
  }

  private static Counts counts(String text) {
    try {
      return new Counts(Sizes.counts(text));
    } catch (InvalidInputException e) {
      throw new TypeConversionException(String.valueOf(e.getMessage()));
    }
  }

  private static int badUsage(ParameterException failure, PrintWriter err) {
    err.println("allknn bench: " + failure.getMessage());
    UnmatchedArgumentException.printSuggestions(failure, err);
    err.println("See " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return BAD_INPUT;
  }

  private static int report(Exception failure, PrintWriter err) {
    err.println("allknn bench: " + message(failure));
    return failure instanceof InvalidInputException ? BAD_INPUT : FAILURE;
  }

  private static String message(Exception failure) {
    if (failure instanceof InterruptedException) {
      return "interrupted; the rows that had finished are saved";
    } else if (failure instanceof NoSuchFileException) {
      return failure.getMessage() + ": there is no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return failure.getMessage() + ": permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return failure.getMessage() + " is a file, but a folder is needed";
    } else if (failure instanceof InvalidInputException || failure instanceof IOException) {
      return String.valueOf(failure.getMessage());
    }
    return Throwables.getStackTraceAsString(failure);
  }

  /** The value of an option that takes a list or a range of counts, in rising order. */
  record Counts(List<Integer> values) {}
}
