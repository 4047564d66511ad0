package allknn.tuned.internal;

import static allknn.tuned.internal.BucketTree.LEAF;
import static allknn.tuned.internal.Kernels.LANES;

import allknn.api.NeighborTable;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.internal.Uncopied;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Finds every point's neighbours in a {@link BucketTree}, in tree order, on all threads. */
public final class BlockedSearch {
  private static final int MOST_LEAVES_PER_TASK = 128;
  private static final int TASKS_PER_THREAD = 16;

  private final BucketTree tree;
  private final @Nullable FloatLeaves leaves;
  private final int k;
  private final Run run;
  private final int leavesPerTask;

  private BlockedSearch(BucketTree tree, int k, Run run) {
    this.tree = tree;
    this.k = k;
    this.run = run;
    leaves = Kernels.VECTOR && k <= GroupSearch.LARGEST_K ? new FloatLeaves(tree, run) : null;
    leavesPerTask =
        Math.min(MOST_LEAVES_PER_TASK, tree.leaves / TASKS_PER_THREAD / run.threads() + 1);
  }

  /** Returns the k nearest others of each of the tree's points. */
  public static NeighborTable search(BucketTree tree, int k, Run run) {
    try (Run.Phase phase = run.phase("search", tree.leaves)) {
      return new BlockedSearch(tree, k, run).search(phase);
    }
  }

  private NeighborTable search(Run.Phase phase) {
    run.label(RunStats.KERNEL, Kernels.name(leaves != null));
    NeighborTable table = NeighborTable.create(tree.size, k);
    run.parallel((tree.leaves - 1) / leavesPerTask + 1, () -> new Worker(table, phase));
    return table;
  }

  private final class Worker implements IntConsumer {
    private final PointSearch points = new PointSearch(tree, k);
    private final @Nullable GroupSearch groups =
        leaves == null ? null : new GroupSearch(tree, leaves, points, k);
    private final int[] neighbors;
    private final double[] keys;
    private final Run.Phase phase;

    Worker(NeighborTable table, Run.Phase phase) {
      neighbors = Uncopied.ACCESS.neighbors(table);
      keys = Uncopied.ACCESS.keys(table);
      this.phase = phase;
    }

    @Override
    public void accept(int task) {
      int from = task * leavesPerTask;
      int to = Math.min(tree.leaves, from + leavesPerTask);
      for (int leaf = from; leaf < to; leaf++) {
        searchLeaf(leaf * LEAF, leaf * LEAF + tree.leafSize(leaf));
      }
      long inGroups = groups == null ? 0 : groups.takeDistances();
      run.count(RunStats.DISTANCES, inGroups + points.takeDistances());
      phase.advance(to - from);
    }

    private void searchLeaf(int from, int to) {
      for (int position = from; position < to; position += groups == null ? 1 : LANES) {
        run.checkCancelled();
        if (groups == null) {
          points
              .searchInside(position, Double.POSITIVE_INFINITY)
              .drain(neighbors, keys, tree.indices[position] * k);
        } else {
          groups.search(position, Math.min(LANES, to - position), neighbors, keys);
        }
      }
    }
  }
}
