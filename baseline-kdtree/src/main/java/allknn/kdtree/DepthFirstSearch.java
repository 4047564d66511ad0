package allknn.kdtree;

import allknn.api.NeighborTable;
import allknn.api.internal.KBest;
import allknn.api.internal.Keys;

/**
 * One thread's depth-first search, reused for point after point without allocating.
 *
 * <p>Pruning needs no error term. A cell's bound is summed like a key, in axis order, from gaps no
 * larger than those of any point in the cell. Rounding is monotonic, so the bound is at most that
 * point's key. A cell whose bound equals the k-th key is still entered, for a lower index.
 */
final class DepthFirstSearch {
  private final BalancedTree tree;
  private final KBest nearest;

  /** For each axis, the squared gap from the query to the current cell. */
  private final double[] gaps;

  private int self;
  private long distances;

  DepthFirstSearch(BalancedTree tree, int k) {
    this.tree = tree;
    nearest = new KBest(k);
    gaps = new double[tree.dimension];
  }

  /** Writes the row of the point at a position, and returns the distances evaluated for it. */
  long answer(int position, NeighborTable table) {
    self = position;
    distances = 0;
    visit(BalancedTree.ROOT);
    nearest.drainTo(table, tree.indices[position]);
    return distances;
  }

  private void visit(int node) {
    if (node >= tree.firstLeaf) {
      scan(tree.leafStart(node), tree.leafStart(node + 1));
      return;
    }
    int axis = tree.axes[node];
    double x = tree.coordinates[self * tree.dimension + axis];
    double aboveLow = x - tree.lowEnds[node];
    double belowHigh = tree.highStarts[node] - x;
    boolean lowIsNear = aboveLow < belowHigh;
    int near = lowIsNear ? 2 * node : 2 * node + 1;
    double farGap = lowIsNear ? belowHigh * belowHigh : aboveLow * aboveLow;

    visit(near);
    distances++;
    if (farGap <= nearest.bound()) {
      double outerGap = gaps[axis];
      gaps[axis] = farGap;
      if (cellBound() <= nearest.bound()) {
        visit(near ^ 1);
      }
      gaps[axis] = outerGap;
    }
  }

  private double cellBound() {
    double sum = 0;
    for (double gap : gaps) {
      sum += gap;
    }
    return sum;
  }

  private void scan(int from, int to) {
    double[] x = tree.coordinates;
    int d = tree.dimension;
    for (int position = from; position < to; position++) {
      double key = Keys.between(x, self * d, x, position * d, d);
      if (key <= nearest.bound() && position != self) {
        nearest.offer(key, tree.indices[position]);
      }
    }
    distances += to - from;
  }
}
