package allknn.tuned.internal.tree;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The top levels of the tree, chosen from a sample, so that one pass deals every point to a region
 * small enough for the cache. Node 1 is the root, the children of i are 2i and 2i + 1, and region r
 * is node {@code count() + r}.
 */
final class Regions {
  private static final int POINTS_PER_REGION = 512;
  private static final int SAMPLES_PER_REGION = 16;
  private static final int MAX_LEVELS = 12;

  private final double[] rows;
  private final int dimension;
  private final int levels;
  private final int[] axes;
  private final double[] splits;

  Regions(double[] rows, int dimension) {
    this.rows = rows;
    this.dimension = dimension;
    int n = rows.length / dimension;
    int most = Math.min(MAX_LEVELS, 31 - Integer.numberOfLeadingZeros(n / POINTS_PER_REGION | 1));
    int samples = Math.min(n, SAMPLES_PER_REGION << most);
    int gap = n / samples;
    MedianSplit sample = new MedianSplit(rows, dimension, samples);
    SplittableRandom random = new SplittableRandom(n);
    for (int i = 0; i < samples; i++) {
      sample.set(i, (int) ((long) i * n / samples) + random.nextInt(gap));
    }
    // Far values in every region would stretch all their boxes. One region cuts them off first.
    levels = most > 0 && sample.survey(0, samples) ? 0 : most;
    axes = new int[count()];
    splits = new double[count()];
    choose(1, sample, 0, samples);
  }

  int count() {
    return 1 << levels;
  }

  /** Writes the region of each point in [from, to). A level at a time, the loads overlap. */
  void locate(int from, int to, char[] regionOf) {
    Arrays.fill(regionOf, from, to, (char) 1);
    for (int level = 0; level < levels; level++) {
      for (int i = from; i < to; i++) {
        int node = regionOf[i];
        double past = splits[node] - rows[i * dimension + axes[node]];
        regionOf[i] = (char) (2 * node + (int) (Double.doubleToRawLongBits(past) >>> 63));
      }
    }
    for (int i = from; i < to; i++) {
      regionOf[i] -= (char) count();
    }
  }

  /** Chooses a value near the median: points above it go right, and equal ones stay together. */
  private void choose(int node, MedianSplit sample, int from, int to) {
    if (node >= count()) {
      return;
    }
    int cut = to;
    splits[node] = Double.POSITIVE_INFINITY;
    if (to - from > 1) {
      int middle = (from + to) >>> 1;
      sample.survey(from, to);
      int axis = sample.split(from, middle, to);
      double median = sample.coordinate(middle, axis) + 0.0;
      int below = sample.partition(from, to, axis, median);
      int upTo = sample.partition(below, to, axis, Math.nextUp(median));
      boolean medianGoesLeft = upTo - middle < middle - below;
      axes[node] = axis;
      splits[node] = medianGoesLeft ? median : Math.nextDown(median);
      cut = medianGoesLeft ? upTo : below;
    }
    choose(2 * node, sample, from, cut);
    choose(2 * node + 1, sample, cut, to);
  }
}
