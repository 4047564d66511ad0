package allknn.tuned.internal.tiled;

import static allknn.tuned.internal.tiled.kernel.TileKernel.STRIP;

import allknn.api.Run;
import allknn.api.RunStats;
import allknn.tuned.internal.tiled.kernel.Columns;
import allknn.tuned.internal.tiled.kernel.KernelSelector;
import allknn.tuned.internal.tiled.kernel.TileKernel;

/**
 * Passes the pairs of some points and a block through the {@link Levels}, and offers what is left
 * to the shortlists. One thread owns it.
 *
 * <p>A strip of the points is multiplied by the whole block at one level, and the pairs that it
 * leaves go through the later levels one by one. If it leaves so many that whole tiles would be
 * cheaper, it and the later strips start at the next level. So bounds that do not pay cost one
 * strip a block.
 */
final class StripFilter {
  /** Testing a product takes as long as so many multiplications within a tile. */
  static final int SELECT_COST = 8;

  /** Fetching and testing a lone pair takes as long as so many. */
  private static final int LONE_OVERHEAD = 200;

  /** Each coordinate of a lone pair takes as long as so many. */
  private static final int LONE_COST = 4;

  private final Run run;
  private final Levels levels;
  private final FloatPoints floats;
  private final float[] limits;
  private final Shortlists.Editor lists;
  private final KernelSelector kernels;

  /** For each level after the first, the last block that was multiplied there. */
  private final Columns[] laterColumns;

  // For each row of a strip: its vector, its products, and the columns that are not ruled out.
  private final float[][] strip = new float[STRIP][];
  private final float[][] products;
  private final int[][] selected;
  private final int[] counts = new int[STRIP];

  private final long[] pruned;
  private long shortlisted;

  /** Keeps the JIT from dropping the reads that fetch rows. */
  @SuppressWarnings("unused")
  private int prefetched;

  StripFilter(Run run, Levels levels, Shortlists lists, KernelSelector kernels) {
    this.run = run;
    this.levels = levels;
    this.lists = lists.new Editor();
    this.kernels = kernels;
    floats = levels.floats;
    limits = lists.limits;
    products = new float[STRIP][levels.blockSize];
    selected = new int[STRIP][levels.blockSize];
    pruned = new long[levels.rows.length];
    laterColumns = new Columns[levels.rows.length];
    for (int level = 1; level < laterColumns.length; level++) {
      laterColumns[level] = new Columns(levels.rows[level], 0, 1);
    }
  }

  /**
   * Filters the pairs of some rising positions and a block's columns. A position in the block
   * itself is paired only with the later ones.
   *
   * @param done marks {@code doneCount} columns whose pairs have been filtered before
   */
  void filter(int[] rows, int rowCount, int block, boolean[] done, int doneCount) {
    int level = 0;
    for (int from = 0; from < rowCount; ) {
      run.checkCancelled();
      TileKernel kernel = kernels.next();
      int count = Math.min(STRIP, rowCount - from);
      long pairs = multiply(kernel, level, rows, from, count, block);
      long left = 0;
      for (int r = 0; r < count; r++) {
        left += select(kernel, rows[from + r], r, block, done, doneCount);
      }
      long work = pairs * (levels.length(level) + SELECT_COST);
      if (nextLevelIsCheaper(level, pairs, left)) {
        level++;
      } else {
        pruned[level] += pairs - (long) count * doneCount - left;
        work += refine(kernel, level, rows, from, count, levels.first(block));
        from += count;
      }
      kernels.done(work);
    }
  }

  /** Reports the work so far to the run and to the choice of kernel. A task must end with this. */
  void finish() {
    kernels.finish();
    long pairs = shortlisted;
    for (int level = 0; level < pruned.length; level++) {
      run.count(levels.counters[level], pruned[level]);
      pairs += pruned[level];
      pruned[level] = 0;
    }
    run.count(Counters.SHORTLISTED, shortlisted);
    run.count(RunStats.DISTANCES, pairs);
    Counters.addExactKeys(run, lists.takeExactKeys());
    shortlisted = 0;
  }

  /** Computes a strip's products, and returns how many pairs they are. */
  private long multiply(TileKernel kernel, int level, int[] rows, int from, int count, int block) {
    long pairs = 0;
    for (int r = 0; r < count; r++) {
      strip[r] = levels.rows[level][rows[from + r]];
      pairs += levels.size(block) - firstColumn(rows[from + r], block);
    }
    Columns columns =
        level == 0
            ? levels.blocks[block]
            : laterColumns[level].moveTo(levels.first(block), levels.size(block));
    kernel.multiply(strip, 0, count, columns, firstColumn(rows[from], block), products);
    return pairs;
  }

  private int firstColumn(int row, int block) {
    return row / levels.blockSize == block ? row - levels.first(block) + 1 : 0;
  }

  private int select(TileKernel kernel, int row, int r, int block, boolean[] done, int doneCount) {
    int[] columns = selected[r];
    int first = levels.first(block);
    int from = firstColumn(row, block);
    int to = levels.size(block);
    int count = kernel.select(products[r], floats.terms, limits, row, first, from, to, columns);
    if (doneCount > 0) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        columns[kept] = columns[i];
        kept += done[columns[i]] ? 0 : 1;
      }
      count = kept;
    }
    counts[r] = count;
    return count;
  }

  private boolean nextLevelIsCheaper(int level, long pairs, long left) {
    return level + 1 < pruned.length
        && left * loneCost(level + 1) > pairs * (levels.length(level + 1) - levels.length(level));
  }

  private long loneCost(int level) {
    return (long) LONE_COST * levels.length(level) + LONE_OVERHEAD;
  }

  /** Takes a strip's selected pairs through the later levels, and returns the work. */
  private long refine(
      TileKernel kernel, int tileLevel, int[] rows, int from, int count, int first) {
    long work = 0;
    for (int level = tileLevel + 1; level < pruned.length; level++) {
      for (int r = 0; r < count; r++) {
        prefetch(levels.rows[level], rows[from + r], r, first);
      }
      for (int r = 0; r < count; r++) {
        work += counts[r] * loneCost(level);
        int kept = prune(kernel, levels.rows[level], rows[from + r], r, first);
        pruned[level] += counts[r] - kept;
        counts[r] = kept;
      }
    }
    for (int r = 0; r < count; r++) {
      offer(rows[from + r], r, first);
      work += (long) counts[r] * LONE_OVERHEAD;
    }
    lists.flush();
    return work;
  }

  /** Reads a little of each row that is about to be needed, so that the cache misses overlap. */
  private void prefetch(float[][] rows, int row, int r, int first) {
    int sum = counts[r] == 0 ? 0 : rows[row].length;
    for (int i = 0; i < counts[r]; i++) {
      sum += rows[first + selected[r][i]].length;
    }
    prefetched += sum;
  }

  private void offer(int row, int r, int first) {
    for (int i = 0; i < counts[r]; i++) {
      int column = selected[r][i];
      lists.offer(row, first + column, floats.lowerBound(row, first + column, products[r][column]));
    }
    shortlisted += counts[r];
  }

  private int prune(TileKernel kernel, float[][] rows, int row, int r, int first) {
    int[] columns = selected[r];
    int kept = 0;
    for (int i = 0; i < counts[r]; i++) {
      int column = columns[i];
      float product = kernel.dot(rows[row], rows[first + column]);
      float bound = floats.lowerBound(row, first + column, product);
      products[r][column] = product;
      columns[kept] = column;
      int signs =
          Float.floatToRawIntBits(bound - limits[row])
              | Float.floatToRawIntBits(bound - limits[first + column]);
      kept += signs >>> 31;
    }
    return kept;
  }
}
