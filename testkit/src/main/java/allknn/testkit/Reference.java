package allknn.testkit;

import allknn.api.KnnGraph;
import allknn.api.PointSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The right graph, found by sorting all pairs in O(n²(d + log n)) time. It groups nothing, scales
 * for itself and shares no code with the product, so a fault in the front steps cannot fool it.
 */
public final class Reference {
  /** With the largest coordinate here, squares neither overflow nor needlessly underflow. */
  private static final int TOP_EXPONENT = 499;

  private final int size;
  private final int k;
  private final int[] rows;
  private final int[][] neighbors;
  private final double[][] distances;

  private Reference(PointSet points, int k, int[] rows) {
    this.size = points.size();
    this.k = k;
    this.rows = rows;
    if (k < 1 || k >= size) {
      throw new IllegalArgumentException("k is " + k + ", but there are " + size + " points");
    }
    double[] given = points.toRowMajor();
    double largest = Arrays.stream(given).map(Math::abs).max().orElseThrow();
    int shift = TOP_EXPONENT - Math.getExponent(largest);
    double[] scaled = Arrays.stream(given).map(x -> Math.scalb(x, shift)).toArray();

    neighbors = new int[rows.length][];
    distances = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] keys = keysFrom(rows[i], scaled, points.dimension());
      neighbors[i] = lowest(keys, k);
      distances[i] =
          Arrays.stream(neighbors[i])
              .mapToDouble(j -> Math.scalb(Math.sqrt(keys[j]), -shift))
              .toArray();
    }
  }

  /** Finds every row, for 1 ≤ k &lt; n. */
  public static Reference of(PointSet points, int k) {
    return new Reference(points, k, IntStream.range(0, points.size()).toArray());
  }

  /** Finds only the given rows, for points too many to compare in full. */
  public static Reference ofRows(PointSet points, int k, int... rows) {
    if (rows.length == 0 || Arrays.stream(rows).anyMatch(i -> i < 0 || i >= points.size())) {
      throw new IllegalArgumentException("give one or more rows from 0 to " + (points.size() - 1));
    }
    return new Reference(points, k, Arrays.stream(rows).sorted().distinct().toArray());
  }

  /** Returns the index of a point's true neighbour. Rank 0 is the nearest. */
  public int neighbor(int point, int rank) {
    return neighbors[position(point)][rank];
  }

  /** Returns the distance from a point to its true neighbour of the given rank. */
  public double distance(int point, int rank) {
    return distances[position(point)][rank];
  }

  /** Describes the first entry whose neighbour or distance differs in any bit, if there is one. */
  public Optional<String> firstDifference(KnnGraph graph) {
    if (graph.size() != size || graph.k() != k) {
      return Optional.of(
          "expected " + size + " rows of " + k + ", found " + graph.size() + " of " + graph.k());
    }
    for (int i = 0; i < rows.length; i++) {
      for (int rank = 0; rank < k; rank++) {
        int neighbor = graph.neighbor(rows[i], rank);
        double distance = graph.distance(rows[i], rank);
        if (neighbor != neighbors[i][rank] || Double.compare(distance, distances[i][rank]) != 0) {
          return Optional.of(
              String.format(
                  Locale.ROOT,
                  "row %d, rank %d: expected point %d at %s, found point %d at %s",
                  rows[i],
                  rank,
                  neighbors[i][rank],
                  distances[i][rank],
                  neighbor,
                  distance));
        }
      }
    }
    return Optional.empty();
  }

  private int position(int point) {
    int position = Arrays.binarySearch(rows, point);
    if (position < 0) {
      throw new IndexOutOfBoundsException("this reference does not hold row " + point);
    }
    return position;
  }

  private static double[] keysFrom(int self, double[] x, int d) {
    double[] keys = new double[x.length / d];
    for (int other = 0; other < keys.length; other++) {
      for (int axis = 0; axis < d; axis++) {
        double difference = x[self * d + axis] - x[other * d + axis];
        keys[other] += difference * difference;
      }
    }
    keys[self] = Double.POSITIVE_INFINITY;
    return keys;
  }

  private static int[] lowest(double[] keys, int k) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, keys.length)
        .filter(j -> keys[j] <= sorted[k - 1])
        .boxed()
        .sorted(Comparator.<Integer>comparingDouble(j -> keys[j]).thenComparingInt(j -> j))
        .limit(k)
        .mapToInt(j -> j)
        .toArray();
  }
}
