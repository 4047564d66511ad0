package allknn.cli;

import allknn.AllKnn;
import allknn.api.InvalidInputException;
import allknn.api.KnnResult;
import allknn.api.SparseGraph;
import allknn.cli.internal.options.FileArguments;
import allknn.cli.internal.options.GraphOptions;
import allknn.cli.internal.options.InputOptions;
import allknn.cli.internal.options.SearchOptions;
import allknn.cli.internal.terminal.Terminal;
import allknn.io.GraphFormat;
import allknn.io.PointTable;
import allknn.io.internal.graphs.GraphContent;
import allknn.support.internal.messages.Failures;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads points, finds their graph, and writes it. */
@CommandLine.Command(
    customSynopsis = "allknn graph INPUT -k K [-o OUTPUT] [OPTIONS]",
    description = "Write the exact kNN graph of a file of points.")
final class GraphCommand implements Command {
  @Mixin GraphOptions wanted = new GraphOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUTPUT",
      description = "A .csv, .npz, .mtx or .ivecs file. Default: CSV on standard output.")
  Path output = FileArguments.STANDARD;

  @Option(
      names = "--include-self",
      description = "Put each point first in its own row, as scikit-learn and UMAP expect.")
  boolean includeSelf;

  @Option(
      names = "--stats",
      paramLabel = "FILE",
      description = "Write the algorithm, times and counters of the run as JSON.")
  @Nullable Path stats;

  @Mixin InputOptions input = new InputOptions();
  @Mixin SearchOptions search = new SearchOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    checkOutputs(terminal);
    AllKnn engine = search.builder().metric(input.metric).progress(terminal.progress()).build();

    long start = System.nanoTime();
    PointTable table = input.read(terminal);
    double readSeconds = secondsSince(start);

    KnnResult result = engine.run(table.points(), wanted.k);

    start = System.nanoTime();
    terminal.progress().busy("write");
    SparseGraph edges = wanted.edges(result.graph());
    SparseGraph graph = includeSelf ? edges.includeSelf() : edges;
    new GraphOutput(new GraphContent(graph, table.labels().orElse(null), search.threads), output)
        .write(terminal);
    if (stats != null) {
      StatsJson json =
          new StatsJson(
              result.stats(),
              table.points(),
              wanted.k,
              input.metric,
              readSeconds,
              secondsSince(start));
      FileArguments.save(stats, json, terminal);
    }
    return Failures.SUCCESS;
  }

  private void checkOutputs(Terminal terminal) {
    FileArguments.requireOutput(output, input.file, search.jars);
    if (GraphFormat.of(output) != GraphFormat.CSV && input.idColumn != null) {
      terminal.note("only CSV has a place for labels, so " + output + " gets indices");
    }
    if (stats != null) {
      if (FileArguments.isStandard(stats) && FileArguments.isStandard(output)) {
        throw new InvalidInputException(
            "the graph and the stats cannot share standard output; give one a file");
      }
      FileArguments.requireOutput(stats, input.file, search.jars);
      FileArguments.requireApart(stats, output, "the graph's file");
    }
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
