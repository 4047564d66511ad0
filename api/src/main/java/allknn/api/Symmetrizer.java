package allknn.api;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Makes a kNN graph symmetric. It goes by which edges exist and never by their lengths, so edges of
 * length 0 are kept. Time is O(nk), and a sort of each row's added edges.
 */
final class Symmetrizer {
  private final KnnGraph graph;
  private final IncomingEdges incoming;

  /** Holds i at the points that have an edge to or from i, while row i is being made. */
  private final int[] marks;

  private Symmetrizer(KnnGraph graph) {
    this.graph = graph;
    incoming = new IncomingEdges(graph);
    marks = new int[graph.size()];
  }

  static SparseGraph apply(KnnGraph graph, Symmetry symmetry) {
    return new Symmetrizer(graph).build(symmetry);
  }

  private SparseGraph build(Symmetry symmetry) {
    int n = graph.size();
    int k = graph.k();
    long mutual = countMutualEdges();
    long total = symmetry == Symmetry.MUTUAL ? mutual : 2L * n * k - mutual;
    int[] starts = new int[n + 1];
    // Holds each entry's position in the kNN graph until its row is complete.
    int[] entries = new int[SparseGraph.requireRoom(total, n * k)];
    double[] distances = new double[entries.length];
    Arrays.fill(marks, -1);
    for (int i = 0; i < n; i++) {
      int from = starts[i];
      int to =
          symmetry == Symmetry.MUTUAL ? mutualRow(i, entries, from) : unionRow(i, entries, from);
      for (int entry = from; entry < to; entry++) {
        int edge = entries[entry];
        distances[entry] = graph.distances[edge];
        entries[entry] = edge / k == i ? graph.neighbors[edge] : edge / k;
      }
      starts[i + 1] = to;
    }
    return new SparseGraph(starts, entries, distances);
  }

  private long countMutualEdges() {
    Arrays.fill(marks, -1);
    int[] row = new int[graph.k()];
    long count = 0;
    for (int i = 0; i < graph.size(); i++) {
      count += mutualRow(i, row, 0);
    }
    return count;
  }

  private int mutualRow(int point, int[] entries, int from) {
    int k = graph.k();
    for (int i = 0; i < incoming.count(point); i++) {
      marks[incoming.edge(point, i) / k] = point;
    }
    int to = from;
    for (int edge = point * k; edge < point * k + k; edge++) {
      if (marks[graph.neighbors[edge]] == point) {
        entries[to++] = edge;
      }
    }
    return to;
  }

  /** A point that is not among the k nearest is no nearer than they are, so it goes after them. */
  private int unionRow(int point, int[] entries, int from) {
    int k = graph.k();
    int to = from;
    for (int edge = point * k; edge < point * k + k; edge++) {
      marks[graph.neighbors[edge]] = point;
      entries[to++] = edge;
    }
    for (int i = 0; i < incoming.count(point); i++) {
      int edge = incoming.edge(point, i);
      if (marks[edge / k] != point) {
        entries[to++] = edge;
      }
    }
    if (to - from > k + 1) {
      // The sort is stable, so ties stay in index order.
      Ints.asList(entries)
          .subList(from + k, to)
          .sort(Comparator.comparingDouble(edge -> graph.distances[edge]));
    }
    return to;
  }
}
