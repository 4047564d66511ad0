package allknn.tuned.internal.tiled;

import allknn.tuned.internal.tiled.kernel.Columns;
import org.jspecify.annotations.Nullable;

/** The stages of the filter: the points' projections, shortest first, and then the whole points. */
final class Levels {
  final FloatPoints floats;
  final int blockSize;

  /** For each level, a row for each position. */
  final float[][][] rows;

  /** The first level's rows as columns, block by block. Other levels are laid out when needed. */
  final Columns[] blocks;

  /** Null if the points are not projected, and so are in no useful order. */
  final @Nullable BlockBoxes boxes;

  /** For each level, the name of the counter of the pairs that it rules out. */
  final String[] counters;

  /** Puts near points in the same block, if there are projections. The queries stay first. */
  Levels(FloatPoints floats, float[][][] projections, int queries, int blockSize) {
    this.floats = floats;
    this.blockSize = blockSize;
    int n = floats.rows.length;
    int last = projections.length;
    rows = new float[last + 1][][];
    counters = new String[last + 1];
    rows[last] = floats.rows;
    counters[last] = Counters.PRUNED_BY_FLOAT32;
    if (last > 0) {
      int[] order = BlockOrder.of(projections[0], queries, blockSize);
      floats.reorder(order);
      for (int level = 0; level < last; level++) {
        rows[level] = new float[n][];
        for (int i = 0; i < n; i++) {
          rows[level][i] = projections[level][order[i]];
        }
        counters[level] = Counters.prunedByAxes(length(level) - 1);
      }
    }
    boxes = last > 0 ? new BlockBoxes(rows[0], floats.terms, blockSize) : null;
    blocks = new Columns[(n - 1) / blockSize + 1];
    for (int block = 0; block < blocks.length; block++) {
      blocks[block] = new Columns(rows[0], first(block), size(block));
    }
  }

  int length(int level) {
    return rows[level][0].length;
  }

  /** Returns a block's first position. */
  int first(int block) {
    return block * blockSize;
  }

  int size(int block) {
    return Math.min(blockSize, floats.rows.length - first(block));
  }
}
