package allknn.api.internal;

/**
 * Turns a computed distance into a bound on the exact one. Every tolerance of the ball arithmetic
 * is derived here.
 *
 * <p>With u = 2^−53, a computed distance in d dimensions rounds each difference (which counts twice
 * once squared), each square and d − 1 sums, so its square is off by a factor within (d + 2)u of 1.
 * The root halves that and adds u: (d/2 + 2)u. Squares that underflow add at most d·2^−1075 to the
 * sum, so under √d·2^−537 to the root.
 *
 * <p>The margin, (2d + 16)u and (√d + 1)·2^−535, covers two such errors, (d + 4)u; a formula that
 * is four ulps off, 8u, and underflows by 2^−537; and the two roundings of applying it, 2u. Two
 * errors are needed to pass from "k points lie within B" to "every point whose <em>computed</em>
 * key is among the k smallest lies within up(B)".
 *
 * @param relative the margin as a fraction of the distance
 * @param absolute the margin for underflow
 */
public record Rounding(double relative, double absolute) {
  /** Returns the margins for points of this dimension. */
  public static Rounding forDimension(int dimension) {
    return new Rounding((dimension + 8.0) * 0x1p-52, (Math.sqrt(dimension) + 1) * 0x1p-535);
  }

  /** Returns a number that is at least the exact value of a computed distance. */
  public double up(double distance) {
    return distance * (1 + relative) + absolute;
  }

  /** Returns a number, perhaps negative, that is at most the exact value of a computed distance. */
  public double down(double distance) {
    return distance * (1 - relative) - absolute;
  }
}
