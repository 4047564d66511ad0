package allknn.tuned.internal.tiled;

import allknn.api.Run;
import allknn.api.RunStats;
import allknn.tuned.internal.simd.KernelSwitch;
import allknn.tuned.internal.simd.Kernels;
import allknn.tuned.internal.tiled.kernel.KernelSelector;
import allknn.tuned.internal.tiled.kernel.TileKernel;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Finds the neighbours of some queries among some points, in one frame. Every pair that holds a
 * query passes the float32 filter once, for both its points, and what is left is ranked exactly.
 */
final class DenseSearch {
  private static final int BLOCK_SIZE = 512;
  private static final int SMALLEST_BLOCK = 128;
  private static final int BLOCKS_PER_THREAD = 4;

  /** Keeps the number of pairs of blocks within an int. */
  private static final int MOST_BLOCKS = 1 << 15;

  private static final int QUERIES_PER_TASK = 64;

  private final Problem problem;
  private final Run run;
  private final int n;
  private final int queries;
  private final int blockSize;
  private final double work;
  private final KernelSwitch.Job job;
  private final FloatPoints floats;
  private final Level[] levels;
  private final Shortlists lists;

  private DenseSearch(Problem problem, int[] points, int queries, Frame frame) {
    this.problem = problem;
    this.queries = queries;
    run = problem.run;
    n = points.length;
    int forThreads = Math.max(SMALLEST_BLOCK, n / BLOCKS_PER_THREAD / run.threads());
    int size = Math.min(n, run.threads() == 1 ? BLOCK_SIZE : Math.min(BLOCK_SIZE, forThreads));
    blockSize = TileKernel.padded(Math.max(size, n / MOST_BLOCKS + 1));
    int[] lengths;
    try (Run.Phase phase = run.phase("pack", 1)) {
      floats = new FloatPoints(problem, points, frame);
      lists = new Shortlists(problem, floats, queries);
      lengths = LevelPlan.lengths(problem, floats, queries);
      phase.advance(1);
    }
    work = LevelPlan.work(n, queries, problem.d, problem.k, lengths);
    job = KernelSelector.startJob((long) work);
    float[][][] projected = lengths.length == 0 ? new float[0][][] : project(lengths);
    levels = new Level[projected.length + 1];
    for (int i = 0; i < projected.length; i++) {
      levels[i] = new Level(projected[i], blockSize, Counters.prunedByAxes(lengths[i] - 1));
    }
    levels[projected.length] = new Level(floats.rows, blockSize, Counters.PRUNED_BY_FLOAT32);
  }

  /** Writes the rows of the first {@code queries} of the points, which must number more than k. */
  static void search(Problem problem, int[] points, int queries, Frame frame) {
    DenseSearch search = new DenseSearch(problem, points, queries, frame);
    search.filter();
    search.recheck();
    if (search.work > problem.largestWork) {
      problem.largestWork = search.work;
      problem.run.label(RunStats.KERNEL, Kernels.name(search.job.mostlyVectors()));
    }
  }

  /** Returns the short rows, after putting near points in the same block. */
  private float[][][] project(int[] lengths) {
    Products products = new Products(problem, job);
    float[][] axes;
    try (Run.Phase phase = run.phase("axes", 1)) {
      axes = PrincipalAxes.find(floats, lengths[lengths.length - 1] - 1, products);
      phase.advance(1);
    }
    try (Run.Phase phase = run.phase("project", 1)) {
      float[][][] projected = Projection.shortRows(problem, floats, axes, lengths, products);
      if (projected.length > 0) {
        int[] order = BlockOrder.of(projected[0], queries, blockSize);
        floats.reorder(order);
        for (float[][] rows : projected) {
          float[][] old = rows.clone();
          for (int i = 0; i < n; i++) {
            rows[i] = old[order[i]];
          }
        }
      }
      phase.advance(1);
      return projected;
    }
  }

  /**
   * Round r pairs each block b with block b XOR r. A round's pairs share no block, so threads
   * seldom wait for a lock; and near blocks meet first, which tightens the limits early.
   */
  private void filter() {
    int blocks = levels[0].blocks.length;
    int queryBlocks = (queries - 1) / blockSize + 1;
    int rounds = Integer.highestOneBit(2 * blocks - 1);
    try (Run.Phase phase = run.phase("filter", queryBlocks * (2L * blocks - queryBlocks + 1) / 2)) {
      problem.forEach(
          rounds * queryBlocks,
          work,
          new Supplier<>() {
            @Override
            public IntConsumer get() {
              return new BlockPairs(queryBlocks, phase);
            }
          });
    }
  }

  private final class BlockPairs implements IntConsumer {
    private final BlockFilter filter =
        new BlockFilter(run, floats, levels, blockSize, lists, new KernelSelector(job));
    private final int queryBlocks;
    private final Run.Phase phase;

    BlockPairs(int queryBlocks, Run.Phase phase) {
      this.queryBlocks = queryBlocks;
      this.phase = phase;
    }

    @Override
    public void accept(int task) {
      Object[] locks = levels[0].blocks;
      int low = task % queryBlocks;
      int high = low ^ (task / queryBlocks);
      if (low <= high && high < locks.length) {
        synchronized (locks[low]) {
          synchronized (locks[high]) {
            filter.filter(low * blockSize, Math.min(queries, (low + 1) * blockSize), high);
          }
        }
        phase.advance(1);
      }
    }
  }

  private void recheck() {
    int tasks = (queries - 1) / QUERIES_PER_TASK + 1;
    try (Run.Phase phase = run.phase("recheck", tasks)) {
      problem.forEach(
          tasks,
          (double) queries * problem.k * (problem.d + 32) * Problem.SCALAR_COST,
          new Step() {
            @Override
            public void accept(int task) {
              Shortlists.Editor editor = lists.new Editor();
              int from = task * QUERIES_PER_TASK;
              for (int query = from; query < Math.min(queries, from + QUERIES_PER_TASK); query++) {
                run.checkCancelled();
                editor.finish(query);
              }
              Counters.addExactKeys(run, editor.takeExactKeys());
              phase.advance(1);
            }
          });
    }
  }
}
