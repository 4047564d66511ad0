package allknn.cli;

import allknn.api.KnnGraph;
import allknn.api.SparseGraph;
import allknn.api.Symmetry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which graph is wanted. */
final class GraphOptions {
  @Option(
      names = "-k",
      required = true,
      paramLabel = "K",
      description = "The number of neighbours of each point, not counting itself.")
  int k;

  @Option(
      names = "--symmetric",
      paramLabel = "union|mutual",
      description =
          "Join two points both ways if either (union) or each (mutual) is a neighbour of the other.")
  @Nullable Symmetry symmetry;

  SparseGraph edges(KnnGraph graph) {
    return symmetry == null ? graph.asSparse() : graph.symmetric(symmetry);
  }
}
