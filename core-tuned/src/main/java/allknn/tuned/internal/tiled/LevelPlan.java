package allknn.tuned.internal.tiled;

/** Decides whether to project the points, and on how many axes. */
final class LevelPlan {
  private static final int[] NONE = {};

  // Lengths of short rows, in whole vectors. The last coordinate is not on an axis.
  private static final int SHORTEST = 16;
  private static final int FIRST = 32;
  private static final int MIDDLE = 128;
  private static final int LONGEST = 256;

  /** Past this, the error bound of a projection takes much of what it could rule out. */
  private static final int LARGEST_DIMENSION = 1 << 15;

  /** Projecting on an axis should cost a small part of the products that it may save. */
  private static final int PAIRS_PER_POINT_AND_AXIS = 24;

  /** With fewer points for each neighbour, too many pairs pass any bound. */
  private static final int POINTS_PER_NEIGHBOR = 50;

  private LevelPlan() {}

  /** Returns the rising lengths of the short rows, or none if they are unlikely to pay. */
  static int[] lengths(Problem problem, FloatPoints floats, int queries) {
    int n = floats.rows.length;
    int d = problem.d;
    int longest = longest(n, queries, d, problem.k);
    if (longest == 0
        || bytes(n, d, longest) > problem.spareBytes / 2
        // Points with no strong directions give about 1/d, and up to 0.003 from the rough centre.
        || PrincipalAxes.concentration(floats) < 2.0 / d + 0.004 + 40.0 / n) {
      return NONE;
    }
    if (longest <= FIRST) {
      return new int[] {longest};
    }
    return longest <= MIDDLE ? new int[] {FIRST, longest} : new int[] {FIRST, MIDDLE, longest};
  }

  /** Returns the length of the longest short rows that suit a job's shape, or 0 if none does. */
  static int longest(int n, int queries, int d, int k) {
    double affordable = pairs(n, queries) / n / PAIRS_PER_POINT_AND_AXIS;
    int longest = Integer.highestOneBit((int) Math.min(Math.min(LONGEST, d / 3), affordable));
    return longest < SHORTEST || d > LARGEST_DIMENSION || n / POINTS_PER_NEIGHBOR < k ? 0 : longest;
  }

  /** Returns about the time of a search, in multiplications within a tile. */
  static double work(int n, int queries, int d, int k, int[] lengths) {
    double pairs = pairs(n, queries);
    double lists = 100.0 * Problem.SCALAR_COST * queries * k;
    if (lengths.length == 0) {
      return lists + pairs * (d + StripFilter.SELECT_COST);
    }
    double projecting = (double) n * d * lengths[lengths.length - 1];
    return lists + projecting + 2 * pairs * lengths[0] + 60.0 * queries * k * d;
  }

  private static double pairs(int n, int queries) {
    return queries * (n - (queries + 1) / 2.0);
  }

  /** The short rows of all levels, twice, and three copies of the sample for the axes. */
  private static long bytes(int n, int d, int longest) {
    return Float.BYTES * (4L * n * longest + 3L * Math.max(512, 8 * longest) * d);
  }
}
