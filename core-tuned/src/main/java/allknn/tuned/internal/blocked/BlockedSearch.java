package allknn.tuned.internal.blocked;

import static allknn.tuned.internal.simd.Kernels.LANES;
import static allknn.tuned.internal.tree.BucketTree.LEAF;

import allknn.api.NeighborTable;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import allknn.tuned.internal.simd.Kernels;
import allknn.tuned.internal.tree.BucketTree;
import allknn.tuned.internal.tree.PointSearch;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Finds every point's neighbours in a {@link BucketTree}, in tree order, on all threads. */
public final class BlockedSearch {
  private static final int MOST_LEAVES_PER_TASK = 128;
  private static final int TASKS_PER_THREAD = 16;
  private static final int PREPARATIONS = 3;

  private final BucketTree tree;
  private final int k;
  private final Run run;
  private final int leavesPerTask;

  // Set by prepare.
  private @Nullable FloatLeaves leaves;
  private int[] neighbors = {};
  private double[] keys = {};

  private BlockedSearch(BucketTree tree, int k, Run run) {
    this.tree = tree;
    this.k = k;
    this.run = run;
    leavesPerTask =
        Math.min(MOST_LEAVES_PER_TASK, tree.leaves / TASKS_PER_THREAD / run.threads() + 1);
  }

  /** Returns the k nearest others of each of the tree's points. */
  public static NeighborTable search(BucketTree tree, int k, Run run) {
    try (Run.Phase phase = run.phase("search", tree.leaves)) {
      return new BlockedSearch(tree, k, run).search(phase);
    }
  }

  public static boolean usesVectors(int k) {
    return Kernels.VECTOR && k <= GroupSearch.LARGEST_K;
  }

  private NeighborTable search(Run.Phase phase) {
    run.parallel(PREPARATIONS, () -> this::prepare);
    run.label(RunStats.KERNEL, Kernels.name(leaves != null && leaves.resolvesMost()));
    run.parallel((tree.leaves - 1) / leavesPerTask + 1, () -> new Worker(phase));
    return Uncopied.ACCESS.table(k, neighbors, keys);
  }

  /** One thread clears a new array, so the large ones are made side by side. */
  private void prepare(int step) {
    switch (step) {
      case 0 -> leaves = usesVectors(k) ? new FloatLeaves(tree, run) : null;
      case 1 -> keys = new double[Limits.edgeCount(tree.size, k)];
      default -> neighbors = new int[Limits.edgeCount(tree.size, k)];
    }
  }

  private final class Worker implements IntConsumer {
    private final PointSearch points = new PointSearch(tree, k);
    private final @Nullable GroupSearch groups =
        leaves == null ? null : new GroupSearch(tree, leaves, points, k);
    private final int[] leafNeighbors = new int[LEAF * k];
    private final double[] leafKeys = new double[LEAF * k];
    private final Run.Phase phase;

    Worker(Run.Phase phase) {
      this.phase = phase;
    }

    @Override
    public void accept(int task) {
      int from = task * leavesPerTask;
      int to = Math.min(tree.leaves, from + leavesPerTask);
      for (int leaf = from; leaf < to; leaf++) {
        int count = tree.leafSize(leaf);
        searchLeaf(leaf * LEAF, count);
        scatter(leaf * LEAF, count);
      }
      long inGroups = groups == null ? 0 : groups.takeDistances();
      run.count(RunStats.DISTANCES, inGroups + points.takeDistances());
      phase.advance(to - from);
    }

    private void searchLeaf(int first, int count) {
      if (groups != null && groups.suits(first / LEAF)) {
        for (int slot = 0; slot < count; slot += LANES) {
          run.checkCancelled();
          int lanes = Math.min(LANES, count - slot);
          groups.search(first + slot, lanes, leafNeighbors, leafKeys, slot * k);
        }
        return;
      }
      for (int slot = 0; slot < count; slot++) {
        run.checkCancelled();
        points
            .searchInside(first + slot, Double.POSITIVE_INFINITY)
            .drain(leafNeighbors, leafKeys, slot * k);
      }
    }

    /** Moves a leaf's rows to input order. Done together, their cache misses overlap. */
    private void scatter(int first, int count) {
      for (int slot = 0; slot < count; slot++) {
        int row = tree.indices[first + slot] * k;
        System.arraycopy(leafNeighbors, slot * k, neighbors, row, k);
        System.arraycopy(leafKeys, slot * k, keys, row, k);
      }
    }
  }
}
