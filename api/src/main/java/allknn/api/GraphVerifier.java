package allknn.api;

import allknn.api.internal.Limits;
import allknn.api.internal.prepare.PreparedPoints;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks every row of a graph, from any tool, against the points. Immutable and safe to share.
 *
 * <pre>{@code
 * Verdict verdict = GraphVerifier.of(AllKnn.create()::graph).verify(points, graph);
 * }</pre>
 *
 * <p>Any valid choice among ties is right, and so is any order within a row. The graph may include
 * each point itself, be symmetric, and have float32 distances or none. What is not given is taken
 * from the rows, and the {@link Verdict} says how they were read.
 *
 * <p>The cost is one exact search and O(d) for each edge. Only the indices of that search are used:
 * each distance is worked out again from the points.
 */
public final class GraphVerifier {
  private static final int ROWS_PER_TASK = 1 << 10;

  private final BiFunction<PointSet, Integer, KnnGraph> search;
  private final Metric metric;
  private final int k; // 0 if the rows are to tell
  private final @Nullable Symmetry symmetry;
  private final double tolerance;
  private final int threads;

  private GraphVerifier(
      BiFunction<PointSet, Integer, KnnGraph> search,
      Metric metric,
      int k,
      @Nullable Symmetry symmetry,
      double tolerance,
      int threads) {
    this.search = Objects.requireNonNull(search);
    this.metric = Objects.requireNonNull(metric);
    this.k = k;
    this.symmetry = symmetry;
    this.tolerance = tolerance;
    this.threads = Run.requireThreads(threads);
  }

  /**
   * Returns a verifier of Euclidean graphs that uses every core.
   *
   * @param search gives the exact <em>Euclidean</em> graph for points and a k, whatever the metric
   *     to be checked
   */
  public static GraphVerifier of(BiFunction<PointSet, Integer, KnnGraph> search) {
    return new GraphVerifier(
        search, Metric.EUCLIDEAN, 0, null, 0, Runtime.getRuntime().availableProcessors());
  }

  /** Returns a verifier of graphs in this metric. */
  public GraphVerifier withMetric(Metric metric) {
    return new GraphVerifier(search, metric, k, symmetry, tolerance, threads);
  }

  /** Returns a verifier that holds the rows to this k, which does not count a point itself. */
  public GraphVerifier withK(int k) {
    if (k < 1) {
      throw new InvalidInputException("k must be at least 1, but is " + k);
    }
    return new GraphVerifier(search, metric, k, symmetry, tolerance, threads);
  }

  /** Returns a verifier that holds the rows to this symmetry. */
  public GraphVerifier withSymmetry(Symmetry symmetry) {
    return new GraphVerifier(
        search, metric, k, Objects.requireNonNull(symmetry), tolerance, threads);
  }

  /**
   * Returns a verifier that takes distances as equal if they differ by at most this share. Without
   * it, neighbours tie only within the rounding of float64, and a graph's distances may be off by
   * 10⁻⁹ of their size, or by 10⁻⁵ if they all have the precision of float32.
   */
  public GraphVerifier withTolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new InvalidInputException(
          "the tolerance must be at least 0 and below 1, but is " + tolerance);
    }
    return new GraphVerifier(search, metric, k, symmetry, tolerance, threads);
  }

  /** Returns a verifier that judges rows on at most this many threads. */
  public GraphVerifier withThreads(int threads) {
    return new GraphVerifier(search, metric, k, symmetry, tolerance, threads);
  }

  /**
   * Judges every row. A fault in the graph is reported, not thrown.
   *
   * @throws InvalidInputException if the points have no graph for this k and metric
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Verdict verify(PointSet points, SparseGraph graph) {
    Limits.requireK(points.size(), Math.max(1, k));
    Run run = Run.create(threads);
    PreparedPoints prepared = PreparedPoints.of(points, metric, run);
    PointSet embedded = prepared.unscaled();
    List<GraphShape> shapes = GraphShape.candidates(embedded, graph, k, symmetry);
    int largestK = shapes.stream().mapToInt(GraphShape::k).max().orElseThrow();
    // One more neighbour shows whether the k-th ties with the next.
    KnnGraph exact = search.apply(embedded, Math.min(largestK + 1, points.size() - 1));
    Slack ties = Slack.ofTies(metric, points.dimension()).atLeast(tolerance);
    TrueNeighbors truth = new TrueNeighbors(prepared, exact, ties);
    Slack stored =
        graph.hasDistances()
            ? Slack.ofStored(graph, metric, points.dimension()).atLeast(tolerance)
            : null;

    Verdict best = null;
    for (int i = 0; i < shapes.size() && (best == null || !best.isRight()); i++) {
      RowChecker checker = new RowChecker(graph, shapes.get(i), truth, stored);
      Verdict verdict = judge(checker, shapes.get(i), graph, points.size(), run);
      if (best == null || verdict.rightRows() > best.rightRows()) {
        best = verdict;
      }
    }
    return Objects.requireNonNull(best);
  }

  private static Verdict judge(
      RowChecker checker, GraphShape shape, SparseGraph graph, int points, Run run) {
    int rows = Math.max(points, graph.size());
    int longest = IntStream.range(0, graph.size()).map(graph::degree).max().orElse(0);
    Tally tally = new Tally();
    run.parallel(
        (rows - 1) / ROWS_PER_TASK + 1,
        () -> {
          double[] distances = new double[longest];
          return task -> {
            int from = task * ROWS_PER_TASK;
            tally.addRows(checker, from, from + Math.min(ROWS_PER_TASK, rows - from), distances);
          };
        });
    return new Verdict(shape, rows, tally.right, tally.unordered, tally.first);
  }

  private static final class Tally {
    private int right;
    private int unordered;
    private Verdict.@Nullable Fault first;

    void addRows(RowChecker checker, int from, int to, double[] distances) {
      int rightHere = 0;
      int unorderedHere = 0;
      for (int row = from; row < to; row++) {
        String reason = checker.fault(row, distances);
        if (reason == null) {
          rightHere++;
          unorderedHere += checker.isOrdered(row, distances) ? 0 : 1;
        } else if (rightHere == row - from) {
          addFault(row, reason);
        }
      }
      synchronized (this) {
        right += rightHere;
        unordered += unorderedHere;
      }
    }

    private synchronized void addFault(int row, String reason) {
      if (first == null || row < first.row()) {
        first = new Verdict.Fault(row, reason);
      }
    }
  }
}
