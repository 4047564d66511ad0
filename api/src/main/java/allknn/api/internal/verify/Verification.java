package allknn.api.internal.verify;

import allknn.api.KnnGraph;
import allknn.api.Metric;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SparseGraph;
import allknn.api.Verdict;
import allknn.api.internal.prepare.PreparedPoints;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outcome of checking every row of a graph, read as one kind of graph. */
public final class Verification {
  private static final int ROWS_PER_TASK = 1 << 10;

  private final GraphKind kind;
  private final int rows;
  private int rightRows;
  private int unorderedRows;
  private Verdict.@Nullable Fault firstFault;

  private Verification(GraphKind kind, int rows) {
    this.kind = kind;
    this.rows = rows;
  }

  /**
   * Checks a graph as one kind after another, and returns the first outcome with no fault, or else
   * the one with the most right rows.
   *
   * @param search gives the exact Euclidean graph for points and a k
   * @param leastTolerance the relative difference that is allowed whatever the graph's precision
   */
  public static Verification best(
      PreparedPoints points,
      SparseGraph graph,
      List<GraphKind> kinds,
      BiFunction<PointSet, Integer, KnnGraph> search,
      double leastTolerance,
      Run run) {
    int n = points.points().size();
    int d = points.points().dimension();
    Metric metric = points.embedding().metric();
    int largestK = kinds.stream().mapToInt(GraphKind::k).max().orElseThrow();
    // One more neighbour shows whether the k-th ties with the next.
    KnnGraph exact = search.apply(points.unscaled(), Math.min(largestK + 1, n - 1));
    TrueNeighbors truth =
        new TrueNeighbors(points, exact, Tolerance.ofTies(metric, d).atLeast(leastTolerance));
    Tolerance stored =
        graph.hasDistances() ? Tolerance.ofStored(graph, metric, d).atLeast(leastTolerance) : null;

    Verification best = null;
    for (int i = 0; i < kinds.size() && (best == null || best.firstFault != null); i++) {
      Verification next = new Verification(kinds.get(i), Math.max(n, graph.size()));
      next.checkAll(new RowChecker(graph, next.kind, truth, stored), graph, run);
      if (best == null || next.rightRows > best.rightRows) {
        best = next;
      }
    }
    return Objects.requireNonNull(best);
  }

  public GraphKind kind() {
    return kind;
  }

  public int rows() {
    return rows;
  }

  public int rightRows() {
    return rightRows;
  }

  public int unorderedRows() {
    return unorderedRows;
  }

  public Verdict.@Nullable Fault firstFault() {
    return firstFault;
  }

  private void checkAll(RowChecker checker, SparseGraph graph, Run run) {
    int longest = IntStream.range(0, graph.size()).map(graph::degree).max().orElse(0);
    run.parallel(
        (rows - 1) / ROWS_PER_TASK + 1,
        () -> {
          double[] distances = new double[longest];
          return task -> {
            int from = task * ROWS_PER_TASK;
            check(checker, from, from + Math.min(ROWS_PER_TASK, rows - from), distances);
          };
        });
  }

  private void check(RowChecker checker, int from, int to, double[] distances) {
    int right = 0;
    int unordered = 0;
    for (int row = from; row < to; row++) {
      String reason = checker.fault(row, distances);
      if (reason == null) {
        right++;
        unordered += checker.isOrdered(row, distances) ? 0 : 1;
      } else if (right == row - from) {
        addFault(row, reason);
      }
    }
    synchronized (this) {
      rightRows += right;
      unorderedRows += unordered;
    }
  }

  private synchronized void addFault(int row, String reason) {
    if (firstFault == null || row < firstFault.row()) {
      firstFault = new Verdict.Fault(row, reason);
    }
  }
}
