package allknn.tuned.internal.tiled.kernel;

import java.util.Arrays;

/**
 * The kernel in plain Java. C2 vectorises the loops of a product only while their bodies are this
 * small and every array has the same index; six axes at once are too many for JDK 17.
 */
final class ScalarTileKernel implements TileKernel {
  /** The sums of so many rows stay in the first-level cache. */
  private static final int ROWS_AT_ONCE = 8;

  @Override
  public void multiply(
      float[][] rows, int from, int count, Columns columns, int firstColumn, float[][] products) {
    float[][] axes = columns.byAxis();
    for (int r = 0; r < count; r++) {
      Arrays.fill(products[r], 0);
    }
    for (int low = 0; low < count; low += ROWS_AT_ONCE) {
      int high = Math.min(count, low + ROWS_AT_ONCE);
      for (int axis = 0; axis < axes.length; axis += 4) {
        addAxes(rows, from, low, high, axes, axis, firstColumn, products);
      }
    }
  }

  private static void addAxes(
      float[][] rows,
      int from,
      int low,
      int high,
      float[][] axes,
      int axis,
      int firstColumn,
      float[][] products) {
    for (int r = low; r < high; r++) {
      if (axis + 4 <= axes.length) {
        addFourAxes(rows[from + r], axes, axis, firstColumn, products[r]);
      } else {
        for (int rest = axis; rest < axes.length; rest++) {
          addAxis(rows[from + r][rest], axes[rest], firstColumn, products[r]);
        }
      }
    }
  }

  private static void addFourAxes(float[] row, float[][] axes, int axis, int from, float[] sums) {
    float x0 = row[axis];
    float x1 = row[axis + 1];
    float x2 = row[axis + 2];
    float x3 = row[axis + 3];
    float[] y0 = axes[axis];
    float[] y1 = axes[axis + 1];
    float[] y2 = axes[axis + 2];
    float[] y3 = axes[axis + 3];
    for (int c = from; c < y0.length; c++) {
      float sum = MultiplyAdd.of(x1, y1[c], MultiplyAdd.of(x0, y0[c], sums[c]));
      sums[c] = MultiplyAdd.of(x3, y3[c], MultiplyAdd.of(x2, y2[c], sum));
    }
  }

  private static void addAxis(float x, float[] y, int from, float[] sums) {
    for (int c = from; c < y.length; c++) {
      sums[c] += x * y[c];
    }
  }

  @Override
  public int select(
      float[] products,
      float[] terms,
      float[] limits,
      int position,
      int first,
      int from,
      int to,
      int[] selected) {
    float term = terms[position];
    float limit = limits[position];
    int count = 0;
    for (int c = from; c < to; c++) {
      float bound = term + terms[first + c] - products[c];
      if (bound < limit || bound < limits[first + c]) {
        selected[count++] = c;
      }
    }
    return count;
  }

  @Override
  public float dot(float[] x, float[] y) {
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    float s4 = 0;
    float s5 = 0;
    float s6 = 0;
    float s7 = 0;
    int end = x.length & -8;
    for (int axis = 0; axis < end; axis += 8) {
      s0 = MultiplyAdd.of(x[axis], y[axis], s0);
      s1 = MultiplyAdd.of(x[axis + 1], y[axis + 1], s1);
      s2 = MultiplyAdd.of(x[axis + 2], y[axis + 2], s2);
      s3 = MultiplyAdd.of(x[axis + 3], y[axis + 3], s3);
      s4 = MultiplyAdd.of(x[axis + 4], y[axis + 4], s4);
      s5 = MultiplyAdd.of(x[axis + 5], y[axis + 5], s5);
      s6 = MultiplyAdd.of(x[axis + 6], y[axis + 6], s6);
      s7 = MultiplyAdd.of(x[axis + 7], y[axis + 7], s7);
    }
    for (int axis = end; axis < x.length; axis++) {
      s0 += x[axis] * y[axis];
    }
    return ((s0 + s1) + (s2 + s3)) + ((s4 + s5) + (s6 + s7));
  }
}
