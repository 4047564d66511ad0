package allknn.tuned.internal.blocked;

import static allknn.tuned.internal.simd.Kernels.LANES;

import allknn.api.internal.Keys;
import allknn.tuned.internal.tree.BucketTree;
import allknn.tuned.internal.tree.PointSearch;

/**
 * Finds the rows of a group of neighbouring points at once. One thread owns it.
 *
 * <p>The walk gives each query a float32 shortlist of k others and some spare places, which are
 * then ranked exactly. A row is proved once a listed key is past the error bound of the k-th exact
 * key, since all later and all unlisted keys are too. Ties can outrun the spare places; such a row
 * goes to the {@link PointSearch}, and the next groups get more places.
 */
final class GroupSearch {
  /** Past this k, the O(k) insertion costs more than the lanes save. */
  static final int LARGEST_K = 512;

  private static final int MOST_SPARE = 48;

  private final BucketTree tree;
  private final FloatLeaves leaves;
  private final PointSearch exact;
  private final LaneBest best;
  private final GroupWalk walk;
  private final int k;
  private final int d;
  private int length;
  private int credit;
  private long distances;

  GroupSearch(BucketTree tree, FloatLeaves leaves, PointSearch exact, int k) {
    this.tree = tree;
    this.leaves = leaves;
    this.exact = exact;
    this.k = k;
    d = tree.dimension;
    length = k + 1;
    best = new LaneBest(k + MOST_SPARE);
    walk = new GroupWalk(tree, leaves, best);
  }

  boolean suits(int leaf) {
    return leaves.resolves(leaf);
  }

  /** Writes the rows of {@code count} points of one leaf, one after another from an offset. */
  void search(int first, int count, int[] neighbors, double[] keys, int offset) {
    best.reset(length);
    walk.walk(first, count);
    int tied = 0;
    for (int lane = 0, row = offset; lane < count; lane++, row += k) {
      measure(lane, first + lane, neighbors, keys, row);
      if (!prove(lane, first + lane, neighbors, keys, row)) {
        exact.searchInside(first + lane, keys[row + k - 1]).drain(neighbors, keys, row);
        tied += isTied(lane) ? 1 : 0;
      }
    }
    distances += (walk.measured() + k) * count;
    adaptLength(tied);
  }

  /** Returns the distance evaluations since the last call. */
  long takeDistances() {
    long taken = distances;
    distances = 0;
    return taken;
  }

  /** Writes the first k of a lane's shortlist as a sorted row, with exact keys. */
  private void measure(int lane, int self, int[] neighbors, double[] keys, int row) {
    double previous = -1;
    for (int rank = 0; rank < k; rank++) {
      int position = best.position(best.entries[rank * LANES + lane]);
      double key = Keys.between(tree.rows, self * d, tree.rows, position * d, d);
      if (key > previous) {
        keys[row + rank] = key;
        neighbors[row + rank] = tree.indices[position];
        previous = key;
      } else {
        insert(key, tree.indices[position], neighbors, keys, row, row + rank);
      }
    }
  }

  /** Takes in the spare places that could matter, and returns whether the row is then proved. */
  private boolean prove(int lane, int self, int[] neighbors, double[] keys, int row) {
    int last = row + k - 1;
    double ceiling = leaves.ceiling(keys[last], walk.longestDiagonal());
    for (int at = k * LANES + lane; at < length * LANES; at += LANES) {
      int entry = best.entries[at];
      if (best.floor(entry) > ceiling) {
        return true;
      }
      int position = best.position(entry);
      int index = tree.indices[position];
      double key = Keys.between(tree.rows, self * d, tree.rows, position * d, d);
      distances++;
      if (key < keys[last] || (key == keys[last] && index < neighbors[last])) {
        insert(key, index, neighbors, keys, row, last);
      }
    }
    return false;
  }

  /** Returns whether a row failed for a near-tie, which more places cure, and not for precision. */
  private boolean isTied(int lane) {
    double noise = leaves.ceiling(0, walk.longestDiagonal());
    return best.floor(best.bounds[lane]) > noise * 0x1p16;
  }

  /** Inserts a pair into the sorted [row, slot), which it nearly follows. */
  private static void insert(
      double key, int index, int[] neighbors, double[] keys, int row, int slot) {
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

  /** Keeps tied rows near one in eight groups, where they cost as much as a spare place. */
  private void adaptLength(int tied) {
    credit += 1 - 8 * tied;
    if (credit < -32) {
      length = Math.min(length + 1, k + MOST_SPARE);
      credit = 0;
    } else if (credit > 32) {
      length = Math.max(length - 1, k + 1);
      credit = 0;
    }
  }
}
