package allknn.tuned.internal.tree;

/** Bounding boxes of row-major coordinates. */
final class BoundingBox {
  private BoundingBox() {}

  /**
   * Writes the low and then the high corner of a box around [from, to), or every step-th of those
   * rows.
   */
  static void write(double[] rows, int from, int to, int step, int d, double[] box, int at) {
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
