package allknn.api;

import allknn.api.internal.Limits;
import allknn.api.internal.Tasks;
import allknn.api.internal.prepare.Embedding;
import allknn.api.internal.prepare.PreparedPoints;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs an algorithm behind the front steps: validation, the metric, rescaling, and the removal of
 * duplicates. Immutable and safe to share.
 */
public final class KnnRunner {
  private final KnnAlgorithm algorithm;
  private final Metric metric;
  private final int threads;
  private final @Nullable ProgressListener listener;
  private final Map<String, String> labels;

  private KnnRunner(
      KnnAlgorithm algorithm,
      Metric metric,
      int threads,
      @Nullable ProgressListener listener,
      Map<String, String> labels) {
    this.algorithm = Objects.requireNonNull(algorithm);
    this.metric = Objects.requireNonNull(metric);
    this.threads = Run.requireThreads(threads);
    this.listener = listener;
    this.labels = labels;
  }

  /** Returns a runner that measures Euclidean distance and uses every core. */
  public static KnnRunner of(KnnAlgorithm algorithm) {
    return new KnnRunner(
        algorithm,
        Metric.EUCLIDEAN,
        Runtime.getRuntime().availableProcessors(),
        null,
        Map.of(RunStats.ALGORITHM, algorithm.getClass().getSimpleName()));
  }

  /** Returns a runner that measures distance in this way. */
  public KnnRunner withMetric(Metric metric) {
    return new KnnRunner(algorithm, metric, threads, listener, labels);
  }

  /** Returns a runner that uses at most this many threads. */
  public KnnRunner withThreads(int threads) {
    return new KnnRunner(algorithm, metric, threads, listener, labels);
  }

  /** Returns a runner that reports its progress. */
  public KnnRunner withProgress(ProgressListener listener) {
    return new KnnRunner(algorithm, metric, threads, Objects.requireNonNull(listener), labels);
  }

  /** Returns a runner whose {@link RunStats#labels} start with this name for a role. */
  public KnnRunner withLabel(String role, String name) {
    Map<String, String> more = new LinkedHashMap<>(labels);
    more.put(role, name);
    return new KnnRunner(algorithm, metric, threads, listener, more);
  }

  /**
   * Finds the k nearest other points of every point.
   *
   * @throws InvalidInputException if k is outside 1..n−1, the metric cannot measure a point, or a
   *     limit is passed
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
   */
  public KnnResult run(PointSet points, int k) {
    long start = System.nanoTime();
    validate(points, k);
    Run run = new Run(threads, listener);
    for (Map.Entry<String, String> label : labels.entrySet()) {
      run.label(label.getKey(), label.getValue());
    }
    run.checkCancelled();

    PreparedPoints prepared = PreparedPoints.of(points, metric, run);
    KnnGraph graph = toGraph(prepared.search(algorithm, k, run), prepared.embedding(), run);

    run.addTimeSince(RunStats.COMPUTE, start);
    return new KnnResult(graph, run.stats());
  }

  private static void validate(PointSet points, int k) {
    Limits.requireK(points.size(), k);
    long edges = Limits.edgeCount(points.size(), k);
    Limits.requireHeap(
        Limits.bytesOf(points.size(), points.dimension(), edges),
        "the points and their graph of " + edges + " edges");
  }

  private static KnnGraph toGraph(NeighborTable table, Embedding embedding, Run run) {
    double[] keys = table.keys;
    run.parallel(
        (keys.length - 1) / KeysToDistances.EDGES_PER_TASK + 1,
        new KeysToDistances(keys, embedding));
    KnnGraph graph = new KnnGraph(table.k(), table.neighbors, keys);
    if (embedding.scale().mayOverflow()) {
      requireFiniteDistances(graph);
    }
    return graph;
  }

  private static void requireFiniteDistances(KnnGraph graph) {
    int last = graph.k() - 1;
    for (int i = 0; i < graph.size(); i++) {
      if (graph.distance(i, last) == Double.POSITIVE_INFINITY) {
        throw new InvalidInputException(
            "the distance from row "
                + i
                + " to row "
                + graph.neighbor(i, last)
                + " is past the largest double; divide the coordinates by a constant");
      }
    }
  }

  /** Converts one task's keys in place. */
  private static final class KeysToDistances extends Tasks {
    /** Enough work to repay starting a thread. */
    static final int EDGES_PER_TASK = 1 << 18;

    /** Keys for one call of the hot method: few, so that a new JVM compiles the method early. */
    private static final int CHUNK = 48;

    private final double[] keys;
    private final Embedding embedding;

    KeysToDistances(double[] keys, Embedding embedding) {
      this.keys = keys;
      this.embedding = embedding;
    }

    @Override
    public void accept(int task) {
      int end = (int) Math.min(keys.length, (task + 1L) * EDGES_PER_TASK);
      for (int from = task * EDGES_PER_TASK, to; from < end; from = to) {
        to = from + Math.min(CHUNK, end - from);
        embedding.toDistances(keys, from, to);
      }
    }
  }
}
