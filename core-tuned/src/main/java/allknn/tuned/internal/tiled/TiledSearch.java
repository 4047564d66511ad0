package allknn.tuned.internal.tiled;

import static allknn.tuned.internal.tiled.TileFilter.BLOCK_UNIT;

import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import allknn.tuned.internal.simd.Kernels;
import java.util.Arrays;

/** Passes every pair of blocks through the float32 filter once, and ranks what is left exactly. */
public final class TiledSearch {
  /** A block of columns should stay in the second-level cache. */
  private static final int FLOATS_PER_BLOCK = 160_000;

  private static final int MOST_UNITS = 8;
  private static final int BLOCKS_PER_THREAD = 8;

  /** Keeps the number of pairs of blocks within an int. */
  private static final int MOST_BLOCKS = 1 << 15;

  private final int n;
  private final int k;
  private final Run run;
  private final int blockSize;
  private final int blocks;
  private final Shortlists lists;
  private final TileFilter filter;

  private TiledSearch(PointSet points, int k, Run run) {
    this.k = k;
    this.run = run;
    n = points.size();
    int forCache = FLOATS_PER_BLOCK / BLOCK_UNIT / points.dimension();
    int forThreads = n / BLOCK_UNIT / BLOCKS_PER_THREAD / run.threads();
    int units = Math.min(MOST_UNITS, Math.min(forCache, forThreads));
    blockSize = BLOCK_UNIT * Math.max(units, n / BLOCK_UNIT / MOST_BLOCKS + 1);
    blocks = (n - 1) / blockSize + 1;
    FloatPoints floats = new FloatPoints(points, Limits.coordinateCount(blocks, blockSize), run);
    lists = new Shortlists(points, floats, k);
    filter =
        Kernels.VECTOR
            ? new VectorTileFilter(floats, lists.limits, blockSize)
            : new ScalarTileFilter(floats, lists.limits, blockSize);
  }

  /** Returns the k nearest others of each point. */
  public static NeighborTable search(PointSet points, int k, Run run) {
    run.label(RunStats.KERNEL, Kernels.name(Kernels.VECTOR));
    TiledSearch search;
    try (Run.Phase phase = run.phase("pack", 1)) {
      search = new TiledSearch(points, k, run);
      run.parallel(search.blocks, () -> search.filter::pack);
      phase.advance(1);
    }
    search.filterPairs();
    return search.recheck();
  }

  /**
   * Round r pairs each block b with block b XOR r. A round's pairs share no block, so threads
   * seldom wait for a lock; and near blocks meet first, which tightens the limits early in ordered
   * data.
   */
  private void filterPairs() {
    Object[] locks = new Object[blocks];
    Arrays.setAll(locks, block -> new Object());
    int rounds = Integer.highestOneBit(2 * blocks - 1);
    try (Run.Phase phase = run.phase("filter", blocks * (blocks + 1L) / 2)) {
      run.parallel(
          rounds * blocks,
          () -> {
            Shortlists.Editor editor = lists.new Editor();
            return task -> {
              int low = task % blocks;
              int high = low ^ (task / blocks);
              if (low <= high && high < blocks) {
                synchronized (locks[low]) {
                  synchronized (locks[high]) {
                    filter.compare(low, high, editor);
                    editor.flush();
                  }
                }
                run.count(RunStats.DISTANCES, editor.takeRechecks());
                phase.advance(1);
              }
            };
          });
    }
    run.count(RunStats.DISTANCES, n * (n - 1L) / 2);
  }

  private NeighborTable recheck() {
    try (Run.Phase phase = run.phase("recheck", blocks)) {
      NeighborTable table = NeighborTable.create(n, k);
      int[] neighbors = Uncopied.ACCESS.neighbors(table);
      double[] keys = Uncopied.ACCESS.keys(table);
      run.parallel(
          blocks,
          () -> {
            Shortlists.Editor editor = lists.new Editor();
            return block -> {
              for (int i = block * blockSize; i < Math.min(n, (block + 1) * blockSize); i++) {
                run.checkCancelled();
                editor.finish(i, neighbors, keys);
              }
              run.count(RunStats.DISTANCES, editor.takeRechecks());
              phase.advance(1);
            };
          });
      return table;
    }
  }
}
