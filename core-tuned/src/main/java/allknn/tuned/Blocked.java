package allknn.tuned;

import allknn.api.KnnAlgorithm;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.tuned.internal.blocked.BlockedSearch;
import allknn.tuned.internal.tree.BucketTree;

/**
 * The engine for data of low intrinsic dimension: a tree of bounding rectangles, cut at medians
 * down to buckets of 16, which a whole bucket of queries walks together, one to a vector lane.
 * Float32 arithmetic picks the candidates, and float64 ranks them.
 *
 * <p>It takes O(n log n) time on such data, and O(dn²) at worst. Build and search use all threads.
 */
public final class Blocked implements KnnAlgorithm {
  /** Creates the engine. */
  public Blocked() {}

  @Override
  public NeighborTable search(PointSet points, int k, Run run) {
    return BlockedSearch.search(BucketTree.build(points, run), k, run);
  }

  @Override
  public boolean acceptsDuplicates() {
    return true;
  }

  @Override
  public String description() {
    return "bucketed split tree, one query a vector lane; about n log n in low intrinsic dimension";
  }
}
