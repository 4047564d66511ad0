package allknn.tuned.internal.tiled;

import allknn.api.internal.Keys;
import allknn.api.internal.Tasks;
import allknn.api.internal.Uncopied;
import java.util.Arrays;

/**
 * Searches each large cluster that float32 cannot resolve in a frame of its own, and then the
 * remaining queries among all the points.
 *
 * <p>The filter's error grows with the distance from the centre, so it cannot rank the points of a
 * tight cluster far from there, such as the rows with −9999 in one column. Nor can it rank any
 * ordinary points beside a fill value of 1e38, as they underflow. A sample finds such clusters. The
 * pairs of any that it misses, or has no budget for, are measured exactly.
 *
 * <p>A cluster is a ball around a sampled pivot p. The neighbours that a query q has in the ball
 * are its true ones if the k-th distance plus |q − p| is less than the distance from p to any point
 * outside. A query that fails this test is searched again with the rest.
 */
final class FarClusters {
  private static final int POINTS_PER_SAMPLE = 32;
  private static final int FEWEST_SAMPLES = 8;
  private static final int MOST_SAMPLES = 256;

  /** A pivot has this many other samples close to it. */
  private static final int CLOSE_SAMPLES = 2;

  /** Keys under this multiple of the filter's error are too close for it to rank well. */
  private static final double CLOSE = 50;

  private static final int DEEPEST = 16;
  private static final int POINTS_PER_TASK = 256;

  /** Covers the roundings of three keys, each at most 2^-32, and of their roots. */
  private static final double SAFETY = 1 - 0x1p-28;

  private final Problem problem;
  private final int[] points;
  private final int queries;
  private final int depth;
  private final Frame frame;

  /** For each position, whether its row is known to be right. */
  private final boolean[] settled;

  private FarClusters(Problem problem, int[] points, int queries, double[] centre, int depth) {
    this.problem = problem;
    this.points = points;
    this.queries = queries;
    this.depth = depth;
    frame = new Frame(problem, points, centre);
    settled = new boolean[points.length];
  }

  /** Writes the rows of the first {@code queries} of the points, which must number more than k. */
  static void search(Problem problem, int[] points, int queries, double[] centre) {
    new FarClusters(problem, points, queries, centre, 0).search();
  }

  private void search() {
    if (depth < DEEPEST) {
      searchClusters();
    }
    int[] positions = new int[points.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = i;
    }
    int open = openQueriesFirst(positions);
    if (open > 0) {
      DenseSearch.search(problem, pointsAt(positions), open, frame);
    }
  }

  private void searchClusters() {
    int n = points.length;
    int[] sample = new int[Math.min(MOST_SAMPLES, n / POINTS_PER_SAMPLE)];
    if (sample.length < FEWEST_SAMPLES) {
      return;
    }
    for (int i = 0; i < sample.length; i++) {
      sample[i] = Frame.sample(i, sample.length, n);
    }
    boolean[] covered = new boolean[n];
    double relativeError = FloatPoints.relativeError(problem.d);
    double absoluteError = FloatPoints.absoluteError(frame);
    // Balls may overlap, so their pairs together are held to the number of all pairs.
    double pairsLeft = (double) n * n;
    for (int pivot : sample) {
      if (covered[pivot] || pivot >= queries) {
        continue;
      }
      double norm =
          Keys.between(problem.coordinates, points[pivot] * problem.d, frame.centre, 0, problem.d);
      double ballKey = norm / 16 + 0x1p20 * absoluteError;
      double closeKey = Math.min(ballKey / 8, CLOSE * (relativeError * norm + absoluteError));
      if (hasCloseSamples(pivot, sample, closeKey)) {
        pairsLeft -= searchBall(pivot, ballKey, covered, pairsLeft);
      }
    }
  }

  private boolean hasCloseSamples(int pivot, int[] sample, double closeKey) {
    int close = 0;
    for (int i = 0; i < sample.length && close < CLOSE_SAMPLES; i++) {
      if (sample[i] != pivot && within(points[pivot], points[sample[i]], closeKey)) {
        close++;
      }
    }
    return close == CLOSE_SAMPLES;
  }

  /** Returns whether a pair's key is under a limit. Most pairs pass it within a few axes. */
  private boolean within(int a, int b, double limit) {
    double[] x = problem.coordinates;
    int d = problem.d;
    double sum = 0;
    for (int axis = 0; axis < d && sum < limit; axis++) {
      double difference = x[a * d + axis] - x[b * d + axis];
      sum += difference * difference;
    }
    return sum < limit;
  }

  /** Searches the ball around a pivot, unless it has too many pairs, and returns the pairs done. */
  private double searchBall(int pivot, double ballKey, boolean[] covered, double mostPairs) {
    double[] keys = keysFrom(points[pivot]);
    int[] members = new int[points.length];
    int size = 0;
    double nearestOutside = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      if (keys[i] <= ballKey) {
        members[size++] = i;
        covered[i] = true;
      } else if (keys[i] < nearestOutside) {
        nearestOutside = keys[i];
      }
    }
    members = Arrays.copyOf(members, size);
    int open = openQueriesFirst(members);
    double pairs = open * (2.0 * size - open);
    if (size <= problem.k || size == points.length || pairs > mostPairs) {
      return 0;
    }
    problem.run.count(Counters.FAR_CLUSTERS, 1);
    int[] ball = pointsAt(members);
    double[] centre = Frame.centre(problem.coordinates, problem.d, ball);
    new FarClusters(problem, ball, open, centre, depth + 1).search();
    double[] rowKeys = Uncopied.ACCESS.keys(problem.table);
    double clearance = Math.sqrt(nearestOutside) * SAFETY;
    for (int i = 0; i < open; i++) {
      double kthKey = rowKeys[(ball[i] + 1) * problem.k - 1];
      settled[members[i]] = Math.sqrt(kthKey) + Math.sqrt(keys[members[i]]) < clearance;
    }
    return pairs;
  }

  private double[] keysFrom(int pivot) {
    int n = points.length;
    double[] keys = new double[n];
    problem.forEach(
        (n - 1) / POINTS_PER_TASK + 1,
        (double) n * problem.d * Problem.SCALAR_COST,
        new Tasks() {
          @Override
          public void accept(int task) {
            int from = task * POINTS_PER_TASK;
            problem.measure(pivot, points, from, Math.min(n, from + POINTS_PER_TASK), keys);
          }
        });
    Counters.addExactKeys(problem.run, n);
    return keys;
  }

  /** Moves the queries that are not settled to the front, and returns their number. */
  private int openQueriesFirst(int[] positions) {
    int open = 0;
    for (int i = 0; i < positions.length; i++) {
      int position = positions[i];
      if (position < queries && !settled[position]) {
        positions[i] = positions[open];
        positions[open++] = position;
      }
    }
    return open;
  }

  private int[] pointsAt(int[] positions) {
    int[] chosen = new int[positions.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = points[positions[i]];
    }
    return chosen;
  }
}
