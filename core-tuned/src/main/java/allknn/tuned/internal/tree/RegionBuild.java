package allknn.tuned.internal.tree;

import static allknn.tuned.internal.tree.BucketTree.MEDIAN_LEAF;

import allknn.api.Run;

/** Builds the subtree of one region after another, halving the leaves at each level. */
final class RegionBuild {
  private static final int CANCEL_CHECK_POINTS = 1 << 12;

  private final TreeOrder order;
  private final Run run;
  private final int d;
  private final MedianSplit list;
  private double[] rows = {};
  private int[] indices = {};
  private int start;

  RegionBuild(TreeOrder order, Run run) {
    this.order = order;
    this.run = run;
    d = order.dimension;
    list = new MedianSplit(d);
  }

  /** Orders the points that were dealt to positions [from, to), with cuts from a depth down. */
  void subtree(int from, int to, int depth) {
    int size = to - from;
    if (size == 0) {
      return;
    }
    if (indices.length < size) {
      indices = new int[size];
      rows = new double[size * d];
    }
    start = from;
    System.arraycopy(order.rows, from * d, rows, 0, size * d);
    System.arraycopy(order.indices, from, indices, 0, size);
    list.start(rows, size, size);
    node(0, size, depth);
    order.countLeaves((size - 1) / MEDIAN_LEAF + 1);
  }

  private void node(int from, int to, int depth) {
    if (to - from <= MEDIAN_LEAF) {
      leaf(from, to);
      return;
    }
    if (to - from >= CANCEL_CHECK_POINTS) {
      run.checkCancelled();
    }
    int middle = from + (to - from + MEDIAN_LEAF - 1) / (2 * MEDIAN_LEAF) * MEDIAN_LEAF;
    list.split(from, middle, to);
    order.cut(start + middle, depth);
    node(from, middle, depth + 1);
    node(middle, to, depth + 1);
  }

  private void leaf(int from, int to) {
    for (int entry = from; entry < to; entry++) {
      int row = list.row(entry);
      order.indices[start + entry] = indices[row];
      System.arraycopy(rows, row * d, order.rows, (start + entry) * d, d);
    }
    order.leaf(start + from, start + to);
  }
}
