package allknn.tuned.internal.tiled;

import allknn.tuned.internal.tiled.kernel.Columns;

/** One stage of the filter: a row for each point, either a projection or the whole point. */
final class Level {
  final float[][] rows;
  final int length;

  /** The rows as the columns of a product, block by block. */
  final Columns[] blocks;

  /** The name of the counter of the pairs that this stage rules out. */
  final String counter;

  Level(float[][] rows, int blockSize, String counter) {
    this.rows = rows;
    this.counter = counter;
    length = rows[0].length;
    blocks = new Columns[(rows.length - 1) / blockSize + 1];
    for (int block = 0; block < blocks.length; block++) {
      int first = block * blockSize;
      blocks[block] = new Columns(rows, first, Math.min(blockSize, rows.length - first));
    }
  }
}
