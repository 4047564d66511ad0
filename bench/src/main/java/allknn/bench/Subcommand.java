package allknn.bench;

import allknn.bench.internal.data.DataSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every subcommand has. */
abstract class Subcommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Option(names = "--plugin", paramLabel = "JAR", order = 90, description = "Load a plug-in jar.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 91,
      description = "Seed of generated points. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  PrintWriter out() {
    return spec().commandLine().getOut();
  }

  PrintWriter err() {
    return spec().commandLine().getErr();
  }

  /** Reads data sets; a family without a size gets n points of d coordinates. */
  List<DataSet> dataSets(List<String> names, int n, int d) throws IOException {
    List<DataSet> sets = new ArrayList<>();
    for (String name : names) {
      sets.add(DataSet.parse(name, n, d, seed, note -> err().println(name + ": " + note)));
    }
    return sets;
  }

  CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }
}
