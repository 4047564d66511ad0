package allknn.tuned.internal;

import static allknn.tuned.internal.BucketTree.LEAF;
import static allknn.tuned.internal.Kernels.LANES;

/**
 * Searches the tree for a group of neighbouring points at once. One thread owns it.
 *
 * <p>The walk gives each query a float32 shortlist: itself, k others, and some spare places. These
 * are then ranked exactly. A row is proved once a listed key is past the error bound of the k-th
 * exact key, since all later and all unlisted keys are too. Ties can outrun the spare places; such
 * a row goes to the {@link PointSearch}, and the next groups get more places.
 */
final class GroupSearch {
  /** Past this k, the O(k) insertion costs more than the lanes save. */
  static final int LARGEST_K = 512;

  private static final int MOST_SPARE = 48;

  private final BucketTree tree;
  private final FloatLeaves leaves;
  private final PointSearch exact;
  private final LaneBest best;
  private final LaneKernel kernel;
  private final int k;
  private final int d;
  private final int[] stack = new int[BucketTree.MAX_DEPTH + 1];
  private final double[] centre;
  private int length;
  private int credit;
  private double longestDiagonal;
  private long distances;

  GroupSearch(BucketTree tree, FloatLeaves leaves, PointSearch exact, int k) {
    this.tree = tree;
    this.leaves = leaves;
    this.exact = exact;
    this.k = k;
    d = tree.dimension;
    length = k + 2;
    best = new LaneBest(k + 1 + MOST_SPARE);
    kernel = new LaneKernel(tree, leaves, best);
    centre = new double[d];
  }

  /** Writes the rows of {@code count} points of one leaf, at most one to a lane. */
  void search(int first, int count, int[] neighbors, double[] keys) {
    walk(first, count);
    int failed = 0;
    for (int lane = 0; lane < count; lane++) {
      int position = first + lane;
      int row = tree.indices[position] * k;
      if (!rank(lane, position, neighbors, keys, row)) {
        exact.searchInside(position, keys[row + k - 1]).drain(neighbors, keys, row);
        failed++;
      }
    }
    distances += (long) count * k;
    adaptLength(failed);
  }

  /** Returns the distance evaluations since the last call. */
  long takeDistances() {
    long taken = distances;
    distances = 0;
    return taken;
  }

  /** Fills the shortlists, from the queries' own leaf upward. */
  void walk(int first, int count) {
    int home = first / LEAF;
    int box = tree.box(2 * home);
    for (int axis = 0; axis < d; axis++) {
      centre[axis] = 0.5 * (tree.boxes[box + axis] + tree.boxes[box + tree.boxAxes + axis]);
    }
    best.reset(length);
    kernel.load(first, count);
    longestDiagonal = 0;
    int depth = 0;
    int measured = 0;
    // `done` is the highest ancestor whose subtree is finished or on the stack.
    for (int node = 2 * home, done = node; ; measured++) {
      if (kernel.reaches(node)) {
        if (!BucketTree.isLeaf(node)) {
          int near = tree.nearChild(node, centre, 0);
          stack[depth++] = tree.otherChild(node, near);
          node = near;
          continue;
        }
        kernel.scan(node >> 1);
        longestDiagonal = Math.max(longestDiagonal, leaves.diagonals[node >> 1]);
        measured += LEAF;
      }
      if (depth > 0) {
        node = stack[--depth];
      } else if (done != tree.root()) {
        node = tree.sibling(done);
        done = tree.parent(done);
      } else {
        break;
      }
    }
    distances += (measured + 1L) * count;
  }

  /** Writes the best k of a lane's shortlist as a row, and returns whether the row is proved. */
  private boolean rank(int lane, int self, int[] neighbors, double[] keys, int row) {
    int[] entries = best.entries;
    int at = lane;
    for (int end = row; end < row + k; at += LANES) {
      int position = best.position(entries[at]);
      if (position != self) {
        insert(self, position, neighbors, keys, row, end++);
      }
    }
    int last = row + k - 1;
    double ceiling = leaves.ceiling(keys[last], longestDiagonal);
    for (; at < length * LANES; at += LANES) {
      if (best.floor(entries[at]) > ceiling) {
        return true;
      }
      int position = best.position(entries[at]);
      double key = Rows.key(tree.rows, self * d, tree.rows, position * d, d);
      distances++;
      if (position != self
          && (key < keys[last]
              || (key == keys[last] && tree.indices[position] < neighbors[last]))) {
        insert(self, position, neighbors, keys, row, last);
      }
    }
    return false;
  }

  /** Inserts a candidate into the sorted [row, slot), which it nearly always follows. */
  private void insert(int self, int position, int[] neighbors, double[] keys, int row, int slot) {
    double key = Rows.key(tree.rows, self * d, tree.rows, position * d, d);
    int index = tree.indices[position];
    for (; slot > row && key <= keys[slot - 1]; slot--) {
      if (key == keys[slot - 1] && index > neighbors[slot - 1]) {
        break;
      }
      keys[slot] = keys[slot - 1];
      neighbors[slot] = neighbors[slot - 1];
    }
    keys[slot] = key;
    neighbors[slot] = index;
  }

  /** Keeps unproved rows near one in eight groups, where they cost as much as a spare place. */
  private void adaptLength(int failed) {
    credit += 1 - 8 * failed;
    if (credit < -32) {
      length = Math.min(length + 1, k + 1 + MOST_SPARE);
      credit = 0;
    } else if (credit > 32) {
      length = Math.max(length - 1, k + 2);
      credit = 0;
    }
  }
}
