package allknn.tuned.internal.tree;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a builder makes: the points in tree order, and the cuts between the leaves. The shallowest
 * cut in any subtree's range is that subtree's root. Threads may write different ranges at once.
 */
final class TreeOrder {
  private static final int SIZE_BITS = 8;

  final int size;
  final int dimension;
  final double[] rows;
  final int[] indices;

  /**
   * At each leaf's first position: its size in the low bits, and the depth of the cut before it in
   * the rest.
   */
  private final int[] marks;

  private final AtomicInteger leaves = new AtomicInteger();

  TreeOrder(int size, int dimension) {
    this.size = size;
    this.dimension = dimension;
    rows = new double[size * dimension];
    indices = new int[size];
    marks = new int[size + 1];
  }

  /**
   * Records a cut between two positions. Call it before recording the leaf that starts there. The
   * root's cut has depth 1.
   */
  void cut(int position, int depth) {
    marks[position] = depth << SIZE_BITS;
  }

  /** Records a leaf of fewer than 256 points, which {@link #countLeaves} must also be told of. */
  void leaf(int from, int to) {
    marks[from] |= to - from;
  }

  void countLeaves(int more) {
    leaves.addAndGet(more);
  }

  int leaves() {
    return leaves.get();
  }

  /** Returns the depth of the cut before a leaf's first position, or 0 at either end. */
  int cutDepth(int position) {
    return marks[position] >>> SIZE_BITS;
  }

  int leafSize(int position) {
    return marks[position] & ((1 << SIZE_BITS) - 1);
  }
}
