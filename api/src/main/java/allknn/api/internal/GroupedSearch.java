package allknn.api.internal;

import allknn.api.KnnAlgorithm;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;

/** The front step that shows an algorithm one point of each group of duplicates. */
public final class GroupedSearch {
  private GroupedSearch() {}

  /** Searches scaled points, which may repeat, for 1 ≤ k &lt; n. */
  public static NeighborTable search(KnnAlgorithm algorithm, PointSet points, int k, Run run) {
    if (algorithm.acceptsDuplicates() && !DuplicateGroups.seemCommon(points, run)) {
      return checked(algorithm, points, k, run);
    }
    DuplicateGroups groups = DuplicateGroups.of(points, run);
    int distinct = groups.count();
    if (distinct == points.size()) {
      return checked(algorithm, points, k, run);
    }
    int groupK = Math.min(k, distinct - 1);
    Limits.requireHeap(
        Limits.bytesOf(points, (long) points.size() * k + (long) distinct * groupK),
        "the points, their graph, and the graph of the " + distinct + " distinct ones");
    NeighborTable amongGroups =
        distinct == 1 ? null : checked(algorithm, groups.representatives(), groupK, run);
    return GroupExpansion.expand(groups, amongGroups, k, run);
  }

  private static NeighborTable checked(KnnAlgorithm algorithm, PointSet points, int k, Run run) {
    NeighborTable table = algorithm.search(points, k, run);
    if (table == null || table.size() != points.size() || table.k() != k) {
      throw new IllegalStateException(
          algorithm.getClass().getName() + " did not return " + points.size() + " rows of " + k);
    }
    return table;
  }
}
