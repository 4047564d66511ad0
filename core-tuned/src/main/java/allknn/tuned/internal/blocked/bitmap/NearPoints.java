package allknn.tuned.internal.blocked.bitmap;

import allknn.tuned.internal.tree.BucketTree;

/** The step that lists a block's neighbourhood, from the leaves that are near it. */
final class NearPoints implements Block.Step {
  private final BucketTree tree;

  NearPoints(BucketTree tree) {
    this.tree = tree;
  }

  @Override
  public boolean apply(Block block) {
    int count = 0;
    // One test of both limits, as the JIT compiles a method again when it first takes a branch.
    for (int i = 0; ((i - block.nodeCount) & (count - block.mostPoints - 1)) < 0; i++) {
      count = takeInside(block, tree.from(block.nodes[i]), tree.to(block.nodes[i]), count);
    }
    block.pointCount = count;
    return ((block.mostPoints - count) >>> 31) == 0;
  }

  private int takeInside(Block block, int from, int to, int count) {
    double[] rows = tree.rows;
    int d = tree.dimension;
    for (int row = from * d, position = from; row < to * d; row += d) {
      double x = rows[row];
      double last = rows[row + d - 1];
      long outside = block.signIfOutside(0, x, x) | block.signIfOutside(2, last, last);
      if (d == 3) {
        outside |= block.signIfOutside(1, rows[row + 1], rows[row + 1]);
      }
      block.positions[count] = position++;
      count += (int) (~outside >>> 63);
    }
    return count;
  }
}
