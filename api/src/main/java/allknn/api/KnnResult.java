package allknn.api;

/** A graph, and how it was made. Immutable. */
public final class KnnResult {
  private final KnnGraph graph;
  private final RunStats stats;

  KnnResult(KnnGraph graph, RunStats stats) {
    this.graph = graph;
    this.stats = stats;
  }

  /** Returns the graph. */
  public KnnGraph graph() {
    return graph;
  }

  /** Returns what ran, its time by phase, and its counted work. */
  public RunStats stats() {
    return stats;
  }
}
