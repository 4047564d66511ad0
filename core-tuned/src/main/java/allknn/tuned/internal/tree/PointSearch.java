package allknn.tuned.internal.tree;

import static allknn.tuned.internal.tree.BucketTree.LEAF;
import static allknn.tuned.internal.tree.BucketTree.NONE;

import allknn.api.internal.KBest;
import allknn.api.internal.Keys;

/**
 * Searches the tree for one point at a time, in the contract's own arithmetic. It is the scalar
 * twin of the vector search, and settles the rows that float32 cannot. One thread owns it.
 */
public final class PointSearch {
  private final BucketTree tree;
  private final int d;
  private final KBest best;
  private final double[] query;
  private final int[] stack = new int[BucketTree.MAX_DEPTH + 1];
  private long distances;

  public PointSearch(BucketTree tree, int k) {
    this.tree = tree;
    d = tree.dimension;
    best = new KBest(k);
    query = new double[d];
  }

  /** Finds the neighbours of the tree's own point, from its leaf upward, up to a limit on keys. */
  public KBest searchInside(int position, double limit) {
    Rows.copy(tree.rows, position * d, query, 0, d);
    best.reset(limit);
    int leaf = position / LEAF;
    scan(leaf, position);
    for (int node = 2 * leaf; node != tree.root(); node = tree.parent(node)) {
      int sibling = tree.sibling(node);
      if (reaches(sibling)) {
        descend(sibling);
      }
    }
    return best;
  }

  /** Finds the neighbours of the point that starts at {@code rows[offset]}. */
  public KBest searchOutside(double[] rows, int offset, double limit) {
    Rows.copy(rows, offset, query, 0, d);
    best.reset(limit);
    if (reaches(tree.root())) {
      descend(tree.root());
    }
    return best;
  }

  /** Returns the distance evaluations since the last call. */
  public long takeDistances() {
    long taken = distances;
    distances = 0;
    return taken;
  }

  /** Searches below a node that is known to be in reach. */
  private void descend(int top) {
    int depth = 0;
    for (int node = top; ; ) {
      if (BucketTree.isLeaf(node)) {
        scan(node >> 1, NONE);
      } else {
        int near = tree.nearChild(node, query, 0);
        stack[depth++] = tree.otherChild(node, near);
        stack[depth++] = near;
      }
      do {
        if (depth == 0) {
          return;
        }
        node = stack[--depth];
      } while (!reaches(node));
    }
  }

  private boolean reaches(int node) {
    distances++;
    return tree.boxKey(node, query, 0) <= best.bound();
  }

  private void scan(int leaf, int self) {
    int first = leaf * LEAF;
    int end = first + tree.leafSize(leaf);
    double bound = best.bound();
    for (int position = first; position < end; position++) {
      double key = Keys.between(query, 0, tree.rows, position * d, d);
      if (key <= bound && position != self) {
        bound = best.offer(key, tree.indices[position]);
      }
    }
    distances += end - first;
  }
}
