package allknn.tuned.internal.tiled;

import static allknn.tuned.internal.tiled.kernel.TileKernel.STRIP;

import allknn.api.Run;
import allknn.api.RunStats;
import allknn.tuned.internal.tiled.kernel.KernelSelector;
import allknn.tuned.internal.tiled.kernel.TileKernel;

/**
 * One thread's means of passing the pairs of two blocks through the levels, from the shortest rows
 * to the whole ones, and of offering what is left to the shortlists.
 *
 * <p>A strip of rows is multiplied by a whole block at one level, and the pairs that it leaves go
 * through the later levels one by one. If it leaves so many that whole tiles would be cheaper, the
 * rest of the block starts at the next level. So bounds that do not pay cost one strip a block.
 */
final class BlockFilter {
  /** Fetching and testing a lone pair takes as long as so many multiplications within a tile. */
  private static final int LONE_OVERHEAD = 200;

  /** Testing a product takes as long as this many more coordinates. */
  static final int SELECT_COST = 8;

  private final Run run;
  private final FloatPoints floats;
  private final Level[] levels;
  private final int blockSize;
  private final float[] limits;
  private final Shortlists.Editor lists;
  private final KernelSelector kernels;
  private final float[][] products;
  private final int[][] selected;
  private final int[] counts = new int[STRIP];
  private final long[] pruned;
  private long shortlisted;
  private long evaluated;

  BlockFilter(
      Run run,
      FloatPoints floats,
      Level[] levels,
      int blockSize,
      Shortlists lists,
      KernelSelector kernels) {
    this.run = run;
    this.floats = floats;
    this.levels = levels;
    this.blockSize = blockSize;
    this.lists = lists.new Editor();
    this.kernels = kernels;
    limits = lists.limits;
    products = new float[STRIP][blockSize];
    selected = new int[STRIP][blockSize];
    pruned = new long[levels.length];
  }

  /** Filters each pair of positions (i, j) with i &lt; j, i among the rows and j in the block. */
  void filter(int fromRow, int toRow, int block) {
    int first = block * blockSize;
    int columns = Math.min(blockSize, floats.rows.length - first);
    int level = 0;
    for (int row = fromRow; row < toRow; ) {
      run.checkCancelled();
      TileKernel kernel = kernels.next();
      int rows = Math.min(STRIP, toRow - row);
      Level tiles = levels[level];
      kernel.multiply(
          tiles.rows, row, rows, tiles.blocks[block], Math.max(0, row - first), products);
      long pairs = 0;
      long left = 0;
      for (int r = 0; r < rows; r++) {
        int from = Math.max(0, row + r + 1 - first);
        counts[r] =
            kernel.select(
                products[r], floats.terms, limits, row + r, first, from, columns, selected[r]);
        pairs += columns - from;
        left += counts[r];
      }
      long work = pairs * (tiles.length + SELECT_COST);
      if (level + 1 < levels.length
          && left * loneCost(kernel, level + 1)
              > pairs * (levels[level + 1].length - tiles.length)) {
        level++;
      } else {
        evaluated += pairs;
        pruned[level] += pairs - left;
        for (int r = 0; r < rows; r++) {
          work += refine(kernel, level, row + r, first, r);
        }
        lists.flush();
        row += rows;
      }
      kernels.done(work);
    }
    kernels.finish();
    report();
  }

  private long loneCost(TileKernel kernel, int level) {
    return (long) kernel.dotCost() * levels[level].length + LONE_OVERHEAD;
  }

  /** Takes a row's selected pairs through the later levels, and returns the work. */
  private long refine(TileKernel kernel, int tileLevel, int row, int first, int r) {
    int count = counts[r];
    long work = 0;
    for (int level = tileLevel + 1; level < levels.length && count > 0; level++) {
      int kept = prune(kernel, levels[level].rows, row, first, selected[r], count, products[r]);
      pruned[level] += count - kept;
      work += count * loneCost(kernel, level);
      count = kept;
    }
    offer(row, first, selected[r], count, products[r]);
    shortlisted += count;
    return work + (long) count * LONE_OVERHEAD;
  }

  private int prune(
      TileKernel kernel,
      float[][] rows,
      int row,
      int first,
      int[] columns,
      int count,
      float[] rowProducts) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int column = columns[i];
      float product = kernel.dot(rows[row], rows[first + column]);
      float bound = floats.lowerBound(row, first + column, product);
      rowProducts[column] = product;
      columns[kept] = column;
      int signs =
          Float.floatToRawIntBits(bound - limits[row])
              | Float.floatToRawIntBits(bound - limits[first + column]);
      kept += signs >>> 31;
    }
    return kept;
  }

  private void offer(int row, int first, int[] columns, int count, float[] rowProducts) {
    for (int i = 0; i < count; i++) {
      int other = first + columns[i];
      lists.offer(row, other, floats.lowerBound(row, other, rowProducts[columns[i]]));
    }
  }

  private void report() {
    for (int level = 0; level < levels.length; level++) {
      run.count(levels[level].counter, pruned[level]);
      pruned[level] = 0;
    }
    run.count(Counters.SHORTLISTED, shortlisted);
    run.count(RunStats.DISTANCES, evaluated);
    Counters.addExactKeys(run, lists.takeExactKeys());
    shortlisted = 0;
    evaluated = 0;
  }
}
