package allknn.tuned.internal.tree;

/** Operations on row-major coordinates, unrolled for two and three axes. */
public final class Rows {
  private Rows() {}

  /** Writes the low and then the high corner of the box around every step-th row of [from, to). */
  static void bound(double[] rows, int from, int to, int step, int d, double[] box, int at) {
    for (int axis = 0; axis < d; axis++) {
      double low = rows[from * d + axis];
      double high = low;
      for (int i = to - 1; i > from; i -= step) {
        double value = rows[i * d + axis];
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      box[at + axis] = low;
      box[at + d + axis] = high;
    }
  }
}
