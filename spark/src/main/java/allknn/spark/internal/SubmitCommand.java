package allknn.spark.internal;

import static java.util.stream.Collectors.joining;

import allknn.api.InvalidInputException;
import allknn.support.internal.messages.Failures;
import allknn.support.internal.messages.StandardError;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point for {@code spark-submit}: Parquet or CSV in, Parquet out. */
@Command(
    name = "allknn-spark.jar",
    description = "Writes the exact k-nearest-neighbour graph of the points in INPUT.",
    sortOptions = false,
    sortSynopsis = false)
public final class SubmitCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "INPUT",
      description = "A file, folder or glob of Parquet, or of CSV with a header.")
  private String input = "";

  @Option(
      names = "-k",
      required = true,
      paramLabel = "K",
      description = "The number of neighbours of each point.")
  private int k;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUTPUT",
      description = "A new folder for the edges, as Parquet: source, rank, target, distance.")
  private String output = "";

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "A column of unique integers. Default: ${DEFAULT-VALUE}.")
  private String idColumn = PointRows.ID;

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "NAME",
      description =
          "The coordinates: one array column, or several numeric ones. Default: features, or else"
              + " all columns but the id.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "parquet|csv",
      description = "The format of INPUT. Default: csv for *.csv and *.csv.gz.")
  private @Nullable Format format;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "How many parts to split space into. Default: by the size of the job.")
  private @Nullable Integer partitions;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private SubmitCommand() {}

  /** Exits with 2 for bad usage or input, and with 1 for any other failure. */
  public static void main(String[] arguments) {
    int status =
        commandLine(new SubmitCommand())
            .setParameterExceptionHandler((failure, given) -> report(failure))
            .setExecutionExceptionHandler((failure, line, parsed) -> explain(failure))
            .execute(arguments);
    // YARN takes any call of exit as a failure.
    if (status != Failures.SUCCESS) {
      System.exit(status);
    }
  }

  @Override
  public Integer call() throws IOException {
    ShuffleBytes shuffled = new ShuffleBytes();
    String summary;
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      spark.sparkContext().addSparkListener(shuffled);
      summary = writeGraph(spark);
    }
    // Only stopping the session makes sure that the listener has heard of every task.
    System.err.printf(
        Locale.ROOT, "%sallknn: shuffled %,.1f MB%n", summary, shuffled.bytes.get() / 1e6);
    return Failures.SUCCESS;
  }

  static SubmitCommand parse(String... arguments) {
    SubmitCommand command = new SubmitCommand();
    commandLine(command).parseArgs(arguments);
    return command;
  }

  /** Does the job, and returns some lines that describe it. */
  String writeGraph(SparkSession spark) throws IOException {
    long start = System.nanoTime();
    requireNewOutput(spark);
    InputFiles files = read(spark);
    OptionalInt cells = partitions == null ? OptionalInt.empty() : OptionalInt.of(partitions);
    DistributedSearch search = DistributedSearch.start(files.points(), k, cells);
    search.edges().write().parquet(output);
    return summarize(files, search, (System.nanoTime() - start) / 1e9);
  }

  private static CommandLine commandLine(SubmitCommand command) {
    return new CommandLine(command).setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** Returns one message for a user's mistake, however deep Spark has wrapped it. */
  static Optional<String> mistake(Throwable failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof InvalidInputException || cause instanceof AnalysisException) {
        return Optional.ofNullable(cause.getMessage());
      }
      if (cause instanceof SparkThrowable error
          && String.valueOf(error.getCondition()).startsWith("FAILED_READ_FILE")) {
        return Optional.of(
            "cannot read the input; check --format, and that its files are whole and alike: "
                + Throwables.getRootCause(cause).getMessage());
      }
    }
    return Optional.empty();
  }

  /** Anything but a user's mistake keeps its stack trace, which a cluster's logs need. */
  private static int explain(Exception failure) throws Exception {
    return report(new InvalidInputException(mistake(failure).orElseThrow(() -> failure)));
  }

  private static int report(Exception failure) {
    return Failures.report(
        failure, message -> System.err.println(StandardError.line("allknn", message)));
  }

  private void requireNewOutput(SparkSession spark) throws IOException {
    Path path = new Path(output);
    if (path.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(path)) {
      throw new InvalidInputException(output + " exists already; remove it or name a new folder");
    }
  }

  private InputFiles read(SparkSession spark) {
    boolean csv = format == null ? input.matches("(?i).*\\.csv(\\.gz)?/?") : format == Format.CSV;
    return csv
        ? InputFiles.csv(spark, input, idColumn, columns)
        : InputFiles.parquet(spark, input, idColumn, columns);
  }

  private String summarize(InputFiles files, DistributedSearch search, double seconds) {
    Collection<CellReport> cells = search.reports();
    long sentOn = cells.stream().mapToLong(cell -> cell.borderPoints).sum();
    return String.format(
        Locale.ROOT,
        "allknn: read %,d points, with coordinates from %s%n"
            + "allknn: partitions: %,d; points sent on: %,d (%.2f%%)%n"
            + "allknn: wrote %,d edges in %.1f s, with the %s kernel%n",
        search.points(),
        String.join(", ", files.columns()),
        cells.size(),
        sentOn,
        100.0 * sentOn / search.points(),
        search.points() * k,
        seconds,
        cells.stream().map(cell -> cell.kernel).distinct().sorted().collect(joining(" and ")));
  }

  private enum Format {
    PARQUET,
    CSV
  }

  /** Adds up what tasks write to shuffle files, after compression. */
  private static final class ShuffleBytes extends SparkListener {
    final AtomicLong bytes = new AtomicLong();

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      if (task.taskMetrics() != null) {
        bytes.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
      }
    }
  }
}
