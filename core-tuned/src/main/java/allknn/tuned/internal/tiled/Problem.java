package allknn.tuned.internal.tiled;

import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Uncopied;
import allknn.tuned.internal.threads.ColdStart;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** What all parts of one run share: the points, the table of results, and the threads. */
final class Problem {
  /** A step of fewer multiplications ends about as soon as a thread has started. */
  private static final long LEAST_WORK_FOR_THREADS = 8_000_000;

  /** About half a second of a first call. */
  private static final ColdStart COLD = new ColdStart(1_500_000_000);

  /** The time of an operation on one number in scalar code, in multiplications within a tile. */
  static final int SCALAR_COST = 16;

  /** {@link #measure} sums this many keys side by side, in the time of one. */
  static final int KEYS_AT_ONCE = 5;

  final double[] coordinates;
  final int d;
  final int k;
  final Run run;
  final NeighborTable table;

  /** The heap that the run may take beyond what it cannot do without. */
  final long spareBytes;

  /** The work of the largest search so far, whose kernel the run reports. */
  double largestWork;

  Problem(PointSet points, int k, long spareBytes, Run run) {
    this.k = k;
    this.spareBytes = spareBytes;
    this.run = run;
    coordinates = Uncopied.ACCESS.coordinates(points);
    d = points.dimension();
    table = NeighborTable.create(points.size(), k);
  }

  /** Does numbered tasks, on the run's threads if their work, in multiplications, is enough. */
  void forEach(int tasks, double work, Supplier<IntConsumer> newWorker) {
    int alone = work < LEAST_WORK_FOR_THREADS ? tasks : COLD.tasksAlone(tasks, (long) work);
    ColdStart.run(run, tasks, alone, newWorker);
  }

  /**
   * Sets {@code keys[i]} to the exact key of a point and {@code others[i]}, for i in [from, to).
   */
  void measure(int point, int[] others, int from, int to, double[] keys) {
    for (int i = from; i < to; i += KEYS_AT_ONCE) {
      measureFive(point, others, i, to - 1, keys);
    }
  }

  /** A key is one long chain of additions, so five are summed side by side. */
  private void measureFive(int point, int[] others, int first, int last, double[] keys) {
    double[] x = coordinates;
    int second = Math.min(last, first + 1);
    int third = Math.min(last, first + 2);
    int fourth = Math.min(last, first + 3);
    int fifth = Math.min(last, first + 4);
    int self = point * d;
    int p0 = others[first] * d;
    int p1 = others[second] * d;
    int p2 = others[third] * d;
    int p3 = others[fourth] * d;
    int p4 = others[fifth] * d;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    for (int axis = 0; axis < d; axis++) {
      double own = x[self + axis];
      double t0 = x[p0 + axis] - own;
      double t1 = x[p1 + axis] - own;
      double t2 = x[p2 + axis] - own;
      double t3 = x[p3 + axis] - own;
      double t4 = x[p4 + axis] - own;
      s0 += t0 * t0;
      s1 += t1 * t1;
      s2 += t2 * t2;
      s3 += t3 * t3;
      s4 += t4 * t4;
    }
    keys[first] = s0;
    keys[second] = s1;
    keys[third] = s2;
    keys[fourth] = s3;
    keys[fifth] = s4;
  }
}
