package allknn.spark.internal;

import allknn.api.NeighborTable;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.internal.Uncopied;
import allknn.api.internal.prepare.Duplicates;
import allknn.api.internal.prepare.Embedding;
import allknn.api.internal.prepare.PreparedPoints;
import allknn.tuned.Auto;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The first round's result for one cell: each point's neighbours inside it, and the border points,
 * whose k-th ball meets another cell. The rows of all other points are final.
 */
final class LocalGraph implements Serializable {
  private static final long serialVersionUID = 1;

  final long[] ids;
  private final int k;

  /** The length of a row, which is less than k in a cell of k points or fewer. */
  private final int localK;

  private final int[] neighbors;
  private final double[] keys;

  /** Copies of a point have the same neighbours outside, so the first of them asks for all. */
  private final int[] firstCopy;

  private final Queries border;
  private final int borderPoints;
  private final String kernel;

  LocalGraph(int cell, PointBlock block, Embedding embedding, int k, Bounds bounds, Run run) {
    this.ids = block.ids;
    this.k = k;
    localK = Math.min(k, block.size() - 1);
    PreparedPoints points = block.prepare(embedding, run);
    double[] scaled = Uncopied.ACCESS.coordinates(points.points());
    if (localK == 0) {
      neighbors = new int[0];
      keys = new double[0];
    } else {
      NeighborTable table = points.search(new Auto(), localK, run);
      neighbors = Uncopied.ACCESS.neighbors(table);
      keys = Uncopied.ACCESS.keys(table);
    }
    kernel = String.valueOf(run.stats().labels().get(RunStats.KERNEL));
    firstCopy = firstCopies(points.duplicates(run), block.size());
    BitSet asks = rowsThatAsk(cell, scaled, bounds);
    borderPoints = (int) Arrays.stream(firstCopy).filter(asks::get).count();
    int[] rows = asks.stream().toArray();
    border =
        new Queries(
            cell,
            rows,
            PointBlock.selectRows(scaled, block.dimension, rows),
            Arrays.stream(rows).mapToDouble(this::limit).toArray());
  }

  CellReport report() {
    return new CellReport(border.home, borderPoints, kernel);
  }

  /** Returns the border points, paired with each cell that they reach. */
  Iterator<Tuple2<Integer, Queries>> queries(Bounds bounds, int cells) {
    return Router.route(
        border.size(),
        cells,
        bounds.dimension() + 2L * k + 2, // The reply must fit a block too.
        (i, reached) -> bounds.reach(border.coordinates, i, border.limits[i], border.home, reached),
        border::select);
  }

  /** Takes in the replies as they arrive, and returns each row's final neighbours in new arrays. */
  IntFunction<Neighbors> merge(Iterator<Replies> replies) {
    @Nullable Neighbors[] outside = new Neighbors[ids.length];
    while (replies.hasNext()) {
      Replies block = replies.next();
      for (int query = 0; query < block.rows.length; query++) {
        Neighbors earlier = outside[block.rows[query]];
        Neighbors found = block.neighbors(query);
        outside[block.rows[query]] = earlier == null ? found : earlier.merge(found, k);
      }
    }
    return row -> {
      Neighbors found = outside[firstCopy[row]];
      return found == null ? inside(row) : inside(row).merge(found, k);
    };
  }

  private Neighbors inside(int row) {
    int from = row * localK;
    long[] targets = new long[localK];
    for (int rank = 0; rank < localK; rank++) {
      targets[rank] = ids[neighbors[from + rank]];
    }
    return new Neighbors(targets, Arrays.copyOfRange(keys, from, from + localK));
  }

  private double limit(int row) {
    return localK < k ? Double.POSITIVE_INFINITY : keys[row * k + k - 1];
  }

  private BitSet rowsThatAsk(int cell, double[] scaled, Bounds bounds) {
    BitSet asks = new BitSet(ids.length);
    for (int i = 0; i < ids.length; i++) {
      int row = i;
      if (firstCopy[row] == row) {
        bounds.reach(scaled, row, limit(row), cell, other -> asks.set(row));
      }
    }
    return asks;
  }

  private static int[] firstCopies(Duplicates duplicates, int size) {
    int[] firstCopy = new int[size];
    for (int distinct = 0; distinct < duplicates.distinctCount(); distinct++) {
      for (int i = 0; i < duplicates.copyCount(distinct); i++) {
        firstCopy[duplicates.copy(distinct, i)] = duplicates.copy(distinct, 0);
      }
    }
    return firstCopy;
  }
}
