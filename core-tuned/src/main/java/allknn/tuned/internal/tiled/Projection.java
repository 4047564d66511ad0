package allknn.tuned.internal.tiled;

import allknn.api.internal.Tasks;

/**
 * Short rows whose products give lower bounds: a point's coordinates on a few axes, and then the
 * length of the rest.
 *
 * <p>In the terms of {@link FloatPoints}, it is enough that the computed product D of two short
 * rows is at least x·y, and at most 2|x||y| in size. Let the rows of W be the m axes that are not
 * zero, and let η be the Frobenius norm of WWᵀ − I, which is measured. The singular values of W are
 * within η of 1, so some Q with orthonormal rows has ‖W − Q‖ ≤ η. The computed p = Wx errs by at
 * most γ(1 + η)|x| in each coordinate, and so
 *
 * <pre>|p − Qx| ≤ α|x|, for α = η + γ(1 + η)√m + u,</pre>
 *
 * where u covers underflow and the float64 roundings. With β = 2α + α², it follows that
 *
 * <ul>
 *   <li>Qx·Qy ≤ p·p′ + β|x||y|;
 *   <li>the rest of x, outside the axes, has a length r with r² ≤ |x|² − |p|² + β|x|²;
 *   <li>x·y ≤ Qx·Qy + rr′.
 * </ul>
 *
 * A short row is p and then s, with s² ≥ |x|² − |p|² + (2β + 2δ)|x|², where δ is the γ of its own
 * length. By Cauchy–Schwarz ss′ ≥ rr′ + (β + 2δ)|x||y|. For β ≤ 0.2 the row's squared length is
 * below 1.5|x|², so rounding D costs less than 2δ|x||y|, and both conditions hold.
 */
final class Projection {
  private static final double LARGEST_BETA = 0.2;

  private Projection() {}

  /**
   * Returns the short rows of all points for each of some rising lengths, or none at all if the
   * axes are too far from orthonormal.
   *
   * @param axes one fewer than the greatest length, each with a zero in the margin's place
   */
  static float[][][] shortRows(
      Problem problem, FloatPoints floats, float[][] axes, int[] lengths, Products products) {
    double eta = orthonormalityError(problem, axes);
    double[] widening = new double[lengths.length];
    for (int level = 0; level < lengths.length; level++) {
      double rounding = FloatPoints.gamma(problem.d + 1) * Math.sqrt(lengths[level] - 1);
      double alpha = eta + rounding * (1 + eta) + 0x1p-24;
      double beta = 2 * alpha + alpha * alpha;
      if (!(beta <= LARGEST_BETA)) {
        return new float[0][][];
      }
      widening[level] = 2 * beta + 2 * FloatPoints.gamma(lengths[level]);
    }
    int n = floats.rows.length;
    float[][][] levels = new float[lengths.length][n][];
    products.multiply(
        axes,
        floats.rows,
        new Products.Sink() {
          @Override
          public void take(float[][] byAxis, int first, int count) {
            for (int level = 0; level < lengths.length; level++) {
              for (int i = 0; i < count; i++) {
                double widened = (1 + widening[level]) * floats.norms[first + i];
                levels[level][first + i] = shortRow(byAxis, i, lengths[level], widened);
              }
            }
          }
        });
    return levels;
  }

  private static float[] shortRow(float[][] byAxis, int point, int length, double widenedNorm) {
    float[] row = new float[length];
    double projectedNorm = 0;
    for (int axis = 0; axis < length - 1; axis++) {
      row[axis] = byAxis[axis][point];
      projectedNorm += (double) row[axis] * row[axis];
    }
    row[length - 1] = FloatPoints.rootAbove(Math.max(0, widenedNorm - projectedNorm));
    return row;
  }

  /** Returns η. It serves the first few axes too, whose matrix is a corner of the whole. */
  private static double orthonormalityError(Problem problem, float[][] axes) {
    double[][] wide = new double[axes.length][];
    for (int i = 0; i < axes.length; i++) {
      wide[i] = widen(axes[i]);
    }
    double[] squares = new double[axes.length];
    problem.forEach(
        axes.length,
        (double) axes.length * axes.length * problem.d * Problem.SCALAR_COST / 2,
        new Tasks() {
          @Override
          public void accept(int i) {
            double norm = dot(wide[i], wide[i]);
            double sum = norm == 0 ? 0 : (norm - 1) * (norm - 1);
            for (int j = 0; j < i; j++) {
              double product = dot(wide[i], wide[j]);
              sum += 2 * product * product;
            }
            squares[i] = sum;
          }
        });
    double sum = 0;
    for (double square : squares) {
      sum += square;
    }
    return Math.sqrt(sum) + 0x1p-52 * axes.length * (problem.d + 1) * (1 + sum);
  }

  private static double[] widen(float[] x) {
    double[] wide = new double[(x.length + 3) / 4 * 4];
    for (int i = 0; i < x.length; i++) {
      wide[i] = x[i];
    }
    return wide;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i += 4) {
      sum += (x[i] * y[i] + x[i + 1] * y[i + 1]) + (x[i + 2] * y[i + 2] + x[i + 3] * y[i + 3]);
    }
    return sum;
  }
}
