package allknn.tuned.internal.blocked.bitmap;

import java.util.Arrays;

/**
 * Sorts many short lists at once, with Batcher's odd-even merge sort. Each list is a lane: it has
 * the same place in every column. A comparison is then a loop over two columns, which the JIT
 * vectorises by itself.
 */
final class SortingNetwork {
  private static final int SHORT_CALL = 40;

  /**
   * A JVM's first calls of the loop are short. The JIT then compiles it once, for its many calls,
   * and not first for stack replacement. A race only changes how many are short.
   */
  private static int shortCallsLeft = 30_000;

  /** From {@link #first} on, the lower and the upper column of each comparison. */
  private final int[] pairs;

  private int first;

  /** Creates a network that puts the least {@code wanted} values of each lane first, in order. */
  SortingNetwork(int columns, int wanted) {
    int log = Integer.SIZE - Integer.numberOfLeadingZeros(columns);
    pairs = new int[columns * log * log];
    first = pairs.length;
    // The stages are listed from the last back, so as to drop what no wanted column depends on.
    boolean[] needed = new boolean[columns];
    Arrays.fill(needed, 0, wanted, true);
    for (int run = Integer.highestOneBit(columns - 1); run > 0; run /= 2) {
      for (int gap = 1; gap <= run; gap *= 2) {
        prependStage(run, gap, needed);
      }
    }
  }

  /** Adds the comparisons at one distance, of those that merge sorted runs of a length in twos. */
  private void prependStage(int run, int gap, boolean[] needed) {
    for (int low = 0, high = gap; high < needed.length; low++, high++) {
      boolean compared = (low ^ high) < 2 * run && ((low & gap) == 0) == (gap == run);
      if (compared && (needed[low] || needed[high])) {
        needed[low] = true;
        needed[high] = true;
        pairs[--first] = high;
        pairs[--first] = low;
      }
    }
  }

  /** Sorts the first lanes. No two values may be 2^31 or more apart. */
  void sort(int[][] columns, int lanes) {
    for (int from = 0, count; from < lanes; from += count) {
      count = Math.min(lanes - from, shortCallsLeft > 0 ? SHORT_CALL : lanes);
      shortCallsLeft -= shortCallsLeft > 0 ? (pairs.length - first) / 2 : 0;
      sort(columns, from, from + count);
    }
  }

  private void sort(int[][] columns, int from, int to) {
    for (int i = first; i < pairs.length; i += 2) {
      compareAndSwap(columns[pairs[i]], columns[pairs[i + 1]], from, to);
    }
  }

  /** Uses arithmetic, because Java 17 does not vectorise Math.min and Math.max here. */
  private static void compareAndSwap(int[] low, int[] high, int from, int to) {
    for (int lane = from; lane < to; lane++) {
      int a = low[lane];
      int b = high[lane];
      int difference = a - b;
      int ifNegative = difference & (difference >> 31);
      low[lane] = b + ifNegative;
      high[lane] = a - ifNegative;
    }
  }
}
