package allknn.tuned.internal.tiled;

import allknn.api.InvalidInputException;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import java.util.Arrays;

/**
 * The points centred, scaled and rounded to float32, and the error bound of the filter on them.
 *
 * <p>For rounded points x and y, let N = |x|² + |y|², let S be the pair's true key on this scale,
 * and let u = 2^-24. A kernel sums the products of −2x and y in any order, and adds both points'
 * {@link #terms}, which gives the pair's <em>estimate</em> E. It would be S − εN but for these
 * errors:
 *
 * <ul>
 *   <li>rounding the coordinates moves x − y by at most u(|x| + |y|), and so its square by 4uN;
 *   <li>the products, whose sizes add up to at most N, err by ((1 + u)^(d + 1) − 1)N;
 *   <li>rounding the terms costs uN, and adding them 4uN, as no partial sum is past 2N;
 *   <li>the float64 roundings, here and in S, are below uN;
 *   <li>each underflow errs by at most 2^-149, and all together by less than uN + t, for t = 2^-90.
 * </ul>
 *
 * With ε = (1 + u)^(d + 16) − 1 they sum to less than εN + t, so E − t &lt; S &lt; E + 2εN + t.
 * Since |y|² ≤ 2|x|² + 2(S + εN) and ε &lt; 0.065, N is at most 3.5|x|² + 2.3S. So S &lt; (E +
 * 7ε|x|² + t) / (1 − 5ε), a bound that rises with E and does not depend on y.
 */
public final class FloatPoints {
  /** The most for which ε stays below 0.065. */
  public static final int LARGEST_DIMENSION = 1 << 20;

  private static final double UNDERFLOW = 0x1p-90;

  /** Scaled coordinates stay below 2^48, so every sum is a finite float. */
  private static final int EXTENT_EXPONENT = 47;

  private static final int CENTRE_SAMPLES = 63;
  private static final int COORDINATES_PER_TASK = 1 << 17;

  final int size;
  final int dimension;

  /** The coordinates, row-major. Rows past the last point are zero. */
  final float[] rows;

  /** For each point, (1 − ε) times its squared norm. Past the last point, infinity. */
  final float[] terms;

  private final double[] input;
  private final double[] centre;
  private final double[] norms;
  private final double epsilon;
  private final double stretch;
  private final double scale;

  FloatPoints(PointSet points, int paddedSize, Run run) {
    size = points.size();
    dimension = points.dimension();
    if (dimension > LARGEST_DIMENSION) {
      throw new InvalidInputException(
          "tiled takes up to "
              + LARGEST_DIMENSION
              + " dimensions, but the points have "
              + dimension
              + "; use auto or blocked");
    }
    input = Uncopied.ACCESS.coordinates(points);
    rows = new float[Limits.coordinateCount(paddedSize, dimension)];
    terms = new float[paddedSize];
    Arrays.fill(terms, size, paddedSize, Float.POSITIVE_INFINITY);
    norms = new double[size];
    epsilon = epsilon(dimension);
    stretch = 1 / (1 - 5 * epsilon);
    centre = centre(points);

    int rowsPerTask = COORDINATES_PER_TASK / dimension + 1;
    double[] reaches = new double[(size - 1) / rowsPerTask + 1];
    run.parallel(
        reaches.length, () -> task -> reaches[task] = reach(task * rowsPerTask, rowsPerTask));
    int exponent = Math.getExponent(Arrays.stream(reaches).max().orElseThrow());
    scale = Math.scalb(1.0, Math.min(1000, EXTENT_EXPONENT - exponent));
    run.parallel(reaches.length, () -> task -> convert(task * rowsPerTask, rowsPerTask));
  }

  /**
   * Returns about how much the filter is in doubt about a point's keys, in the points' own units.
   *
   * @param squaredNorm the point's squared distance from the {@link #centre}
   * @param squaredExtent the squared diagonal of the box around all the points
   */
  public static double doubt(int dimension, double squaredNorm, double squaredExtent) {
    return 7 * epsilon(dimension) * squaredNorm
        + Math.scalb(squaredExtent * UNDERFLOW, -2 * EXTENT_EXPONENT);
  }

  /** Returns the median on each axis of a sample, which no far outlier drags away. */
  public static double[] centre(PointSet points) {
    double[] sample = new double[Math.min(points.size(), CENTRE_SAMPLES)];
    double[] centre = new double[points.dimension()];
    for (int axis = 0; axis < centre.length; axis++) {
      for (int i = 0; i < sample.length; i++) {
        sample[i] = points.coordinate((int) ((long) i * points.size() / sample.length), axis);
      }
      Arrays.sort(sample);
      centre[axis] = sample[sample.length / 2];
    }
    return centre;
  }

  /** Returns a value above the estimate of every pair no farther than one with this estimate. */
  float limitAfterEstimate(int point, float estimate) {
    return above((estimate + 7 * epsilon * norms[point] + UNDERFLOW) * stretch);
  }

  /** Returns a value above the estimate of every pair whose true key is at most this. */
  float limitAfterKey(double key) {
    return above(key * scale * scale);
  }

  private static float above(double scaledKey) {
    return (float) ((scaledKey + UNDERFLOW) * (1 + 0x1p-22));
  }

  private static double epsilon(int dimension) {
    return Math.pow(1 + 0x1p-24, dimension + 16.0) - 1;
  }

  private double reach(int from, int count) {
    double reach = 0;
    for (int i = from; i < Math.min(size, from + count); i++) {
      for (int axis = 0; axis < dimension; axis++) {
        double offset = Math.abs(input[i * dimension + axis] - centre[axis]);
        if (offset > reach) {
          reach = offset;
        }
      }
    }
    return reach;
  }

  private void convert(int from, int count) {
    for (int i = from; i < Math.min(size, from + count); i++) {
      double norm = 0;
      for (int axis = 0; axis < dimension; axis++) {
        float rounded = (float) ((input[i * dimension + axis] - centre[axis]) * scale);
        rows[i * dimension + axis] = rounded;
        norm += (double) rounded * rounded;
      }
      norms[i] = norm;
      terms[i] = (float) ((1 - epsilon) * norm);
    }
  }
}
