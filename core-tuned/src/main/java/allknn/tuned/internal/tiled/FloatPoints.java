package allknn.tuned.internal.tiled;

import allknn.api.internal.Tasks;
import allknn.tuned.internal.tiled.kernel.TileKernel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Points rounded to float32 in a {@link Frame}, and the bounds that their dot products give.
 *
 * <p>For rounded points x and y, let N = (|x|² + |y|²) / 2, let H be half the pair's key on this
 * scale, and let u = 2^-24 and t = 2^-70. Then N − x·y is within 6uN + t/4 of H:
 *
 * <ul>
 *   <li>rounding the coordinates moves x − y by at most u(|x| + |y|), which costs 4uN;
 *   <li>setting those under 2^-60 to zero moves it by at most 2^-49, which costs uN + t/4;
 *   <li>the float64 roundings, here and in the key, cost less than uN.
 * </ul>
 *
 * <p>A kernel's dot product of m numbers errs by at most γ(m) = (1 + u)^(m + 1) − 1 times the sum
 * of the products' sizes, underflow aside. To absorb that, a point's row ends in one more
 * coordinate, its <em>margin</em> s ≥ |x| √(γ / (1 − γ)), with γ = γ(d + 1). The computed product D
 * of two rows then lies between x·y and x·y + 2ss′. So a far outlier widens the bounds of its pairs
 * in proportion to |x||y|, and not to |x|².
 *
 * <p>A point's <em>term</em> is T = (1 − 16u)|x|² / 2 − t, and a pair's <em>lower bound</em> is L =
 * T + T′ − D. Rounding the terms, their sum and L costs at most 5uN if |D| ≤ 2N, and all underflows
 * far less than t. So L &lt; H &lt; L + 2ss′ + 27uN + 3t.
 */
final class FloatPoints {
  /** The most for which γ stays below 0.07. */
  static final int LARGEST_DIMENSION = 1 << 20;

  private static final float U = 0x1p-24f;
  private static final float T = 0x1p-70f;

  /** Products of smaller coordinates would be subnormal, which many processors do very slowly. */
  private static final float SMALLEST = 0x1p-60f;

  /** The multiple of uN in an upper bound: 27, and room for its own roundings. */
  private static final int UPPER_ROUNDINGS = 40;

  /** For each position, the point's index in the input. */
  final int[] points;

  /** For each position, the coordinates and then the margin. */
  final float[][] rows;

  /** For each position, |x|². */
  final double[] norms;

  /** For each position, the term. In the padding after the last point, infinity. */
  final float[] terms;

  private final float[] margins;
  private final double[] input;
  private final double[] centre;
  private final double scale;
  private @Nullable LargeAxes largeAxes;

  /** Rounds the given points, and keeps them in that order. */
  FloatPoints(Problem problem, int[] points, Frame frame) {
    int n = points.length;
    this.points = points.clone();
    input = problem.coordinates;
    centre = frame.centre;
    scale = frame.scale;
    rows = new float[n][];
    norms = new double[n];
    margins = new float[n];
    terms = new float[TileKernel.padded(n)];
    Arrays.fill(terms, n, terms.length, Float.POSITIVE_INFINITY);
    double gamma = gamma(problem.d + 1);
    int perTask = Frame.pointsPerTask(problem.d);
    problem.forEach(
        (n - 1) / perTask + 1,
        2.0 * n * problem.d * Problem.SCALAR_COST,
        new Tasks() {
          @Override
          public void accept(int task) {
            for (int i = task * perTask; i < Math.min(n, (task + 1L) * perTask); i++) {
              round(i, gamma / (1 - gamma));
            }
          }
        });
  }

  /** Returns the relative error γ of a float32 dot product of so many numbers. */
  static double gamma(int length) {
    return Math.pow(1 + (double) U, length + 1.0) - 1;
  }

  /** Returns a float that is at least the square root of a value. */
  static float rootAbove(double value) {
    return (float) (Math.sqrt(value) * (1 + 4.0 * U));
  }

  /** Returns how far apart a near pair's bounds are, as a share of its squared norms. */
  static double relativeError(int d) {
    return 4 * gamma(d + 1) + 2.0 * UPPER_ROUNDINGS * U;
  }

  /** Returns how far apart the bounds of any pair's key are at least, in the input's units. */
  static double absoluteError(Frame frame) {
    return 8 * T / frame.scale / frame.scale;
  }

  /** Returns the lower bound of a pair, given the product of its rows or of their projections. */
  float lowerBound(int a, int b, float product) {
    return terms[a] + terms[b] - product;
  }

  /** Returns an upper bound of a pair, given the lower bound from its whole rows. */
  float upperBound(int a, int b, float lowerBound) {
    return lowerBound
        + (2 * margins[a] * margins[b] + UPPER_ROUNDINGS * U * (terms[a] + terms[b]) + 4 * T);
  }

  /** Returns a value above the lower bound of every pair whose exact key is at most this. */
  float limitOf(double key) {
    return (float) ((key * scale * scale / 2 + T) * (1 + 4.0 * U));
  }

  /** Returns the points' large axes, which are found on first use, after any reordering. */
  synchronized LargeAxes largeAxes() {
    if (largeAxes == null) {
      largeAxes = new LargeAxes(input, points, centre);
    }
    return largeAxes;
  }

  /** Moves the point at position {@code order[i]} to position i, for each i. */
  void reorder(int[] order) {
    int[] oldPoints = points.clone();
    float[][] oldRows = rows.clone();
    double[] oldNorms = norms.clone();
    float[] oldTerms = terms.clone();
    float[] oldMargins = margins.clone();
    for (int i = 0; i < order.length; i++) {
      points[i] = oldPoints[order[i]];
      rows[i] = oldRows[order[i]];
      norms[i] = oldNorms[order[i]];
      terms[i] = oldTerms[order[i]];
      margins[i] = oldMargins[order[i]];
    }
  }

  private void round(int position, double marginShare) {
    int d = centre.length;
    int start = points[position] * d;
    float[] row = new float[d + 1];
    double norm = 0;
    for (int axis = 0; axis < d; axis++) {
      float rounded = (float) ((input[start + axis] - centre[axis]) * scale);
      // Whether the size is at least SMALLEST, as a mask: zeros are common, and defeat a branch.
      int bits = Float.floatToRawIntBits(rounded);
      int keep = (Float.floatToRawIntBits(SMALLEST) - 1 - (bits & Integer.MAX_VALUE)) >> 31;
      rounded = Float.intBitsToFloat(bits & keep);
      row[axis] = rounded;
      norm += (double) rounded * rounded;
    }
    row[d] = rootAbove(marginShare * norm);
    rows[position] = row;
    norms[position] = norm;
    margins[position] = row[d];
    terms[position] = (float) ((1 - 16.0 * U) * norm / 2 - T);
  }
}
