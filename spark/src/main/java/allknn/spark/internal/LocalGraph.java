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

  /** Copies of a point have the same neighbours outside, so only the first of them is sent on. */
  private final int[] firstCopy;

  private final BorderQueries border;
  private final int borderPoints;
  private final String kernel;

  LocalGraph(int cell, PointBlock block, Embedding embedding, int k, CellBoxes bounds, Run run) {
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
    BitSet onBorder = borderRows(cell, scaled, bounds);
    borderPoints = (int) Arrays.stream(firstCopy).filter(onBorder::get).count();
    int[] rows = onBorder.stream().toArray();
    border =
        new BorderQueries(
            cell,
            rows,
            PointBlock.selectRows(scaled, block.dimension, rows),
            Arrays.stream(rows).mapToDouble(this::limit).toArray());
  }

  CellReport report() {
    return new CellReport(border.home, borderPoints, kernel);
  }

  /** Returns the border points, paired with each cell that they reach. */
  Iterator<Tuple2<Integer, BorderQueries>> queries(CellBoxes bounds, int cells) {
    return Router.route(
        border.size(),
        cells,
        bounds.dimension() + 2L * k + 2, // The reply must fit a block too.
        (i, reached) -> bounds.reach(border.coordinates, i, border.limits[i], border.home, reached),
        border::select);
  }

  /** Takes in the replies as they arrive, and returns each row's final neighbours in new arrays. */
  IntFunction<NeighborList> merge(Iterator<BorderReplies> replies) {
    @Nullable NeighborList[] outside = new NeighborList[ids.length];
    while (replies.hasNext()) {
      BorderReplies block = replies.next();
      for (int query = 0; query < block.rows.length; query++) {
        NeighborList earlier = outside[block.rows[query]];
        NeighborList found = block.neighbors(query);
        outside[block.rows[query]] = earlier == null ? found : earlier.merge(found, k);
      }
    }
    return row -> {
      NeighborList found = outside[firstCopy[row]];
      return found == null ? inside(row) : inside(row).merge(found, k);
    };
  }

  private NeighborList inside(int row) {
    int from = row * localK;
    long[] targets = new long[localK];
    for (int rank = 0; rank < localK; rank++) {
      targets[rank] = ids[neighbors[from + rank]];
    }
    return new NeighborList(targets, Arrays.copyOfRange(keys, from, from + localK));
  }

  private double limit(int row) {
    return localK < k ? Double.POSITIVE_INFINITY : keys[row * k + k - 1];
  }

  private BitSet borderRows(int cell, double[] scaled, CellBoxes bounds) {
    BitSet onBorder = new BitSet(ids.length);
    for (int i = 0; i < ids.length; i++) {
      int row = i;
      if (firstCopy[row] == row) {
        bounds.reach(scaled, row, limit(row), cell, other -> onBorder.set(row));
      }
    }
    return onBorder;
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
