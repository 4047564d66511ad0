package allknn.tuned.internal.tiled;

import allknn.api.internal.Tasks;

/** The centre and the scale in which some points are rounded to float32. */
final class Frame {
  /** Scaled coordinates stay below 2^48, so every sum is a finite float. */
  private static final int EXTENT_EXPONENT = 47;

  private static final int CENTRE_SAMPLES = 63;
  private static final int COORDINATES_PER_TASK = 1 << 16;

  final double[] centre;

  /** A power of two. */
  final double scale;

  Frame(Problem problem, int[] points, double[] centre) {
    this.centre = centre;
    int perTask = pointsPerTask(problem.d);
    double[] extents = new double[(points.length - 1) / perTask + 1];
    problem.forEach(
        extents.length,
        (double) points.length * problem.d * Problem.SCALAR_COST,
        new Tasks() {
          @Override
          public void accept(int task) {
            double extent = 0;
            for (int i = task * perTask; i < Math.min(points.length, (task + 1L) * perTask); i++) {
              extent = extent(problem.coordinates, points[i] * problem.d, centre, extent);
            }
            extents[task] = extent;
          }
        });
    double extent = 0;
    for (double part : extents) {
      extent = Math.max(extent, part);
    }
    scale = Math.scalb(1.0, Math.min(1000, EXTENT_EXPONENT - Math.getExponent(extent)));
  }

  /** Returns how many points make a task of a pass over all their coordinates. */
  static int pointsPerTask(int d) {
    return COORDINATES_PER_TASK / d + 1;
  }

  /** Returns the index of the i-th of {@code count} samples that are spread over n items. */
  static int sample(int i, int count, int n) {
    // An offset within each stretch keeps the samples out of step with rows that repeat a pattern.
    return (int) (((long) i * n + (long) (i * 0.6180339887 % 1 * (n - count))) / count);
  }

  /** Returns the median on each axis of a sample, which no far outlier drags away. */
  static double[] centre(double[] coordinates, int d, int[] points) {
    int[] starts = new int[Math.min(points.length, CENTRE_SAMPLES)];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = points[sample(i, starts.length, points.length)] * d;
    }
    double[] sorted = new double[starts.length];
    double[] centre = new double[d];
    for (int axis = 0; axis < d; axis++) {
      for (int i = 0; i < starts.length; i++) {
        insert(sorted, i, coordinates[starts[i] + axis]);
      }
      centre[axis] = sorted[sorted.length / 2];
    }
    return centre;
  }

  private static void insert(double[] sorted, int count, double value) {
    int slot = count;
    for (; slot > 0 && sorted[slot - 1] > value; slot--) {
      sorted[slot] = sorted[slot - 1];
    }
    sorted[slot] = value;
  }

  /** Returns the greater of a value and the largest offset of the point at {@code x[start]}. */
  static double extent(double[] x, int start, double[] centre, double soFar) {
    double extent = soFar;
    for (int axis = 0; axis < centre.length; axis++) {
      double offset = Math.abs(x[start + axis] - centre[axis]);
      if (offset > extent) {
        extent = offset;
      }
    }
    return extent;
  }
}
