package allknn.tuned.internal.tiled;

import allknn.api.internal.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Points that differ from a centre on only a few axes each, stored both by point and by axis. The
 * centre is usually zero, but need not be, as in one-hot columns that have been standardised.
 *
 * <p>An axis on which both points equal the centre adds +0 to their key. So a sum over the other
 * axes alone, in axis order, has the contract's bits.
 */
final class SparseRows {
  /** Ends each point's entries. */
  private static final int NO_AXIS = Integer.MAX_VALUE;

  /** A product of two entries costs as much as this many multiplications within a tile. */
  private static final int ENTRY_COST = 56;

  /** Testing a pair costs as much as so many products of entries. */
  private static final double PAIR_ENTRIES = 0.75;

  private static final int SAMPLES = 64;
  private static final int BYTES_PER_ENTRY = 2 * Integer.BYTES + 3 * Double.BYTES;

  /** For each point, its squared distance from the centre. */
  final double[] norms;

  private final double[] centre;
  private final int[] pointStarts;
  private final int[] axes;
  private final double[] values;

  /** For each entry, its part of the key against a point that has none on its axis. */
  private final double[] squares;

  private final int[] axisStarts;
  private final int[] axisPoints;
  private final double[] axisOffsets;

  private SparseRows(double[] x, int n, double[] centre, int[] counts, int entries) {
    this.centre = centre;
    int d = centre.length;
    norms = new double[n];
    pointStarts = new int[n + 1];
    axes = new int[entries + n];
    values = new double[entries + n];
    squares = new double[entries + n];
    axisStarts = new int[d + 1];
    axisPoints = new int[entries];
    axisOffsets = new double[entries];
    for (int axis = 0; axis < d; axis++) {
      axisStarts[axis + 1] = axisStarts[axis] + counts[axis];
    }
    int[] axisEnds = axisStarts.clone();
    for (int point = 0; point < n; point++) {
      store(x, point, axisEnds);
    }
  }

  /** Returns whether a sample shows that sparse products would be cheaper than tiles. */
  private static boolean seemSparse(double[] x, int n, double[] centre) {
    int[] counts = new int[centre.length];
    int samples = Math.min(n, SAMPLES);
    for (int i = 0; i < samples; i++) {
      count(x, Frame.sample(i, samples, n), centre, counts);
    }
    return cheaperThanTiles(counts, samples);
  }

  /** Returns the sparse form, or null if it would be slower than tiles or take too many bytes. */
  static @Nullable SparseRows of(double[] x, int n, double[] centre, long mostBytes) {
    if (!seemSparse(x, n, centre)) {
      return null;
    }
    int[] counts = new int[centre.length];
    for (int point = 0; point < n; point++) {
      count(x, point, centre, counts);
    }
    long entries = 0;
    for (int count : counts) {
      entries += count;
    }
    return cheaperThanTiles(counts, n)
            && entries + n <= Math.min(Limits.MAX_ARRAY_LENGTH, mostBytes / BYTES_PER_ENTRY)
        ? new SparseRows(x, n, centre, counts, (int) entries)
        : null;
  }

  /** Subtracts twice a point's dot product with each point j, about the centre, from sums[j]. */
  void subtractProducts(int point, double[] sums) {
    for (int entry = pointStarts[point]; axes[entry] != NO_AXIS; entry++) {
      subtractAxis(axes[entry], 2 * (values[entry] - centre[axes[entry]]), sums);
    }
  }

  /** Returns the exact key of two points. */
  double key(int a, int b) {
    int i = pointStarts[a];
    int j = pointStarts[b];
    double sum = 0;
    while (true) {
      if (axes[i] < axes[j]) {
        sum += squares[i++];
      } else if (axes[j] < axes[i]) {
        sum += squares[j++];
      } else if (axes[i] == NO_AXIS) {
        return sum;
      } else {
        double difference = values[i++] - values[j++];
        sum += difference * difference;
      }
    }
  }

  private static boolean cheaperThanTiles(int[] counts, int points) {
    double sharedAxes = 0;
    for (int count : counts) {
      sharedAxes += count * (count - 1.0) / points / (points - 1);
    }
    return (sharedAxes + PAIR_ENTRIES) * ENTRY_COST <= counts.length;
  }

  private static void count(double[] x, int point, double[] centre, int[] counts) {
    int start = point * centre.length;
    for (int axis = 0; axis < centre.length; axis++) {
      if (x[start + axis] != centre[axis]) {
        counts[axis]++;
      }
    }
  }

  private void store(double[] x, int point, int[] axisEnds) {
    int start = point * centre.length;
    int entry = pointStarts[point];
    for (int axis = 0; axis < centre.length; axis++) {
      if (x[start + axis] != centre[axis]) {
        double offset = x[start + axis] - centre[axis];
        axes[entry] = axis;
        values[entry] = x[start + axis];
        squares[entry] = offset * offset;
        norms[point] += squares[entry++];
        axisPoints[axisEnds[axis]] = point;
        axisOffsets[axisEnds[axis]++] = offset;
      }
    }
    axes[entry] = NO_AXIS;
    pointStarts[point + 1] = entry + 1;
  }

  private void subtractAxis(int axis, double factor, double[] sums) {
    for (int at = axisStarts[axis]; at < axisStarts[axis + 1]; at++) {
      sums[axisPoints[at]] -= factor * axisOffsets[at];
    }
  }
}
