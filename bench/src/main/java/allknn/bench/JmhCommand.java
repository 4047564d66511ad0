package allknn.bench;

import allknn.api.InvalidInputException;
import allknn.bench.internal.data.DataSet;
import allknn.bench.internal.jmh.JmhTarget;
import allknn.bench.internal.measure.Harness;
import allknn.bench.internal.measure.JvmFlags;
import allknn.bench.internal.report.TableReports;
import allknn.bench.internal.rival.RivalCatalog;
import allknn.bench.internal.rows.Provenance;
import allknn.bench.internal.rows.Row;
import allknn.bench.internal.rows.Status;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "jmh",
    description = "Runs JMH benchmarks of the slots, the kernels and whole runs.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = "%nExample:  allknn bench jmh ball:streaming/box kernel:blocked --jmh='-prof gc -f 2'")
final class JmhCommand extends RecordingCommand {
  @Parameters(
      paramLabel = "BENCHMARK",
      description =
          "tree, ball, store, kernel or whole; then :NAME/NAME to choose parts or kernels, or"
              + " whole:ALGORITHM[:OPTIONS]. Default: all.")
  List<String> specs = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "SET",
      split = ",",
      order = 1,
      description =
          "Families, as in uniform:20kx3, or files. Default: a size that suits each benchmark.")
  List<String> data = new ArrayList<>();

  @Option(
      names = "-k",
      paramLabel = "K",
      order = 2,
      description = "The number of neighbours, as in 1,10. Default: 10.")
  Main.Counts ks = new Main.Counts(List.of(10));

  @Option(
      names = "--jmh",
      paramLabel = "OPTIONS",
      order = 3,
      description = "JMH's own options, as in --jmh='-wi 5 -prof gc'.")
  String jmhOptions = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    RivalCatalog rivalCatalog = new RivalCatalog(plugins, Map.of());
    Options given = givenOptions();
    List<Trial> trials = trials(rivalCatalog);
    ResultsFolder results = results();
    Provenance provenance = provenance();
    for (int i = 0; i < trials.size(); i++) {
      Trial trial = trials.get(i);
      results.note(
          "[%d/%d] %s on %s, k=%d"
              .formatted(i + 1, trials.size(), trial.target(), trial.set(), trial.k()));
      Options options =
          options(trial, given, rivalCatalog, results.folder().resolve("jmh-" + (i + 1) + ".json"));
      for (Row row : run(trial, options, provenance.now())) {
        results.add(row);
      }
    }
    return results.finish(TableReports.jmh(results.rows()));
  }

  private Options givenOptions() {
    try {
      List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(jmhOptions);
      return new CommandLineOptions(words.toArray(String[]::new));
    } catch (CommandLineOptionException e) {
      throw new InvalidInputException("--jmh: " + e.getMessage());
    }
  }

  private List<Trial> trials(RivalCatalog rivalCatalog) throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (String spec :
        specs.isEmpty()
            ? Stream.of(JmhTarget.Kind.values()).map(Object::toString).toList()
            : specs) {
      for (JmhTarget target : JmhTarget.parse(spec, rivalCatalog)) {
        for (String name : data.isEmpty() ? List.of(target.usualData()) : data) {
          DataSet set = dataSets(List.of(name), 20_000, 3).get(0);
          String sized =
              set.isFile() ? name : set.name() + ":" + set.size() + "x" + set.dimension();
          for (int k : ks.values()) {
            Harness.check(set, k);
            trials.add(new Trial(target, set, sized, k));
          }
        }
      }
    }
    return trials;
  }

  private Options options(Trial trial, Options given, RivalCatalog rivalCatalog, Path json) {
    String jars =
        rivalCatalog.plugins().stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    return new OptionsBuilder()
        .parent(given)
        .include(Pattern.quote(trial.target().benchmark().getName() + "."))
        .param("name", trial.target().name())
        .param("data", trial.data())
        .param("k", Integer.toString(trial.k()))
        .param("seed", Long.toString(seed))
        .param("plugins", jars)
        .jvmArgs(JvmFlags.inherited(trial.target().needsVectorModule()).toArray(String[]::new))
        .shouldFailOnError(true)
        .resultFormat(ResultFormatType.JSON)
        .result(json.toString())
        .build();
  }

  private List<Row> run(Trial trial, Options options, Map<String, String> facts) {
    VerboseMode verbosity = options.verbosity().orElse(VerboseMode.NORMAL);
    List<Row> rows = new ArrayList<>();
    try {
      for (RunResult result :
          new Runner(options, OutputFormatFactory.createFormatInstance(System.err, verbosity))
              .run()) {
        String method = result.getParams().getBenchmark().replaceAll(".*\\.", "");
        Map<String, String> setup =
            Map.of(
                "java",
                result.getParams().getVmName() + " " + result.getParams().getVmVersion(),
                "flags",
                String.join(" ", result.getParams().getJvmArgs()));
        rows.add(
            trial.row(trial.target() + " " + method, Status.OK, "", seconds(result), setup, facts));
      }
    } catch (RunnerException e) {
      Throwable cause = Throwables.getRootCause(e);
      Throwable first = Stream.of(cause.getSuppressed()).findFirst().orElse(cause);
      Status status = first instanceof InvalidInputException ? Status.REFUSED : Status.FAILED;
      rows.add(
          trial.row(
              trial.target().toString(),
              status,
              String.valueOf(first.getMessage()),
              List.of(),
              Map.of(),
              facts));
    }
    return rows;
  }

  /** Returns the seconds of one call, in each iteration. */
  private static List<Double> seconds(RunResult result) {
    double unit = result.getParams().getTimeUnit().toNanos(1) / 1e9;
    boolean rate = result.getParams().getMode() == Mode.Throughput;
    return result.getBenchmarkResults().stream()
        .flatMap(fork -> fork.getIterationResults().stream())
        .map(iteration -> iteration.getPrimaryResult().getScore())
        .map(score -> rate ? unit / score : unit * score)
        .toList();
  }

  private record Trial(JmhTarget target, DataSet set, String data, int k) {
    Row row(
        String label,
        Status status,
        String note,
        List<Double> seconds,
        Map<String, String> setup,
        Map<String, String> facts) {
      return new Row(
          set.name(),
          set.size(),
          set.dimension(),
          k,
          set.seed(),
          label,
          target.threads(),
          status,
          note,
          seconds,
          null,
          null,
          null,
          null,
          null,
          Map.of(),
          setup,
          facts);
    }
  }
}
