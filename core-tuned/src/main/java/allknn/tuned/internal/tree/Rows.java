package allknn.tuned.internal.tree;

/** Operations on row-major coordinates, unrolled for two and three axes. */
public final class Rows {
  private Rows() {}

  public static void copy(double[] from, int i, double[] to, int j, int d) {
    if (d == 2 || d == 3) {
      to[j] = from[i];
      to[j + 1] = from[i + 1];
      to[j + d - 1] = from[i + d - 1];
    } else {
      System.arraycopy(from, i, to, j, d);
    }
  }
}
