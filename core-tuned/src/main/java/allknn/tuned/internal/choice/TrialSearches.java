package allknn.tuned.internal.choice;

import static allknn.tuned.internal.tree.BucketTree.MEDIAN_LEAF;

import allknn.api.Run;
import allknn.tuned.internal.blocked.BlockedSearch;
import allknn.tuned.internal.simd.Kernels;
import allknn.tuned.internal.tree.BucketTree;
import allknn.tuned.internal.tree.PointSearch;
import java.util.concurrent.atomic.LongAdder;

/** What a few exact trial searches, spread over a tree, show about the work of a point's search. */
final class TrialSearches {
  private static final int FEWEST_TRIALS = 6;
  private static final int MOST_TRIALS = 48;
  private static final int LEAVES_PER_TRIAL = 128;

  /** Steps of the golden ratio do not fall in with the halvings of the tree. */
  private static final double STEP = 0.6180339887;

  private final BucketTree tree;
  private final int k;
  private final int trials;
  private final LongAdder measured = new LongAdder();

  TrialSearches(BucketTree tree, int k, Run run) {
    this.tree = tree;
    this.k = Math.min(k, tree.size - 1);
    trials = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, tree.leaves / LEAVES_PER_TRIAL));
    try (Run.Phase phase = run.phase("choose", trials)) {
      run.parallel(
          trials,
          () ->
              trial -> {
                tryLeaf((int) ((trial + 0.5) * STEP % 1 * tree.leaves));
                phase.advance(1);
              });
    }
  }

  /** Returns about how many points {@code blocked} measures for a query, alone or in its group. */
  double measured() {
    return measured.doubleValue() / trials;
  }

  private void tryLeaf(int leaf) {
    int d = tree.dimension;
    int first = tree.start(leaf);
    PointSearch search = new PointSearch(tree, k);
    double kthKey = search.searchInside(leaf, first, Double.POSITIVE_INFINITY).bound();
    measured.add(
        BlockedSearch.usesVectors(d, k)
            ? reached(tree.root(), first, Math.min(tree.leafSize(leaf), Kernels.LANES), kthKey)
            : search.takeDistances());
  }

  /** Counts the places in the leaves below a node that lie within a key of any of some points. */
  private int reached(int node, int first, int count, double key) {
    for (int position = first; position < first + count; position++) {
      if (tree.boxKey(node, tree.rows, position * tree.dimension) <= key) {
        int left = first + count - position;
        return BucketTree.isLeaf(node)
            ? MEDIAN_LEAF
            : reached(tree.left(node), position, left, key)
                + reached(tree.right(node), position, left, key);
      }
    }
    return 0;
  }
}
