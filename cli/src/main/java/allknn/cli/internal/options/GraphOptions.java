package allknn.cli.internal.options;

import allknn.api.KnnGraph;
import allknn.api.SparseGraph;
import allknn.api.Symmetry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which graph is wanted. */
public final class GraphOptions {
  @Option(
      names = "-k",
      required = true,
      paramLabel = "K",
      description = "The number of neighbours of each point, not counting itself.")
  public int k;

  @Option(
      names = "--symmetric",
      paramLabel = "union|mutual",
      description =
          "Join two points both ways if either (union) or each (mutual) is a neighbour of the other.")
  public @Nullable Symmetry symmetry;

  public SparseGraph edges(KnnGraph graph) {
    return symmetry == null ? graph.asSparse() : graph.symmetric(symmetry);
  }
}
