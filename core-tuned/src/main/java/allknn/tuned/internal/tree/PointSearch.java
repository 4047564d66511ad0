package allknn.tuned.internal.tree;

import static allknn.tuned.internal.tree.BucketTree.NONE;

import allknn.api.internal.KBest;
import allknn.api.internal.Keys;

/**
 * Searches the tree for one point at a time, in the contract's own arithmetic. It serves any
 * dimension and any k, and settles the rows that the quicker searches cannot. One thread owns it.
 */
public final class PointSearch {
  private final BucketTree tree;
  private final int d;
  private final KBest own;
  private final double[] query;

  /** The nodes that are still to be tried, the nearest on top, and the keys of their boxes. */
  private final int[] stack;

  private final double[] stackKeys;
  private long distances;

  public PointSearch(BucketTree tree, int k) {
    this.tree = tree;
    d = tree.dimension;
    own = new KBest(k);
    query = new double[d];
    stack = new int[tree.height() + 2];
    stackKeys = new double[stack.length];
  }

  /** Finds the neighbours of a leaf's own point, from that leaf upward, up to a limit on keys. */
  public KBest searchInside(int leaf, int position, double limit) {
    System.arraycopy(tree.rows, position * d, query, 0, d);
    own.reset(limit);
    scan(leaf, position, own);
    for (int node = 2 * leaf; node != tree.root(); node = tree.parent(node)) {
      descend(tree.sibling(node), own);
    }
    return own;
  }

  /** Finds the neighbours of the point that starts at {@code rows[offset]}. */
  public KBest searchOutside(double[] rows, int offset, double limit) {
    System.arraycopy(rows, offset, query, 0, d);
    own.reset(limit);
    descend(tree.root(), own);
    return own;
  }

  /** Offers the points below a node to the list of one of the tree's points that is not there. */
  public void searchBelow(int node, int position, KBest best) {
    System.arraycopy(tree.rows, position * d, query, 0, d);
    descend(node, best);
  }

  /** Returns the distance evaluations since the last call. */
  public long takeDistances() {
    long taken = distances;
    distances = 0;
    return taken;
  }

  private void descend(int subtree, KBest best) {
    stack[0] = subtree;
    stackKeys[0] = tree.boxKey(subtree, query, 0);
    distances++;
    for (int top = 0; top >= 0; top--) {
      if (stackKeys[top] <= best.bound()) {
        int node = stack[top];
        if (BucketTree.isLeaf(node)) {
          scan(node >> 1, NONE, best);
        } else {
          pushChildren(node, top);
          top += 2;
        }
      }
    }
  }

  private void pushChildren(int node, int at) {
    double leftKey = tree.boxKey(tree.left(node), query, 0);
    double rightKey = tree.boxKey(tree.right(node), query, 0);
    int leftIsNearer = (int) (Double.doubleToRawLongBits(leftKey - rightKey) >>> 63);
    stack[at + leftIsNearer] = tree.left(node);
    stackKeys[at + leftIsNearer] = leftKey;
    stack[at + 1 - leftIsNearer] = tree.right(node);
    stackKeys[at + 1 - leftIsNearer] = rightKey;
    distances += 2;
  }

  private void scan(int leaf, int self, KBest best) {
    int first = tree.start(leaf);
    int end = tree.start(leaf + 1);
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
