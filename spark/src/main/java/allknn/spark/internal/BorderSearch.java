package allknn.spark.internal;

import allknn.api.Run;
import allknn.api.internal.prepare.Duplicates;
import allknn.api.internal.prepare.Embedding;
import allknn.api.internal.prepare.PreparedPoints;
import allknn.tuned.internal.tree.OutsideSearch;
import java.util.BitSet;

/** The second round in one cell: finds neighbours there for the points of other cells. */
final class BorderSearch {
  private final long[] ids;
  private final OutsideSearch search;
  private final int k;
  private final Run run;

  BorderSearch(PointBlock cell, Embedding embedding, int k, Run run) {
    PreparedPoints points = cell.prepare(embedding, run);
    PointBlock candidates = withoutSpareCopies(cell, points.duplicates(run), k);
    if (candidates.size() < cell.size()) {
      points = candidates.prepare(embedding, run);
    }
    this.ids = candidates.ids;
    this.search = OutsideSearch.of(points.points(), run);
    this.k = Math.min(k, candidates.size());
    this.run = run;
  }

  BorderReplies answer(BorderQueries queries) {
    int[] found = new int[queries.size() * k];
    double[] keys = new double[found.length];
    search.search(queries.coordinates, queries.limits, k, found, keys, run);
    return new BorderReplies(queries.rows, k, found, keys, ids);
  }

  /** Keeps the k copies of each point with the lowest ids, as no query's row can hold more. */
  private static PointBlock withoutSpareCopies(PointBlock cell, Duplicates duplicates, int k) {
    BitSet kept = new BitSet(cell.size());
    for (int distinct = 0; distinct < duplicates.distinctCount(); distinct++) {
      for (int i = 0; i < Math.min(k, duplicates.copyCount(distinct)); i++) {
        kept.set(duplicates.copy(distinct, i));
      }
    }
    return kept.cardinality() == cell.size() ? cell : cell.select(kept.stream().toArray());
  }
}
