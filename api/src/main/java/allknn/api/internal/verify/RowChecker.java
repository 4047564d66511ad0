package allknn.api.internal.verify;

import allknn.api.SparseGraph;
import allknn.api.Symmetry;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks the rows of one graph, read as one kind of graph. Safe for threads to share. */
final class RowChecker {
  private final SparseGraph graph;
  private final GraphKind kind;
  private final TrueNeighbors truth;
  private final @Nullable Tolerance stored;
  private final int[] rowStarts;

  /** The graph's neighbours with each row in index order, to look edges up in. */
  private final int[] byIndex;

  /** Takes the tolerance of the graph's distances, or null to leave them unchecked. */
  RowChecker(SparseGraph graph, GraphKind kind, TrueNeighbors truth, @Nullable Tolerance stored) {
    this.graph = graph;
    this.kind = kind;
    this.truth = truth;
    this.stored = stored;
    rowStarts = new int[graph.size() + 1];
    graph.rowStarts().get(rowStarts);
    byIndex = new int[graph.edgeCount()];
    graph.neighbors().get(byIndex);
    for (int i = 0; i < graph.size(); i++) {
      Arrays.sort(byIndex, rowStarts[i], rowStarts[i + 1]);
    }
  }

  /** Returns what is wrong with a row, or null if it is right. */
  @Nullable String fault(int row, double[] distances) {
    if (row >= truth.size()) {
      return "is one too many, as there are " + truth.size() + " points";
    }
    if (row >= graph.size()) {
      return "is missing, as the graph has " + graph.size() + " rows";
    }
    String fault = entryFault(row);
    if (fault != null) {
      return fault;
    }
    for (int rank = 0; rank < graph.degree(row); rank++) {
      distances[rank] = truth.distance(row, graph.neighbor(row, rank));
    }
    fault = selfFault(row, distances);
    fault = fault != null ? fault : missingNeighbor(row);
    if (fault == null) {
      fault =
          kind.symmetry() == null ? directedFault(row, distances) : symmetricFault(row, distances);
    }
    return fault != null ? fault : distanceFault(row, distances);
  }

  /** Returns whether a right row is nearest first, given the distances that {@link #fault} left. */
  boolean isOrdered(int row, double[] distances) {
    for (int rank = 1; rank < graph.degree(row); rank++) {
      if (truth.isFarther(distances[rank - 1], distances[rank])) {
        return false;
      }
    }
    return true;
  }

  private @Nullable String entryFault(int row) {
    for (int edge = rowStarts[row]; edge < rowStarts[row + 1]; edge++) {
      if (byIndex[edge] >= truth.size()) {
        return "lists point " + byIndex[edge] + ", but the last point is " + (truth.size() - 1);
      }
      if (edge > rowStarts[row] && byIndex[edge] == byIndex[edge - 1]) {
        return "lists point " + byIndex[edge] + " twice";
      }
    }
    return null;
  }

  private @Nullable String selfFault(int row, double[] distances) {
    if (has(row, row)) {
      return kind.self() ? null : "lists its own point, and most rows do not";
    }
    // A search for k + 1 may fill a row with copies before it comes to the point itself.
    boolean allowed =
        !kind.self()
            || (graph.degree(row) > kind.k()
                && Arrays.stream(distances, 0, graph.degree(row)).allMatch(d -> d == 0));
    return allowed ? null : "lacks its own point, which most rows list";
  }

  private @Nullable String missingNeighbor(int row) {
    int k = kind.k();
    for (int rank = 0; rank < k; rank++) {
      int other = truth.neighbor(row, rank);
      if (!has(row, other)) {
        double distance = truth.distance(row, other);
        if (truth.mustChoose(row, k, distance)
            && (kind.symmetry() != Symmetry.MUTUAL || truth.mustChoose(other, k, distance))) {
          return "lacks "
              + describe(other, distance)
              + ", its neighbour "
              + (rank + 1)
              + " of "
              + k;
        }
      }
    }
    return null;
  }

  private @Nullable String directedFault(int row, double[] distances) {
    double radius = truth.radius(row, kind.k());
    for (int rank = 0; rank < graph.degree(row); rank++) {
      if (truth.isFarther(distances[rank], radius)) {
        return "lists "
            + describe(graph.neighbor(row, rank), distances[rank])
            + ", but its "
            + kind.k()
            + " nearest are within "
            + radius;
      }
    }
    int count = graph.degree(row) - (kind.self() ? 1 : 0);
    return count == kind.k() ? null : wrongCount(count);
  }

  /**
   * Each edge must be one that a valid choice among ties gives, and each row's count must allow for
   * such a choice. Whether one choice gives all the tied edges together is not asked.
   */
  private @Nullable String symmetricFault(int row, double[] distances) {
    int k = kind.k();
    boolean union = kind.symmetry() == Symmetry.UNION;
    double radius = truth.radius(row, k);
    int mayHaveChosen = 0;
    int hasChosen = 0;
    for (int rank = 0; rank < graph.degree(row); rank++) {
      int other = graph.neighbor(row, rank);
      if (other == row) {
        continue;
      }
      boolean ours = !truth.isFarther(distances[rank], radius);
      boolean theirs = truth.mayChoose(other, k, distances[rank]);
      if (union ? !ours && !theirs : !ours || !theirs) {
        return "lists "
            + describe(other, distances[rank])
            + (union ? ", but neither is among" : ", but not both are among")
            + " the other's "
            + k
            + " nearest";
      }
      if (!has(other, row)) {
        return "lists point " + other + ", but there is no edge back";
      }
      mayHaveChosen += ours ? 1 : 0;
      hasChosen += union && theirs ? 0 : 1;
    }
    if (hasChosen > k) {
      return wrongCount(hasChosen);
    }
    return union && mayHaveChosen < k ? wrongCount(mayHaveChosen) : null;
  }

  private @Nullable String distanceFault(int row, double[] distances) {
    for (int rank = 0; stored != null && rank < graph.degree(row); rank++) {
      double given = graph.distance(row, rank);
      if (!stored.matches(given, distances[rank])) {
        boolean squared = stored.matches(Math.sqrt(given), distances[rank]);
        return "gives "
            + given
            + " for "
            + describe(graph.neighbor(row, rank), distances[rank])
            + (squared ? ", which is that distance squared" : "");
      }
    }
    return null;
  }

  private boolean has(int source, int target) {
    return source < graph.size()
        && Arrays.binarySearch(byIndex, rowStarts[source], rowStarts[source + 1], target) >= 0;
  }

  private String wrongCount(int count) {
    return "has " + count + " nearest neighbours, but k is " + kind.k();
  }

  private static String describe(int point, double distance) {
    return "point " + point + " at distance " + distance;
  }
}
