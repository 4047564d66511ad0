package allknn.tuned.internal.tiled;

import java.util.Arrays;

/**
 * Each block's bounding box on the first principal axes, which rules out a point against a whole
 * block.
 *
 * <p>For short rows z and z′, {@link Projection} shows that T + T′ − z·z′ &lt; H. With a point's
 * <em>excess</em> e = |z|² / 2 − T, that is |z − z′|² / 2 − e − e′ &lt; H. The distance from z to a
 * box around z′, on any of the axes, is at most |z − z′|.
 */
final class BlockBoxes {
  private static final int AXES = BlockOrder.AXES;

  /** Covers the float64 roundings of a distance and of an excess. */
  private static final double ROUNDING = 0x1p-40;

  private final int blockSize;
  private final double[] excesses;

  /** For each block, its points' first coordinates side by side, which spares cache misses. */
  private final float[][] coordinates;

  /** For each block, the low corner, the high corner, and its points' greatest excess. */
  private final double[][] boxes;

  BlockBoxes(float[][] rows, float[] terms, int blockSize) {
    this.blockSize = blockSize;
    excesses = new double[rows.length];
    boxes = new double[(rows.length - 1) / blockSize + 1][2 * AXES + 1];
    coordinates = new float[boxes.length][blockSize * AXES];
    for (double[] box : boxes) {
      Arrays.fill(box, 0, AXES, Double.POSITIVE_INFINITY);
      Arrays.fill(box, AXES, box.length, Double.NEGATIVE_INFINITY);
    }
    for (int position = 0; position < rows.length; position++) {
      add(position, rows[position], terms[position]);
    }
  }

  /** Returns a value under half the scaled key of a block's i-th point and any point of another. */
  double lowerBound(int block, int i, int other) {
    float[] own = coordinates[block];
    double[] box = boxes[other];
    double sum = 0;
    for (int axis = 0; axis < AXES; axis++) {
      double below = box[axis] - own[i * AXES + axis];
      double above = own[i * AXES + axis] - box[AXES + axis];
      // Twice the distance to the interval, with no branch.
      double gap = (below + Math.abs(below)) + (above + Math.abs(above));
      sum += gap * gap;
    }
    return sum * ((1 - ROUNDING) / 8) - excesses[block * blockSize + i] - box[2 * AXES];
  }

  private void add(int position, float[] row, float term) {
    System.arraycopy(row, 0, coordinates[position / blockSize], position % blockSize * AXES, AXES);
    double norm = 0;
    for (float coordinate : row) {
      norm += (double) coordinate * coordinate;
    }
    excesses[position] = norm * ((1 + ROUNDING) / 2) - term;
    double[] box = boxes[position / blockSize];
    for (int axis = 0; axis < AXES; axis++) {
      box[axis] = Math.min(box[axis], row[axis]);
      box[AXES + axis] = Math.max(box[AXES + axis], row[axis]);
    }
    box[2 * AXES] = Math.max(box[2 * AXES], excesses[position]);
  }
}
