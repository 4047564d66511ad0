package allknn.api;

/** The edges of a graph sorted by target, and then by source. */
final class IncomingEdges {
  private final int[] starts;
  private final int[] edges;

  IncomingEdges(KnnGraph graph) {
    starts = new int[graph.size() + 1];
    for (int target : graph.neighbors) {
      starts[target]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    edges = new int[graph.neighbors.length];
    for (int edge = edges.length - 1; edge >= 0; edge--) {
      edges[--starts[graph.neighbors[edge]]] = edge;
    }
  }

  int count(int target) {
    return starts[target + 1] - starts[target];
  }

  /** Returns the position of an edge in the graph's arrays, which is source · k + rank. */
  int edge(int target, int index) {
    return edges[starts[target] + index];
  }
}
