package allknn.tuned.internal.tiled;

import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.internal.KBest;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Searches sparse points one query at a time. The query's axes lead to the points that share them,
 * which gives all its dot products. Those filter, and the candidates are measured over their
 * entries alone, which is cheap even if nearly all pairs tie.
 *
 * <p>For points x and y about the centre, let N = |x|² + |y|² and u = 2^-53. The computed N − 2x·y
 * differs from the key by less than (5d + 16)uN + t: centring costs 4uN, the norms (d + 2)uN, the
 * products and their sum (2d + 4)uN, and the key's own roundings (2d + 6)uN. All underflows
 * together cost less than t, the least normal double. The bounds allow δN + t, for δ = 8(d + 4)u.
 */
final class SparseSearch implements IntConsumer {
  /** The bytes that each thread needs for each point. */
  static final int SCRATCH_BYTES = Double.BYTES + Integer.BYTES;

  private static final int QUERIES_PER_TASK = 16;

  private final Problem problem;
  private final SparseRows rows;
  private final double delta;
  private final double[] lowerNorms;
  private final Run.Phase phase;
  private final KBest best;

  /** For each point, its lower bound, less the query's own part. */
  private final double[] sums;

  private final int[] candidates;

  private SparseSearch(Problem problem, SparseRows rows, double[] lowerNorms, Run.Phase phase) {
    this.problem = problem;
    this.rows = rows;
    this.lowerNorms = lowerNorms;
    this.phase = phase;
    delta = delta(problem.d);
    best = new KBest(problem.k);
    sums = new double[lowerNorms.length];
    candidates = new int[lowerNorms.length];
  }

  /** Writes every point's row. */
  static void search(Problem problem, SparseRows rows) {
    int n = rows.norms.length;
    double[] lowerNorms = new double[n];
    for (int i = 0; i < n; i++) {
      lowerNorms[i] = (1 - delta(problem.d)) * rows.norms[i] - Double.MIN_NORMAL;
    }
    int tasks = (n - 1) / QUERIES_PER_TASK + 1;
    try (Run.Phase phase = problem.run.phase("sparse", tasks)) {
      problem.forEach(
          tasks,
          2.0 * n * n * Problem.SCALAR_COST,
          new Supplier<>() {
            @Override
            public IntConsumer get() {
              return new SparseSearch(problem, rows, lowerNorms, phase);
            }
          });
    }
  }

  @Override
  public void accept(int task) {
    int n = sums.length;
    int from = task * QUERIES_PER_TASK;
    int to = Math.min(n, from + QUERIES_PER_TASK);
    long measured = 0;
    for (int query = from; query < to; query++) {
      System.arraycopy(lowerNorms, 0, sums, 0, n);
      rows.subtractProducts(query, sums);
      sums[query] = Double.NaN; // which is under no limit
      measured += rank(query, shortlist(query));
    }
    long pairs = (to - from) * (n - 1L);
    problem.run.count(RunStats.DISTANCES, pairs);
    problem.run.count(Counters.PRUNED_BY_SPARSE_PRODUCT, pairs - measured);
    Counters.addExactKeys(problem.run, measured);
    phase.advance(1);
  }

  /** Lists the points under the running k-th upper bound, which it leaves in {@link #best}. */
  private int shortlist(int query) {
    double ownWidth = 2 * delta * rows.norms[query] + 4 * Double.MIN_NORMAL;
    double limit = Double.POSITIVE_INFINITY;
    int count = 0;
    for (int j = nextWithin(0, limit); j < sums.length; j = nextWithin(j + 1, limit)) {
      candidates[count++] = j;
      double upper = sums[j] + (2 * delta * rows.norms[j] + ownWidth);
      if (upper < limit) {
        limit = best.offer(upper, j);
      }
    }
    return count;
  }

  private int nextWithin(int from, double limit) {
    for (int j = from; j < sums.length; j++) {
      if (sums[j] <= limit) {
        return j;
      }
    }
    return sums.length;
  }

  /** Writes the query's row, and returns the number of keys that it took. */
  private int rank(int query, int count) {
    double limit = best.bound();
    best.reset(Double.POSITIVE_INFINITY);
    int measured = 0;
    for (int i = 0; i < count; i++) {
      if (sums[candidates[i]] <= limit) {
        best.offer(rows.key(query, candidates[i]), candidates[i]);
        measured++;
      }
    }
    best.drainTo(problem.table, query);
    return measured;
  }

  private static double delta(int d) {
    return (d + 4) * 0x1p-50;
  }
}
