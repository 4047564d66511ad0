package allknn.api.internal.prepare;

import allknn.api.NeighborTable;
import allknn.api.Run;
import allknn.api.internal.Uncopied;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the neighbours of the distinct points into the neighbours of all their copies. */
final class DuplicateExpansion implements IntConsumer {
  private static final int EDGES_PER_TASK = 1 << 16;

  private final Duplicates duplicates;
  private final @Nullable NeighborTable amongDistinct;
  private final int[] resultNeighbors;
  private final double[] resultKeys;
  private final int k;
  private final Run.Phase phase;

  // The k + 1 points nearest to the current distinct point, its own copies first.
  private final int[] nearest;
  private final double[] keys;

  private DuplicateExpansion(
      Duplicates duplicates,
      @Nullable NeighborTable amongDistinct,
      NeighborTable result,
      Run.Phase phase) {
    this.duplicates = duplicates;
    this.amongDistinct = amongDistinct;
    resultNeighbors = Uncopied.ACCESS.neighbors(result);
    resultKeys = Uncopied.ACCESS.keys(result);
    k = result.k();
    this.phase = phase;
    nearest = new int[k + 1];
    keys = new double[k + 1];
  }

  /**
   * Returns the table of all points.
   *
   * @param amongDistinct the min(k, m − 1) nearest of each of m distinct points; null if m is 1
   */
  static NeighborTable expand(
      Duplicates duplicates, @Nullable NeighborTable amongDistinct, int k, Run run) {
    int n = duplicates.pointCount();
    try (Run.Phase phase = run.phase("duplicates", n)) {
      NeighborTable result = NeighborTable.create(n, k);
      run.parallel(
          (n - 1) / rowsPerTask(k) + 1,
          new Supplier<>() { // not a lambda, which a new JVM is slow to link
            @Override
            public IntConsumer get() {
              return new DuplicateExpansion(duplicates, amongDistinct, result, phase);
            }
          });
      return result;
    }
  }

  @Override
  public void accept(int task) {
    int from = task * rowsPerTask(k);
    int rows = Math.min(rowsPerTask(k), duplicates.pointCount() - from);
    writeRows(from, from + rows);
    phase.advance(rows);
  }

  private static int rowsPerTask(int k) {
    return Math.max(1, EDGES_PER_TASK / k);
  }

  private void writeRows(int from, int to) {
    for (int position = from, distinct = duplicates.distinctAt(from); position < to; distinct++) {
      findNearest(distinct);
      for (int end = Math.min(to, duplicates.end(distinct)); position < end; position++) {
        writeRowWithout(duplicates.copyAt(position));
      }
    }
  }

  private void findNearest(int distinct) {
    int filled = Math.min(duplicates.copyCount(distinct), k + 1);
    for (int i = 0; i < filled; i++) {
      nearest[i] = duplicates.copy(distinct, i);
      keys[i] = 0;
    }
    NeighborTable table = amongDistinct;
    for (int rank = 0; table != null && filled <= k && rank < table.k(); ) {
      double key = table.key(distinct, rank);
      int tieStart = filled;
      // The copies of equally distant points interleave by index.
      for (; rank < table.k() && table.key(distinct, rank) == key; rank++) {
        filled = merge(table.neighbor(distinct, rank), tieStart, filled);
      }
      Arrays.fill(keys, tieStart, filled, key);
    }
  }

  /**
   * Merges a distinct point's copies into the sorted nearest[from, to), and returns the new end.
   */
  private int merge(int distinct, int from, int to) {
    int theirs = Math.min(duplicates.copyCount(distinct), nearest.length - from);
    int end = to + theirs;
    for (int write = end - 1, ours = to; theirs > 0; write--) {
      int copy = duplicates.copy(distinct, theirs - 1);
      int larger;
      if (ours > from && nearest[ours - 1] > copy) {
        larger = nearest[--ours];
      } else {
        larger = copy;
        theirs--;
      }
      if (write < nearest.length) {
        nearest[write] = larger;
      }
    }
    return Math.min(end, nearest.length);
  }

  private void writeRowWithout(int self) {
    int entry = self * k;
    for (int i = 0, end = entry + k; entry < end; i++) {
      if (nearest[i] != self) {
        resultNeighbors[entry] = nearest[i];
        resultKeys[entry++] = keys[i];
      }
    }
  }
}
