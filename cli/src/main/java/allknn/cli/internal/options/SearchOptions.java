package allknn.cli.internal.options;

import allknn.AllKnn;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose how neighbours are found. None of them changes the graph. */
public final class SearchOptions extends PluginOption {
  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "The search algorithm; see allknn list. Default: auto.")
  public @Nullable String algorithm;

  @Option(names = "--tree", paramLabel = "NAME", description = "The algorithm's split tree.")
  @Nullable String tree;

  @Option(names = "--ball", paramLabel = "NAME", description = "The algorithm's ball estimator.")
  @Nullable String ball;

  @Option(names = "--store", paramLabel = "NAME", description = "The algorithm's neighbour store.")
  @Nullable String store;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. Default: every core.")
  public int threads = Runtime.getRuntime().availableProcessors();

  /** Returns a builder with these choices. */
  @Override
  public AllKnn.Builder builder() {
    AllKnn.Builder builder = super.builder().threads(threads);
    if (algorithm != null) {
      builder.algorithm(algorithm);
    }
    if (tree != null) {
      builder.tree(tree);
    }
    if (ball != null) {
      builder.ball(ball);
    }
    if (store != null) {
      builder.store(store);
    }
    return builder;
  }
}
