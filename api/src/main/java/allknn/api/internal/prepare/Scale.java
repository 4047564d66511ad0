package allknn.api.internal.prepare;

import allknn.api.PointSet;
import allknn.api.internal.Uncopied;
import java.io.Serializable;

/**
 * The power of two that keeps squared distances normal. Such a factor changes no rounding of a
 * normal double, so the graph does not depend on the units.
 *
 * @param shift coordinates are multiplied by 2^shift
 */
public record Scale(int shift) implements Serializable {
  // Two different doubles, each zero or at least 2^-400, differ by at least 2^-452, so no square
  // underflows; and up to 2^400 no sum of 2^31 squares overflows.
  private static final double ORDINARY_LOW = 0x1p-400;
  private static final double ORDINARY_HIGH = 0x1p400;

  /**
   * Chooses the scale of a point set.
   *
   * @param largest the largest absolute value of a coordinate
   * @param smallest the smallest absolute value of a coordinate that is not zero
   */
  public static Scale of(double largest, double smallest, int dimension) {
    if (largest <= ORDINARY_HIGH && smallest >= ORDINARY_LOW) {
      return new Scale(0);
    }
    // Below 2^top a squared difference is under 2^(2 top + 2), and d of them stay finite.
    int top = dimension <= 1 << 20 ? 500 : 494;
    int exponent =
        largest < Double.MIN_NORMAL
            ? Math.getExponent(largest * 0x1p64) - 64
            : Math.getExponent(largest);
    return new Scale(top - 1 - exponent);
  }

  /**
   * Returns the least difference, before scaling, whose square is safely normal afterwards. Points
   * that are nearer than this on every axis, yet not equal, cannot be told apart.
   */
  public double resolution() {
    return Math.scalb(1.0, -510 - shift);
  }

  /** Returns whether all distinct points are told apart, given the least non-zero magnitude. */
  public boolean resolvesAll(double smallest) {
    // Two different doubles differ by at least 2^-53 times the smaller that is not zero.
    return smallest >= resolution() * 0x1p53;
  }

  /** Returns one scaled coordinate. */
  public double apply(double coordinate) {
    return Math.scalb(coordinate, shift);
  }

  /** Returns the scaled points, which are the given ones if no scaling is needed. */
  public PointSet apply(PointSet points) {
    if (shift == 0) {
      return points;
    }
    double[] scaled = points.toRowMajor();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = apply(scaled[i]);
    }
    return Uncopied.ACCESS.points(scaled, points.dimension());
  }

  /** Returns whether a distance could be infinite in the original units. */
  public boolean mayOverflow() {
    return shift < 0;
  }
}
