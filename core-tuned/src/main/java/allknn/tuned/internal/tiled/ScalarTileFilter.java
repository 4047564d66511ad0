package allknn.tuned.internal.tiled;

import java.util.Arrays;

/** The scalar twin of {@link VectorTileFilter}, in loops that the JIT can vectorise by itself. */
final class ScalarTileFilter implements TileFilter {
  private static final int AXES_AT_ONCE = 4;

  private final FloatPoints points;
  private final float[] limits;
  private final int d;
  private final int blockSize;

  /** For each block and axis, −2 times the coordinates. Axes past the last are zero. */
  private final float[][][] columns;

  ScalarTileFilter(FloatPoints points, float[] limits, int blockSize) {
    this.points = points;
    this.limits = limits;
    this.blockSize = blockSize;
    d = points.dimension;
    columns = new float[limits.length / blockSize][][];
  }

  @Override
  public void pack(int block) {
    float[][] packed = new float[(d + AXES_AT_ONCE - 1) / AXES_AT_ONCE * AXES_AT_ONCE][blockSize];
    for (int column = 0; column < blockSize; column++) {
      for (int axis = 0; axis < d; axis++) {
        packed[axis][column] = -2 * points.rows[(block * blockSize + column) * d + axis];
      }
    }
    columns[block] = packed;
  }

  @Override
  public void compare(int rowBlock, int columnBlock, Shortlists.Editor lists) {
    float[][] packed = columns[columnBlock];
    float[] row = new float[packed.length];
    float[] sums = new float[blockSize];
    for (int i = rowBlock * blockSize; i < Math.min(points.size, (rowBlock + 1) * blockSize); i++) {
      System.arraycopy(points.rows, i * d, row, 0, d);
      Arrays.fill(sums, 0);
      for (int axis = 0; axis < d; axis += AXES_AT_ONCE) {
        addProducts(row, packed, axis, sums);
      }
      sift(i, columnBlock * blockSize, sums, lists);
    }
  }

  private static void addProducts(float[] row, float[][] packed, int axis, float[] sums) {
    float x0 = row[axis];
    float x1 = row[axis + 1];
    float x2 = row[axis + 2];
    float x3 = row[axis + 3];
    float[] y0 = packed[axis];
    float[] y1 = packed[axis + 1];
    float[] y2 = packed[axis + 2];
    float[] y3 = packed[axis + 3];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += (x0 * y0[j] + x1 * y1[j]) + (x2 * y2[j] + x3 * y3[j]);
    }
  }

  private void sift(int i, int first, float[] sums, Shortlists.Editor lists) {
    int from = Math.max(first, i + 1);
    for (int j = nextHit(i, from, first, sums); j >= 0; j = nextHit(i, j + 1, first, sums)) {
      lists.offer(i, j, sums[j - first] + points.terms[j] + points.terms[i]);
    }
  }

  /**
   * Returns the next column whose pair is under a limit, or -1. With no call in it, it is tight.
   */
  private int nextHit(int i, int from, int first, float[] sums) {
    float[] terms = points.terms;
    for (int j = from; j < first + blockSize; j++) {
      float estimate = sums[j - first] + terms[j] + terms[i];
      if (estimate < limits[i] || estimate < limits[j]) {
        return j;
      }
    }
    return -1;
  }
}
