package allknn.tuned.internal.blocked.bitmap;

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
  private static int shortCallsLeft = 6000;

  /** The lower and the upper column of each comparison. */
  private final int[] pairs;

  private int size;

  SortingNetwork(int columns) {
    int log = Integer.SIZE - Integer.numberOfLeadingZeros(columns);
    pairs = new int[columns * log * log];
    for (int run = 1; run < columns; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int low = 0; low + gap < columns; low++) {
          boolean inOneMerge = (low ^ (low + gap)) < 2 * run;
          if (inOneMerge && ((low & gap) == 0) == (gap == run)) {
            pairs[size++] = low;
            pairs[size++] = low + gap;
          }
        }
      }
    }
  }

  /** Sorts the first lanes. No two values may be 2^31 or more apart. */
  void sort(int[][] columns, int lanes) {
    for (int from = 0, count; from < lanes; from += count) {
      count = Math.min(lanes - from, shortCallsLeft > 0 ? SHORT_CALL : lanes);
      shortCallsLeft -= shortCallsLeft > 0 ? size / 2 : 0;
      sort(columns, from, from + count);
    }
  }

  private void sort(int[][] columns, int from, int to) {
    for (int i = 0; i < size; i += 2) {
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
