package allknn.bench.internal.measure;

import allknn.api.KnnAlgorithm;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import java.util.Arrays;

/**
 * Every pair, with the points laid out in blocks of columns so that the JIT compiler vectorises the
 * contract's own sum. It makes the answer key in high dimensions, many times sooner than the plain
 * baselines, with no error bound to trust.
 */
final class ColumnBruteForce implements KnnAlgorithm {
  private static final int BLOCK = 1024;
  private static final int QUERIES_PER_TASK = 32;

  @Override
  public String description() {
    return "every pair, by columns; O(d n^2)";
  }

  @Override
  public NeighborTable search(PointSet points, int k, Run run) {
    int n = points.size();
    double[][][] blocks = new double[(n - 1) / BLOCK + 1][points.dimension()][BLOCK];
    for (int i = 0; i < n; i++) {
      for (int axis = 0; axis < points.dimension(); axis++) {
        blocks[i / BLOCK][axis][i % BLOCK] = points.coordinate(i, axis);
      }
    }
    NeighborTable table = NeighborTable.create(n, k);
    run.parallel(
        (n - 1) / QUERIES_PER_TASK + 1,
        () -> task -> fillRows(task * QUERIES_PER_TASK, points, blocks, table));
    return table;
  }

  /** A few rows share each column while it is in the cache. */
  private static void fillRows(
      int first, PointSet points, double[][][] blocks, NeighborTable table) {
    int rows = Math.min(QUERIES_PER_TASK, points.size() - first);
    for (int entry = 0; entry < rows * table.k(); entry++) {
      table.set(first + entry / table.k(), entry % table.k(), 0, Double.POSITIVE_INFINITY);
    }
    double[][] keys = new double[rows][BLOCK];
    for (int block = 0; block < blocks.length; block++) {
      for (int axis = 0; axis < points.dimension(); axis++) {
        for (int row = 0; row < rows; row++) {
          addSquares(points.coordinate(first + row, axis), blocks[block][axis], keys[row]);
        }
      }
      for (int row = 0; row < rows; row++) {
        offer(first + row, block * BLOCK, keys[row], table);
        Arrays.fill(keys[row], 0);
      }
    }
  }

  private static void addSquares(double x, double[] column, double[] keys) {
    for (int j = 0; j < keys.length; j++) {
      double difference = x - column[j];
      keys[j] += difference * difference;
    }
  }

  /** Candidates come in index order, so one that ties goes after those already there. */
  private static void offer(int point, int firstCandidate, double[] keys, NeighborTable table) {
    int last = table.k() - 1;
    double worst = table.key(point, last);
    for (int j = 0, count = Math.min(BLOCK, table.size() - firstCandidate); j < count; j++) {
      if (keys[j] < worst && firstCandidate + j != point) {
        int rank = last;
        for (; rank > 0 && table.key(point, rank - 1) > keys[j]; rank--) {
          table.set(point, rank, table.neighbor(point, rank - 1), table.key(point, rank - 1));
        }
        table.set(point, rank, firstCandidate + j, keys[j]);
        worst = table.key(point, last);
      }
    }
  }
}
