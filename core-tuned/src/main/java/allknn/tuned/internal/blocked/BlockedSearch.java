package allknn.tuned.internal.blocked;

import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import allknn.tuned.internal.blocked.bitmap.BitmapSearch;
import allknn.tuned.internal.blocked.columns.ColumnSearch;
import allknn.tuned.internal.threads.ColdStart;
import allknn.tuned.internal.tree.BucketTree;
import allknn.tuned.internal.tree.LeafSearch;
import allknn.tuned.internal.tree.SingleSearch;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds every point's neighbours in a {@link BucketTree}, in tree order, on all threads. */
public final class BlockedSearch implements Supplier<IntConsumer> {
  /** A few milliseconds of work in three dimensions, which repays starting a thread. */
  private static final int LOW_POINTS_PER_TASK = 4096;

  private static final int POINTS_PER_TASK = 1024;

  private static final ColdStart LOW_COLD = new ColdStart(100_000);
  private static final ColdStart COLD = new ColdStart(10_000);

  private final BucketTree tree;
  private final int k;
  private final Run run;
  private final Run.Phase phase;

  /** The points, each counted several times if k is large. */
  private final long work;

  private final int tasks;
  private final int[] neighbors;
  private final double[] keys;
  private final @Nullable VectorTier vectors;

  private BlockedSearch(Preparation prepared, int k, Run run, Run.Phase phase) {
    tree = prepared.tree();
    neighbors = prepared.neighbors;
    keys = prepared.keys;
    this.k = k;
    this.run = run;
    this.phase = phase;
    work = (long) tree.size * Math.max(1, k / 16);
    int pointsPerTask = isLow() ? LOW_POINTS_PER_TASK : POINTS_PER_TASK;
    tasks = (int) Math.min(tree.leaves, (work - 1) / pointsPerTask + 1);
    boolean mayUseVectors = !isLow() && VectorTier.serves(k);
    vectors = mayUseVectors ? new VectorTier(tree, k, neighbors, keys, run) : null;
  }

  /**
   * Returns the k nearest others of each point.
   *
   * @param tree the points' tree, or null if it is still to be built
   */
  public static NeighborTable search(PointSet points, @Nullable BucketTree tree, int k, Run run) {
    int n = points.size();
    int d = points.dimension();
    Limits.requireHeap(
        Limits.bytesOf(n, d, (long) n * k) + workingBytes(n, d, k),
        "the points, their graph and the working memory of blocked");
    Preparation prepared = new Preparation(points, tree, k, run);
    try (Run.Phase phase = run.phase("search", prepared.tree().leaves)) {
      return new BlockedSearch(prepared, k, run, phase).search();
    }
  }

  /** Returns about the most bytes that the tree and the search need beside points and graph. */
  public static long workingBytes(int n, int d, int k) {
    // The tree's rows and indices, the marks of its cuts, and a box and links for each node.
    long perPoint = 8L * d + 10 + (16L * d + 18) / 8;
    if (d > BucketTree.LARGEST_MIDPOINT_DIMENSION && VectorTier.serves(k)) {
      perPoint += 5L * d + 2;
    }
    return n * perPoint;
  }

  @Override
  public IntConsumer get() {
    return new Worker();
  }

  private boolean isLow() {
    return tree.dimension <= BucketTree.LARGEST_MIDPOINT_DIMENSION;
  }

  private NeighborTable search() {
    ColdStart.run(run, tasks, (isLow() ? LOW_COLD : COLD).tasksAlone(tasks, work), this);
    run.label(RunStats.KERNEL, vectors == null ? "scalar" : vectors.kernelName());
    return Uncopied.ACCESS.table(k, neighbors, keys);
  }

  private final class Worker implements IntConsumer {
    private final LeafSearch kernel;

    Worker() {
      SingleSearch single = new SingleSearch(tree, k, neighbors, keys, run);
      LeafSearch scalar;
      if (isLow()) {
        scalar =
            BitmapSearch.serves(tree.size, k)
                ? new BitmapSearch(tree, single, k, neighbors, keys)
                : single;
      } else {
        scalar = ColumnSearch.serves(k) ? new ColumnSearch(tree, k, neighbors, keys, run) : single;
      }
      kernel = vectors == null ? scalar : vectors.beside(scalar, single);
    }

    @Override
    public void accept(int task) {
      int from = firstLeaf(task);
      int to = firstLeaf(task + 1);
      run.count(RunStats.DISTANCES, kernel.search(from, to));
      phase.advance(to - from);
    }

    /** Starts a task between two subtrees, so that no block of queries is cut in two. */
    private int firstLeaf(int task) {
      int leaf = (int) ((long) task * tree.leaves / tasks);
      return task == tasks ? leaf : tree.firstLeafOfSubtree(leaf, tree.size / tasks / 2);
    }
  }
}
