package allknn.tuned.internal.blocked.bitmap;

import static java.lang.Double.doubleToRawLongBits;

import allknn.tuned.internal.tree.BucketTree;

/**
 * The points of one subtree, and then all others in its box once that is widened by a margin. Where
 * a face is rounded outward, a few more are included. One thread owns it.
 */
final class Neighborhood {
  static final int TOO_MANY = -1;

  /** The corners of the widened box. */
  private final double[] low;

  private final double[] high;

  /** The points' positions in the tree. */
  final int[] positions;

  private final BucketTree tree;
  private final int most;
  private final int[] stack;

  // The tests take axes 0, middle and last, which repeat an axis below three dimensions.
  private final int middle;
  private final int last;

  Neighborhood(BucketTree tree, int most) {
    this.tree = tree;
    this.most = most;
    low = new double[tree.dimension];
    high = new double[tree.dimension];
    middle = tree.dimension >> 1;
    last = tree.dimension - 1;
    positions = new int[most + BucketTree.MIDPOINT_LEAF];
    stack = new int[tree.height() + 2];
  }

  /** Gathers around a node that holds positions [from, to), and returns the count or TOO_MANY. */
  int gather(int node, int from, int to, double margin) {
    int box = tree.box(node);
    for (int axis = 0; axis <= last; axis++) {
      // A zero on a face is given the sign for which both zeros are inside.
      low[axis] = -(margin - tree.boxes[box + axis] + 0.0);
      high[axis] = tree.boxes[box + tree.dimension + axis] + margin + 0.0;
    }
    int count = takeInside(from, to, 0);
    stack[0] = tree.root();
    for (int top = 1; top > 0 && count <= most; ) {
      int next = stack[--top];
      if (next == node || !meets(next)) {
        continue;
      }
      if (BucketTree.isLeaf(next)) {
        count = takeInside(tree.from(next), tree.to(next), count);
      } else {
        stack[top++] = tree.right(next);
        stack[top++] = tree.left(next);
      }
    }
    return count <= most ? count : TOO_MANY;
  }

  private boolean meets(int node) {
    double[] boxes = tree.boxes;
    int lows = tree.box(node);
    int highs = lows + tree.dimension;
    long apart =
        signIfApart(boxes[lows], boxes[highs], low[0], high[0])
            | signIfApart(boxes[lows + middle], boxes[highs + middle], low[middle], high[middle])
            | signIfApart(boxes[lows + last], boxes[highs + last], low[last], high[last]);
    return apart >= 0;
  }

  private int takeInside(int from, int to, int count) {
    double[] rows = tree.rows;
    int d = tree.dimension;
    for (int row = from * d, position = from; row < to * d; row += d) {
      long apart =
          signIfApart(rows[row], rows[row], low[0], high[0])
              | signIfApart(rows[row + middle], rows[row + middle], low[middle], high[middle])
              | signIfApart(rows[row + last], rows[row + last], low[last], high[last]);
      positions[count] = position++;
      count += (int) (~apart >>> 63);
    }
    return count;
  }

  /** Returns a negative number if two intervals do not meet. */
  private static long signIfApart(double from, double to, double otherFrom, double otherTo) {
    return doubleToRawLongBits(to - otherFrom) | doubleToRawLongBits(otherTo - from);
  }
}
