package allknn.tuned.internal.tiled;

import allknn.api.internal.KBest;
import allknn.api.internal.Uncopied;
import java.util.Arrays;

/** Measures a query's candidates exactly, and writes its row of the result. One thread owns it. */
final class ExactRanking {
  /** So many candidates beyond 2k are mostly ties, which {@link LargeAxes} may rule out. */
  private static final int MANY = 48;

  /** In fewer dimensions, a key costs no more than sorting and bounding a candidate. */
  private static final int LEAST_DIMENSION = 64;

  private final Problem problem;
  private final FloatPoints floats;
  private final KBest best;
  private final int[] batch = new int[Problem.KEYS_AT_ONCE];
  private final double[] keys = new double[Problem.KEYS_AT_ONCE];
  private int batched;
  private long exactKeys;

  ExactRanking(Problem problem, FloatPoints floats) {
    this.problem = problem;
    this.floats = floats;
    best = new KBest(problem.k);
  }

  /**
   * Ranks the candidates at some positions, and returns the row's k-th key.
   *
   * @param keepRow whether the row holds earlier candidates, which then compete with these
   */
  double rank(int query, int[] candidates, int count, boolean keepRow) {
    int k = problem.k;
    int point = floats.points[query];
    if (count > 2 * k + MANY && problem.d >= LEAST_DIMENSION) {
      measureInIndexOrder(query, candidates, count);
    } else {
      // The latest candidates tend to be the nearest.
      for (int i = count - 1; i >= 0; i--) {
        measure(point, floats.points[candidates[i]]);
      }
    }
    flush(point);
    if (keepRow) {
      int[] rowNeighbors = Uncopied.ACCESS.neighbors(problem.table);
      double[] rowKeys = Uncopied.ACCESS.keys(problem.table);
      for (int at = point * k; at < (point + 1) * k; at++) {
        best.offer(rowKeys[at], rowNeighbors[at]);
      }
    }
    best.drainTo(problem.table, point);
    return Uncopied.ACCESS.keys(problem.table)[(point + 1) * k - 1];
  }

  /** Returns the number of exact keys computed since the last call. */
  long takeExactKeys() {
    long taken = exactKeys;
    exactKeys = 0;
    return taken;
  }

  /** A candidate that only equals the k-th key has lost, as all before it have lower indices. */
  private void measureInIndexOrder(int query, int[] candidates, int count) {
    long[] byIndex = new long[count];
    for (int i = 0; i < count; i++) {
      byIndex[i] = (long) floats.points[candidates[i]] << Integer.SIZE | candidates[i];
    }
    Arrays.sort(byIndex);
    LargeAxes largeAxes = floats.largeAxes();
    for (long candidate : byIndex) {
      if (largeAxes.lowerBound(query, (int) candidate) < best.bound()) {
        measure(floats.points[query], (int) (candidate >> Integer.SIZE));
      }
    }
  }

  private void measure(int point, int other) {
    batch[batched++] = other;
    if (batched == batch.length) {
      flush(point);
    }
  }

  private void flush(int point) {
    problem.measure(point, batch, 0, batched, keys);
    for (int i = 0; i < batched; i++) {
      best.offer(keys[i], batch[i]);
    }
    exactKeys += batched;
    batched = 0;
  }
}
