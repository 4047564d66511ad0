package allknn.bench;

import allknn.bench.internal.measure.DataSet;
import allknn.bench.internal.measure.Provenance;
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
  static final String RIVAL_HELP =
      "%nA rival is NAME[:OPTION,...], an algorithm or a peer, with any of:"
          + "%n  tree=T ball=B store=S   parts; a/b makes a rival of each, and 'all' of every one"
          + "%n  threads=N               also as 1/2/4"
          + "%n  -Xmx2g -XX:UseAVX=2     JVM flags;  java=HOME another JDK;  scalar no vector module"
          + "%n  whole                   time a new process from a .npy file to a .npz file"
          + "%n  VARIABLE=value          its environment; an empty value unsets"
          + "%n  as=LABEL                its name in tables and plots"
          + "%nPeers: nanoflann, scipy, sklearn, pykdtree, faiss, elki, and those of --peer."
          + "%nFamilies: uniform, gaussian, clusters, sphere, plummer, kuzmin, lattice, duplicates,"
          + " exponential, sheet.";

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

  Provenance provenance() throws InterruptedException {
    return new Provenance(spec().root().commandLine().getParseResult().originalArgs());
  }

  /** Opens the folder of this run, which is new unless {@code chosen} names one. */
  Results results(@Nullable Path chosen) throws IOException {
    return Results.open(chosen, spec().name(), out(), err());
  }

  /** Reads data sets; a family without a size gets n points of d coordinates. */
  List<DataSet> dataSets(List<String> names, int n, int d) throws IOException {
    List<DataSet> sets = new ArrayList<>();
    for (String name : names) {
      sets.add(DataSet.parse(name, n, d, seed, note -> err().println(name + ": " + note)));
    }
    return sets;
  }

  private CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }
}
