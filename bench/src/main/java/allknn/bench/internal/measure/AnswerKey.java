package allknn.bench.internal.measure;

import allknn.AllKnn;
import allknn.api.KnnGraph;
import allknn.api.KnnRunner;
import allknn.api.PointSet;
import allknn.api.RunStats;
import allknn.api.internal.Uncopied;
import allknn.bench.internal.driver.RawArrays;
import allknn.testkit.Reference;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The right graph of one input, which every result is checked against, row by row. It comes from
 * the kd-tree baseline, or from {@link ColumnBruteForce} where a tree prunes little, and so never
 * from the tuned engines. A sample of its rows is checked against the testkit's reference.
 */
final class AnswerKey {
  private static final int TRIAL_POINTS = 1500;
  private static final int TREE_ALWAYS_PAYS_UP_TO = 10;

  /** The reference sorts all n distances of each row that it checks. */
  private static final int REFERENCE_DISTANCES = 500_000;

  private static final int MOST_REFERENCE_ROWS = 16;

  private final PointSet points;
  private final int k;
  private final int[] neighbors;
  private final double[] distances;

  AnswerKey(PointSet points, int k) {
    AllKnn tree = AllKnn.builder().algorithm("kdtree").build();
    KnnGraph graph =
        treePays(tree, points, k)
            ? tree.graph(points, k)
            : KnnRunner.of(new ColumnBruteForce()).run(points, k).graph();
    int rows = Math.max(1, Math.min(MOST_REFERENCE_ROWS, REFERENCE_DISTANCES / points.size()));
    Reference.ofRows(points, k, new Random(0).ints(rows, 0, points.size()).toArray())
        .firstDifference(graph)
        .ifPresent(
            difference -> {
              throw new IllegalStateException("the answer key itself is wrong: " + difference);
            });
    this.points = points;
    this.k = k;
    this.neighbors = Uncopied.ACCESS.neighbors(graph);
    this.distances = Uncopied.ACCESS.distances(graph);
  }

  /** Returns the checksum that {@link Driver} gives for the right graph. */
  String checksum() throws IOException {
    return RawArrays.checksum(neighbors, distances);
  }

  /** Counts the rows that are not right. */
  int wrongRows(Answer answer) {
    boolean exact = answer.distances.length > 0;
    return (int)
        IntStream.range(0, points.size())
            .parallel()
            .filter(i -> !(exact ? hasSameBits(answer, i) : isEquallyNear(answer, i)))
            .count();
  }

  private boolean hasSameBits(Answer answer, int point) {
    int from = point * k;
    int to = from + k;
    return Arrays.equals(answer.neighbors, from, to, neighbors, from, to)
        && Arrays.equals(answer.distances, from, to, distances, from, to);
  }

  /**
   * A peer may break ties as it likes and sum in any order. Two float64 sums of the same d squares
   * differ by at most (d + 2)·2^-52 of their size, so distances that close count as equal.
   */
  private boolean isEquallyNear(Answer answer, int point) {
    int[] row = othersInRow(answer, point);
    if (Arrays.equals(row, 0, row.length, neighbors, point * k, point * k + k)) {
      return true;
    }
    if (Arrays.stream(row).filter(j -> j >= 0 && j < points.size()).distinct().count() < k) {
      return false;
    }
    double tolerance = (points.dimension() + 2) * Math.ulp(1.0);
    for (int rank = 0; rank < k; rank++) {
      int right = neighbors[point * k + rank];
      if (row[rank] != right) {
        double unit = distances[point * k + rank];
        double expected = squaredDistance(point, right, unit);
        if (!(Math.abs(squaredDistance(point, row[rank], unit) - expected)
            <= tolerance * expected)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the first k entries of a row that are not the point itself, or all if fewer. */
  private int[] othersInRow(Answer answer, int point) {
    int[] row = new int[k];
    int found = 0;
    for (int rank = 0; rank < answer.width && found < k; rank++) {
      int neighbor = answer.neighbors[point * answer.width + rank];
      if (neighbor != point) {
        row[found++] = neighbor;
      }
    }
    return found == k ? row : Arrays.copyOf(row, found);
  }

  /** Scales by a power of two near {@code unit}, so that squares of that size stay in range. */
  private double squaredDistance(int a, int b, double unit) {
    double scale = Math.scalb(1.0, -Math.getExponent(unit));
    double sum = 0;
    for (int axis = 0; axis < points.dimension(); axis++) {
      double difference = (points.coordinate(a, axis) - points.coordinate(b, axis)) * scale;
      sum += difference * difference;
    }
    return sum;
  }

  /** Tries the tree on a sample, and returns whether it skips half of the pairs there. */
  private static boolean treePays(AllKnn tree, PointSet points, int k) {
    if (points.dimension() <= TREE_ALWAYS_PAYS_UP_TO || points.size() <= TRIAL_POINTS) {
      return true;
    }
    int stride = points.size() / TRIAL_POINTS;
    double[][] sample = new double[TRIAL_POINTS][];
    Arrays.setAll(sample, i -> points.point(i * stride));
    RunStats trial = tree.run(PointSet.of(sample), Math.min(k, 10)).stats();
    return trial.counter(RunStats.DISTANCES) < TRIAL_POINTS * TRIAL_POINTS / 2;
  }
}
