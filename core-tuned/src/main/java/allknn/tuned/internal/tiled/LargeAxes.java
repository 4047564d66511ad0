package allknn.tuned.internal.tiled;

import java.util.Arrays;

/**
 * For each point, the few axes that make up nearly all its distance from the centre, if it has
 * such: those of its fill values, or a sparse row's entries.
 *
 * <p>Rounding is monotonic, so a pair's sum over some of the axes, in axis order, is at most its
 * key. Where the other axes are zero or are lost in rounding, it is the key itself. So this bound
 * can rule out an exact tie by its index, which no bound with a margin can.
 */
final class LargeAxes {
  private static final int END = Integer.MAX_VALUE;
  private static final int[] NONE = {END};

  /** An axis is large if its offset is more than this share of the point's largest. */
  private static final double SHARE = 0x1p-20;

  /** At most one axis in so many may be large, or the bound costs about as much as the key. */
  private static final int RARITY = 8;

  private final double[] x;
  private final int d;
  private final int[] points;

  /** For each position, the rising axes and then {@link #END}. */
  private final int[][] axes;

  LargeAxes(double[] coordinates, int[] points, double[] centre) {
    this.points = points;
    x = coordinates;
    d = centre.length;
    axes = new int[points.length][];
    int[] found = new int[d / RARITY + 1];
    for (int position = 0; position < points.length; position++) {
      axes[position] = find(points[position] * d, centre, found);
    }
  }

  /** Returns a value that is at most the key of the points at two positions. */
  double lowerBound(int a, int b) {
    int[] ofA = axes[a];
    int[] ofB = axes[b];
    double sum = 0;
    for (int i = 0, j = 0, axis; (axis = Math.min(ofA[i], ofB[j])) != END; ) {
      double difference = x[points[a] * d + axis] - x[points[b] * d + axis];
      sum += difference * difference;
      i += ofA[i] == axis ? 1 : 0;
      j += ofB[j] == axis ? 1 : 0;
    }
    return sum;
  }

  private int[] find(int start, double[] centre, int[] found) {
    double least = SHARE * Frame.extent(x, start, centre, 0);
    int count = 0;
    for (int axis = 0; axis < d; axis++) {
      if (Math.abs(x[start + axis] - centre[axis]) > least) {
        if (count == found.length - 1) {
          return NONE;
        }
        found[count++] = axis;
      }
    }
    found[count] = END;
    return Arrays.copyOf(found, count + 1);
  }
}
