package allknn.spark.internal;

import allknn.api.InvalidInputException;
import allknn.api.internal.Limits;
import java.util.Locale;

/** Chooses the number of cells, and refuses a number whose cells no task could hold. */
final class PartitionCount {
  /** A cell's points and graph. A task needs about three times as much. */
  private static final double CELL_BYTES = 64 << 20;

  /** Cells are not made smaller than this many times k just to keep cores busy. */
  private static final long LEAST_POINTS_PER_NEIGHBOR = 1000;

  private PartitionCount() {}

  static int choose(long n, int d, int k, int cores) {
    long forMemory = (long) Math.ceil(bytes(n, d, k) / CELL_BYTES);
    long forSpeed = Math.min(cores, n / (LEAST_POINTS_PER_NEIGHBOR * k));
    return (int) Math.min(Math.min(n, Limits.MAX_ARRAY_LENGTH), Math.max(forMemory, forSpeed));
  }

  /** Checks a cell of {@code size} of the points. */
  static void requireRoom(long size, PointSummary points, int k) {
    int d = points.dimension();
    long neighbors = Math.min(k, size - 1);
    double bytes = bytes(size, d, neighbors);
    boolean pastArray = (double) size * Math.max(d, neighbors) > Limits.MAX_ARRAY_LENGTH;
    if (pastArray || bytes > points.heap) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "a partition of %,d points and its graph would need at least %,.0f MB, more than %s;"
                  + " use more partitions, such as %d",
              size,
              bytes / (1 << 20),
              pastArray
                  ? "Java's arrays hold"
                  : "an executor's heap of " + (points.heap >> 20) + " MB",
              choose(points.count, d, k, 1)));
    }
  }

  private static double bytes(long n, int d, long k) {
    double point = Long.BYTES + (double) d * Double.BYTES;
    return n * (point + (double) k * (Integer.BYTES + Double.BYTES));
  }
}
