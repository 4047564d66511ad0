package allknn.tuned.internal.tiled;

import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.internal.Tasks;
import allknn.tuned.internal.simd.KernelSwitch;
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
  private static final int BLOCKS_PER_THREAD = 2;

  /** Keeps the number of pairs of blocks within an int. */
  private static final int MOST_BLOCKS = 1 << 15;

  private static final int QUERIES_PER_TASK = 64;

  private final Problem problem;
  private final Run run;
  private final int queries;
  private final double work;
  private final KernelSwitch.Job job;
  private final Levels levels;
  private final Shortlists lists;

  private DenseSearch(Problem problem, int[] points, int queries, Frame frame) {
    this.problem = problem;
    this.queries = queries;
    run = problem.run;
    int n = points.length;
    int forThreads = Math.max(SMALLEST_BLOCK, n / BLOCKS_PER_THREAD / run.threads());
    int size = Math.min(n, Math.min(BLOCK_SIZE, forThreads));
    int blockSize = TileKernel.padded(Math.max(size, n / MOST_BLOCKS + 1));
    FloatPoints floats;
    int[] lengths;
    try (Run.Phase phase = run.phase("pack", 1)) {
      floats = new FloatPoints(problem, points, frame);
      lists = new Shortlists(problem, floats, queries);
      lengths = LevelPlan.lengths(problem, floats, queries);
      phase.advance(1);
    }
    work = LevelPlan.work(n, queries, problem.d, problem.k, lengths);
    job = KernelSelector.startJob((long) work);
    levels =
        lengths.length == 0
            ? new Levels(floats, new float[0][][], queries, blockSize)
            : project(floats, lengths, blockSize);
  }

  /** Writes the rows of the first {@code queries} of the points, which must number more than k. */
  static void search(Problem problem, int[] points, int queries, Frame frame) {
    DenseSearch search = new DenseSearch(problem, points, queries, frame);
    search.filter();
    search.recheck();
    if (search.work > problem.largestWork) {
      problem.largestWork = search.work;
      problem.run.label(RunStats.KERNEL, search.job.kernelName());
    }
  }

  private Levels project(FloatPoints floats, int[] lengths, int blockSize) {
    Products products = new Products(problem, job);
    float[][] axes;
    try (Run.Phase phase = run.phase("axes", 1)) {
      axes = PrincipalAxes.find(floats, lengths[lengths.length - 1] - 1, products);
      phase.advance(1);
    }
    try (Run.Phase phase = run.phase("project", 1)) {
      float[][][] projected = Projection.shortRows(problem, floats, axes, lengths, products);
      phase.advance(1);
      return new Levels(floats, projected, queries, blockSize);
    }
  }

  private void filter() {
    try (Run.Phase phase = run.phase("filter", BlockPairs.count(levels, queries))) {
      problem.forEach(
          BlockPairs.tasks(levels, queries),
          work,
          new Supplier<>() {
            @Override
            public IntConsumer get() {
              StripFilter strips = new StripFilter(run, levels, lists, new KernelSelector(job));
              return new BlockPairs(run, phase, levels, queries, lists.limits, strips);
            }
          });
    }
  }

  private void recheck() {
    int tasks = (queries - 1) / QUERIES_PER_TASK + 1;
    try (Run.Phase phase = run.phase("recheck", tasks)) {
      problem.forEach(
          tasks,
          (double) queries * problem.k * (problem.d + 32) * Problem.SCALAR_COST,
          new Tasks() {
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
