package allknn.tuned.internal.tiled;

import allknn.api.Run;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * One thread's share of the pairs of blocks.
 *
 * <p>Round r pairs each block b with block b XOR r. A round's pairs share no block, so threads
 * seldom wait for a lock; and near blocks meet first, which tightens the limits early.
 *
 * <p>A point <em>reaches</em> a block if the block's box is within its limit. Where few points of
 * two blocks reach the other, only those are multiplied.
 */
final class BlockPairs implements IntConsumer {
  private final Run run;
  private final Run.Phase phase;
  private final Levels levels;
  private final int queries;
  private final float[] limits;
  private final StripFilter strips;
  private final int[] lowRows;
  private final int[] highRows;
  private final boolean[] done;

  BlockPairs(
      Run run, Run.Phase phase, Levels levels, int queries, float[] limits, StripFilter strips) {
    this.run = run;
    this.phase = phase;
    this.levels = levels;
    this.queries = queries;
    this.limits = limits;
    this.strips = strips;
    lowRows = new int[levels.blockSize];
    highRows = new int[levels.blockSize];
    done = new boolean[levels.blockSize];
  }

  /** Returns the number of tasks, of which about half are empty. */
  static int tasks(Levels levels, int queries) {
    return Integer.highestOneBit(2 * levels.blocks.length - 1) * queryBlocks(levels, queries);
  }

  /** Returns the number of pairs of blocks that hold a query. Each is a step of the phase. */
  static long count(Levels levels, int queries) {
    int queryBlocks = queryBlocks(levels, queries);
    return queryBlocks * (2L * levels.blocks.length - queryBlocks + 1) / 2;
  }

  private static int queryBlocks(Levels levels, int queries) {
    return (queries - 1) / levels.blockSize + 1;
  }

  @Override
  public void accept(int task) {
    int low = task % queryBlocks(levels, queries);
    int high = low ^ (task / queryBlocks(levels, queries));
    if (low <= high && high < levels.blocks.length) {
      synchronized (levels.blocks[low]) {
        synchronized (levels.blocks[high]) {
          filter(low, high);
        }
      }
      strips.finish();
      phase.advance(1);
    }
  }

  private void filter(int low, int high) {
    int first = levels.first(low);
    int rows = Math.min(levels.size(low), queries - first);
    BlockBoxes boxes = levels.boxes;
    if (boxes != null && low != high) {
      int lowCount = reaching(boxes, low, high, lowRows);
      int highCount = reaching(boxes, high, low, highRows);
      long lowPairs = (long) lowCount * levels.size(high);
      long allPairs = (long) rows * levels.size(high);
      if (lowPairs + (long) highCount * levels.size(low) < allPairs) {
        strips.filter(lowRows, lowCount, high, done, 0);
        for (int i = 0; i < lowCount; i++) {
          done[lowRows[i] - first] = true;
        }
        strips.filter(highRows, highCount, low, done, lowCount);
        Arrays.fill(done, false);
        long highPairs = (long) highCount * (levels.size(low) - lowCount);
        run.count(Counters.PRUNED_BY_BOXES, allPairs - lowPairs - highPairs);
        return;
      }
    }
    for (int i = 0; i < rows; i++) {
      lowRows[i] = first + i;
    }
    strips.filter(lowRows, rows, high, done, 0);
  }

  /** Lists the points of one block that reach another, and returns their number. */
  private int reaching(BlockBoxes boxes, int block, int other, int[] positions) {
    int count = 0;
    int first = levels.first(block);
    for (int i = 0, size = levels.size(block); i < size; i++) {
      if (boxes.lowerBound(block, i, other) < limits[first + i]) {
        positions[count++] = first + i;
      }
    }
    return count;
  }
}
