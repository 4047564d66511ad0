package allknn.io.internal.graphs;

import allknn.api.SparseGraph;
import allknn.api.internal.prepare.PreparedPoints;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.Interrupts;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Finds which of the points that share a label an edge means. A label's edges belong to its points
 * in their order, and each leads to the point of the target's label that is at the stated distance,
 * or else to the nearest.
 */
final class DuplicateLabels {
  static final int END = -1;

  /** Bounds the time for an edge, which is measured to every point of its target's label. */
  private static final int MAX_POINTS_PER_LABEL = 1000;

  /** Stands in for a missing distance, so that the nearest point matches best. */
  private static final double UNSTATED = -Double.MIN_VALUE;

  /** Relative, and wide enough for a distance that another tool computed in float32. */
  private static final double TOLERANCE = 1e-5;

  private final SparseGraph byLabel;
  private final int[] next;
  private final PreparedPoints points;
  private final EdgeList edges;

  /** For each point, the last source that was given an edge to it. */
  private final int[] takenBy;

  /**
   * Prepares to resolve the edges of a graph.
   *
   * @param byLabel the edges, each between the first points that have its labels
   * @param next for each point, the next with the same label, or {@link #END}
   */
  DuplicateLabels(SparseGraph byLabel, int[] next, PreparedPoints points) {
    this.byLabel = byLabel;
    this.next = next;
    this.points = points;
    edges = new EdgeList(next.length, byLabel.hasDistances());
    takenBy = new int[next.length];
    Arrays.fill(takenBy, END);
  }

  SparseGraph resolve(Collection<Integer> firsts, List<String> labels) {
    int k = byLabel.edgeCount() / next.length;
    boolean regular =
        firsts.stream().allMatch(first -> byLabel.degree(first) == (long) k * count(first));
    for (int first : firsts) {
      int count = count(first);
      if (count > MAX_POINTS_PER_LABEL || (count > 1 && !regular && !byLabel.hasDistances())) {
        throw Messages.invalid(
            "%,d points have the label %s, and their edges cannot be told apart; write the graph"
                + " without --id-column",
            count, Messages.quoted(labels.get(first)));
      }
      addEdges(first, regular ? k : 0);
    }
    return edges.toGraph();
  }

  private int count(int first) {
    int count = 0;
    for (int i = first; i != END; i = next[i]) {
      count++;
    }
    return count;
  }

  /** Gives k edges to each point of a label, or if k is 0, those whose distances fit it. */
  private void addEdges(int first, int k) {
    int source = first;
    for (int rank = 0; rank < byLabel.degree(first); rank++) {
      int named = byLabel.neighbor(first, rank);
      double stated = byLabel.hasDistances() ? byLabel.distance(first, rank) : UNSTATED;
      if (k == 0) {
        source = firstThatFits(source, named, stated);
      } else if (rank > 0 && rank % k == 0) {
        source = next[source];
      }
      int target = bestTarget(source, named, stated);
      takenBy[target] = source;
      edges.add(source, target, stated);
    }
  }

  private int firstThatFits(int current, int named, double stated) {
    for (int source = current; source != END && next[current] != END; source = next[source]) {
      int target = bestTarget(source, named, stated);
      if (takenBy[target] != source
          && Math.abs(points.distance(source, target) - stated) <= TOLERANCE * stated) {
        return source;
      }
    }
    return current;
  }

  private int bestTarget(int source, int named, double stated) {
    Interrupts.check("reading");
    // An edge is a loop only if no other point fits, such as a duplicate at distance 0.
    double selfError = stated == 0 ? Double.MIN_VALUE : Double.MAX_VALUE;
    int best = named;
    double leastError = Double.POSITIVE_INFINITY;
    for (int i = named; i != END && next[named] != END; i = next[i]) {
      double error = i == source ? selfError : Math.abs(points.distance(source, i) - stated);
      if (takenBy[i] != source && error < leastError) {
        best = i;
        leastError = error;
      }
    }
    return best;
  }
}
