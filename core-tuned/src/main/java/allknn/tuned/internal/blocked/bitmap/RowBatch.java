package allknn.tuned.internal.blocked.bitmap;

import static allknn.tuned.internal.blocked.bitmap.CandidateLists.LANES;
import static allknn.tuned.internal.blocked.bitmap.PointPool.MOST_SLOTS;
import static allknn.tuned.internal.blocked.bitmap.PointPool.SLOT_BITS;

import allknn.api.internal.KBest;

/** Queries whose candidates are listed, and whose rows are written together. One thread owns it. */
final class RowBatch {
  /** The rows that are written at once stay in the first-level cache. */
  private static final int ROWS_AT_ONCE = 48;

  /**
   * A JVM's first batches are small. The JIT then compiles the network's loop for its many calls,
   * and not a second time for its long runs. Races only change how many are small.
   */
  private static int smallBatchesLeft = 48;

  private static final int SMALL_BATCH = 40;

  private final PointPool pool;
  private final CandidateLists lists;
  private final int k;
  private final KBest best;
  private final int[] neighbors;
  private final double[] keys;

  // For each lane: its query's coordinates, and where its row starts.
  private final double[] xs = new double[LANES];
  private final double[] ys = new double[LANES];
  private final double[] zs = new double[LANES];
  private final int[] rows = new int[LANES];

  /** For each lane, a negative number if two of its first k + 1 entries have equal fractions. */
  private final int[] ties = new int[LANES];

  private int lanes;
  private int mostLanes = smallBatchesLeft > 0 ? SMALL_BATCH : LANES;

  /** Keeps the JIT from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("unused")
  private long prefetched;

  RowBatch(PointPool pool, CandidateLists lists, int k, int[] neighbors, double[] keys) {
    this.pool = pool;
    this.lists = lists;
    this.k = k;
    this.neighbors = neighbors;
    this.keys = keys;
    best = new KBest(k);
  }

  /** Returns the lane of the next query. */
  int nextLane() {
    return lanes;
  }

  /** Returns how many more queries fit. */
  int room() {
    return mostLanes - lanes;
  }

  /** Adds the query in a slot of the pool, whose k or more candidates are in the next lane. */
  void add(int self) {
    int lane = lanes++;
    xs[lane] = pool.xs[self];
    ys[lane] = pool.ys[self];
    zs[lane] = pool.zs[self];
    rows[lane] = pool.indices[self] * k;
    ties[lane] = 0;
  }

  /** Writes the rows, and empties the batch. */
  void flush() {
    lists.sort(lanes);
    writeRows();
    lanes = 0;
    if (mostLanes < LANES && --smallBatchesLeft <= 0) {
      mostLanes = LANES;
    }
  }

  private void writeRows() {
    for (int from = 0; from < lanes; from += ROWS_AT_ONCE) {
      int to = Math.min(lanes, from + ROWS_AT_ONCE);
      prefetch(from, to);
      writeRanks(from, to);
      for (int lane = nextTied(from, to); lane < to; lane = nextTied(lane + 1, to)) {
        breakTies(lane);
      }
    }
  }

  /** Reads the rows, which lie all over the table, so that their cache misses overlap. */
  private void prefetch(int from, int to) {
    long sum = 0;
    for (int lane = from; lane < to; lane++) {
      int first = rows[lane];
      int last = first + k - 1;
      sum += neighbors[first] + neighbors[last];
      sum += Double.doubleToRawLongBits(keys[first]) + Double.doubleToRawLongBits(keys[last]);
    }
    prefetched = sum;
  }

  private void writeRanks(int from, int to) {
    for (int rank = 0; rank < k; rank++) {
      writeRank(rank, lists.columns[rank], lists.columns[rank + 1], from, to);
    }
  }

  private void writeRank(int rank, int[] column, int[] nextColumn, int from, int to) {
    for (int lane = from; lane < to; lane++) {
      int entry = column[lane];
      int slot = entry & (MOST_SLOTS - 1);
      int at = rows[lane] + rank;
      ties[lane] |= ((entry ^ nextColumn[lane]) >>> SLOT_BITS) - 1;
      neighbors[at] = pool.indices[slot];
      keys[at] = pool.key(slot, xs[lane], ys[lane], zs[lane]);
    }
  }

  private int nextTied(int lane, int to) {
    while (lane < to && ties[lane] >= 0) {
      lane++;
    }
    return lane;
  }

  /** Ranks a lane's first k entries again, with all that share the k-th's fraction. */
  private void breakTies(int lane) {
    int[][] columns = lists.columns;
    int last = columns[k - 1][lane] | (MOST_SLOTS - 1);
    best.reset(Double.POSITIVE_INFINITY);
    for (int rank = 0; rank < columns.length && columns[rank][lane] <= last; rank++) {
      int slot = columns[rank][lane] & (MOST_SLOTS - 1);
      best.offer(pool.key(slot, xs[lane], ys[lane], zs[lane]), pool.indices[slot]);
    }
    best.drain(neighbors, keys, rows[lane]);
  }
}
