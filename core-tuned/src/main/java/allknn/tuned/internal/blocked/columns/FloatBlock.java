package allknn.tuned.internal.blocked.columns;

import allknn.tuned.internal.tree.BucketTree;

/** A block of points in a {@link FloatFrame}, an array for each axis. One thread owns it. */
final class FloatBlock {
  static final int MOST_POINTS = 256;

  private static final int AXES_AT_ONCE = 4;
  private static final int POINTS_PER_CALL = 48;
  private static final float[] ZEROS = new float[MOST_POINTS];

  /** What the last measurement gave each point. */
  final float[] keys = new float[MOST_POINTS];

  /** The position of the first point. */
  int start;

  int size;

  private final BucketTree tree;
  private final FloatFrame frame;
  private final int d;

  /** Columns past the dimension are zero. */
  private final float[][] columns;

  FloatBlock(BucketTree tree, FloatFrame frame) {
    this.tree = tree;
    this.frame = frame;
    d = tree.dimension;
    columns = new float[(d + AXES_AT_ONCE - 1) / AXES_AT_ONCE * AXES_AT_ONCE][MOST_POINTS];
  }

  void load(int from, int to) {
    start = from;
    size = to - from;
    for (int first = from; first < to; first += POINTS_PER_CALL) {
      for (int axis = 0; axis < d; axis++) {
        frame.convert(
            first, Math.min(to, first + POINTS_PER_CALL), axis, columns[axis], first - from);
      }
    }
  }

  /** Measures every point from one of another block's. */
  void measureFrom(FloatBlock queries, int query) {
    for (int axis = 0; axis < d; axis += AXES_AT_ONCE) {
      addSquares(axis == 0 ? ZEROS : keys, queries.columns, query, axis);
    }
  }

  /** Measures every point from a node's box. */
  void measureFromBox(int node) {
    int box = tree.box(node);
    for (int axis = 0; axis < d; axis++) {
      float low = frame.offset(tree.boxes[box + axis], axis);
      float high = frame.offset(tree.boxes[box + d + axis], axis);
      addSquaredGaps(axis == 0 ? ZEROS : keys, columns[axis], low, high);
    }
  }

  private void addSquares(float[] sums, float[][] queries, int query, int axis) {
    float qa = queries[axis][query];
    float qb = queries[axis + 1][query];
    float qc = queries[axis + 2][query];
    float qd = queries[axis + 3][query];
    float[] as = columns[axis];
    float[] bs = columns[axis + 1];
    float[] cs = columns[axis + 2];
    float[] ds = columns[axis + 3];
    float[] out = keys;
    for (int i = 0, end = size; i < end; i++) {
      float a = qa - as[i];
      float b = qb - bs[i];
      float c = qc - cs[i];
      float e = qd - ds[i];
      out[i] = sums[i] + a * a + b * b + c * c + e * e;
    }
  }

  private void addSquaredGaps(float[] sums, float[] column, float low, float high) {
    float[] out = keys;
    for (int i = 0, end = size; i < end; i++) {
      float below = low - column[i];
      float above = column[i] - high;
      // x + |x| is exactly 2x or 0, and at most one of the two is positive.
      float gap = 0.5f * ((below + Math.abs(below)) + (above + Math.abs(above)));
      out[i] = sums[i] + gap * gap;
    }
  }
}
