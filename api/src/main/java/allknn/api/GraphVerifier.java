package allknn.api;

import allknn.api.internal.Limits;
import allknn.api.internal.prepare.PreparedPoints;
import allknn.api.internal.verify.GraphKind;
import allknn.api.internal.verify.Verification;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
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
  private final BiFunction<PointSet, Integer, KnnGraph> search;
  private final Metric metric;
  private final int k; // 0 to infer it from the rows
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

  /**
   * Returns a verifier that checks the rows against this k, which does not count a point itself.
   */
  public GraphVerifier withK(int k) {
    if (k < 1) {
      throw new InvalidInputException("k must be at least 1, but is " + k);
    }
    return new GraphVerifier(search, metric, k, symmetry, tolerance, threads);
  }

  /** Returns a verifier that checks the rows against this symmetry. */
  public GraphVerifier withSymmetry(Symmetry symmetry) {
    return new GraphVerifier(
        search, metric, k, Objects.requireNonNull(symmetry), tolerance, threads);
  }

  /**
   * Returns a verifier that takes distances as equal if they differ by at most this fraction.
   * Without it, neighbours tie only within the rounding of float64, and a graph's distances may be
   * off by 10⁻⁹ of their size, or by 10⁻⁵ if they all have the precision of float32.
   */
  public GraphVerifier withTolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance < 1)) {
      throw new InvalidInputException(
          "the tolerance must be at least 0 and below 1, but is " + tolerance);
    }
    return new GraphVerifier(search, metric, k, symmetry, tolerance, threads);
  }

  /** Returns a verifier that checks rows on at most this many threads. */
  public GraphVerifier withThreads(int threads) {
    return new GraphVerifier(search, metric, k, symmetry, tolerance, threads);
  }

  /**
   * Checks every row. A fault in the graph is reported, not thrown.
   *
   * @throws InvalidInputException if the points have no graph for this k and metric
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public Verdict verify(PointSet points, SparseGraph graph) {
    Limits.requireK(points.size(), Math.max(1, k));
    Run run = Run.create(threads);
    PreparedPoints prepared = PreparedPoints.of(points, metric, run);
    List<GraphKind> kinds = GraphKind.candidates(prepared.unscaled(), graph, k, symmetry);
    return new Verdict(Verification.best(prepared, graph, kinds, search, tolerance, run));
  }
}
