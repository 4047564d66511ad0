package allknn.spark.internal;

import allknn.api.Run;
import allknn.api.internal.DuplicateGroups;
import allknn.tuned.internal.tree.OutsideSearch;
import java.util.BitSet;

/** The second round in one cell: finds neighbours there for the points of other cells. */
final class Responder {
  private final long[] ids;
  private final OutsideSearch search;
  private final int k;
  private final Run run;

  Responder(PointBlock cell, int k, Run run) {
    PointBlock candidates = withoutSpareCopies(cell, k, run);
    this.ids = candidates.ids;
    this.search = OutsideSearch.of(candidates.points(), run);
    this.k = Math.min(k, candidates.size());
    this.run = run;
  }

  Replies answer(Queries queries) {
    int[] found = new int[queries.size() * k];
    double[] keys = new double[found.length];
    search.search(queries.coordinates, queries.limits, k, found, keys, run);
    return new Replies(queries.rows, k, found, keys, ids);
  }

  /** Past the k lowest ids, a copy of a point is the neighbour of no point outside the cell. */
  private static PointBlock withoutSpareCopies(PointBlock cell, int k, Run run) {
    DuplicateGroups groups = DuplicateGroups.of(cell.points(), run);
    BitSet kept = new BitSet(cell.size());
    for (int group = 0; group < groups.count(); group++) {
      for (int i = 0; i < Math.min(k, groups.size(group)); i++) {
        kept.set(groups.member(group, i));
      }
    }
    return kept.cardinality() == cell.size() ? cell : cell.select(kept.stream().toArray());
  }
}
