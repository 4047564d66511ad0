package allknn.tuned.internal.tiled.kernel;

/**
 * Dot products of float32 vectors of one length. They are summed in any order, with or without
 * fused multiply-add, so the two kernels differ in the last bits. A kernel serves one thread.
 */
public interface TileKernel {
  /** The most rows that one call multiplies. */
  int STRIP = 24;

  /** Every array that is indexed by column must be padded to a multiple of this. */
  int COLUMN_UNIT = 32;

  /** Rounds a number of columns up to a multiple of {@link #COLUMN_UNIT}. */
  static int padded(int columns) {
    return (columns + COLUMN_UNIT - 1) / COLUMN_UNIT * COLUMN_UNIT;
  }

  /**
   * Sets {@code products[r][c]} to the dot product of row {@code from + r} and column c, for each r
   * below {@code count} and each c from {@code firstColumn} on. It may overwrite the rest of the
   * {@link #STRIP} rows of products.
   */
  void multiply(
      float[][] rows, int from, int count, Columns columns, int firstColumn, float[][] products);

  /**
   * Lists the columns c in [from, to) for which {@code terms[position] + terms[first + c] -
   * products[c]} is under the limit of either point, in any order, and returns how many there are.
   *
   * @param terms infinite in the padding after the last point
   * @param limits each positive, or negative infinity
   */
  int select(
      float[] products,
      float[] terms,
      float[] limits,
      int position,
      int first,
      int from,
      int to,
      int[] selected);

  /** Returns one dot product. */
  float dot(float[] x, float[] y);
}
