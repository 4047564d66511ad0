package allknn.tuned.internal.tree;

import static allknn.tuned.internal.tree.BucketTree.LEAF;
import static allknn.tuned.internal.tree.BucketTree.NONE;

import allknn.api.Run;
import java.util.Arrays;

/** Builds the subtree of one region after another, halving the leaves at each level. */
final class RegionBuild {
  private static final int CANCEL_CHECK_POINTS = 1 << 12;

  private final BucketTree tree;
  private final Run run;
  private final int d;
  private final MedianSplit list;
  private double[] rows = {};
  private int[] indices = {};
  private int firstLeaf;

  RegionBuild(BucketTree tree, Run run) {
    this.tree = tree;
    this.run = run;
    d = tree.dimension;
    list = new MedianSplit(d);
  }

  /** Orders the points that were dealt to the positions from a leaf on, and returns their root. */
  int subtree(int firstLeaf, int size) {
    this.firstLeaf = firstLeaf;
    if (indices.length < size) {
      indices = new int[size];
      rows = new double[size * d];
    }
    System.arraycopy(tree.rows, firstLeaf * LEAF * d, rows, 0, size * d);
    System.arraycopy(tree.indices, firstLeaf * LEAF, indices, 0, size);
    list.start(rows, size, size);
    return node(0, size);
  }

  private int node(int from, int to) {
    if (to - from <= LEAF) {
      return leaf(from, to);
    }
    if (to - from >= CANCEL_CHECK_POINTS) {
      run.checkCancelled();
    }
    int middle = from + (to - from + LEAF - 1) / (2 * LEAF) * LEAF;
    int axis = list.split(from, middle, to);
    double split = list.coordinate(middle, axis);
    int node = 2 * (firstLeaf + middle / LEAF) - 1;
    tree.join(node, node(from, middle), node(middle, to), axis, split);
    return node;
  }

  private int leaf(int from, int to) {
    int leaf = firstLeaf + from / LEAF;
    int first = leaf * LEAF;
    int count = to - from;
    for (int slot = 0; slot < count; slot++) {
      int row = list.row(from + slot);
      tree.indices[first + slot] = indices[row];
      Rows.copy(rows, row * d, tree.rows, (first + slot) * d, d);
    }
    Arrays.fill(tree.indices, first + count, first + LEAF, NONE);
    bound(tree.box(2 * leaf), first * d, (first + count) * d);
    return 2 * leaf;
  }

  private void bound(int box, int from, int to) {
    double[] ordered = tree.rows;
    for (int axis = 0; axis < d; axis++) {
      double low = ordered[from + axis];
      double high = low;
      for (int i = from + d + axis; i < to; i += d) {
        low = Math.min(low, ordered[i]);
        high = Math.max(high, ordered[i]);
      }
      tree.boxes[box + axis] = low;
      tree.boxes[box + tree.boxAxes + axis] = high;
    }
  }
}
