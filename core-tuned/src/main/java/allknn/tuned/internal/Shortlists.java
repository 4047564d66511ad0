package allknn.tuned.internal;

import allknn.api.PointSet;
import allknn.api.internal.Limits;
import allknn.api.internal.Uncopied;
import java.util.Arrays;

/**
 * For each point, the others that the float32 filter cannot yet rule out. A thread may work on any
 * points that no other is working on.
 *
 * <p>An entry is a long: a pair's estimate above the other point's index. A list is a max-heap of k
 * entries, whose top sets the point's limit, and then a few <em>doubtful</em> entries that are
 * under the limit too. When those run out of room, the list is ranked exactly and cut to k.
 */
final class Shortlists {
  /** For each point, a value above the estimate of any true neighbour. Zero for padding. */
  final float[] limits;

  private final FloatPoints filter;
  private final double[] coordinates;
  private final int d;
  private final int k;
  private final int capacity;
  private final int blockSize;

  /** The lists of each block of points, one after another. */
  private final long[][] blocks;

  private final int[] counts;

  Shortlists(PointSet points, FloatPoints filter, int k, int blockSize) {
    this.filter = filter;
    this.k = k;
    this.blockSize = blockSize;
    coordinates = Uncopied.ACCESS.coordinates(points);
    d = points.dimension();
    capacity = k + 14 + k / 4;
    limits = new float[filter.terms.length];
    Arrays.fill(limits, 0, points.size(), Float.MAX_VALUE);
    counts = new int[points.size()];
    blocks = new long[limits.length / blockSize][Limits.edgeCount(blockSize, capacity)];
  }

  /** One thread's view of the lists, with its own scratch space. */
  final class Editor {
    private final KBest best = new KBest(k);
    private final int[] keptIndices = new int[k];
    private final double[] keptKeys = new double[k];
    private final double[] exactKeys = new double[capacity + 3];
    private long rechecks;

    /** Offers a pair to both its points. */
    void offer(int a, int b, float estimate) {
      long high = (long) Math.max(0, Float.floatToRawIntBits(estimate)) << 32;
      if (estimate < limits[a]) {
        add(a, high | b);
      }
      if (estimate < limits[b]) {
        add(b, high | a);
      }
    }

    /** Writes a point's exact row, once all its pairs have been offered. */
    void finish(int point, int[] neighbors, double[] keys) {
      long[] list = blocks[point / blockSize];
      int start = point % blockSize * capacity;
      dropHopeless(point, list, start);
      rank(point, list, start);
      best.drain(neighbors, keys, point * k);
    }

    /** Returns the exact distance evaluations since the last call. */
    long takeRechecks() {
      long taken = rechecks;
      rechecks = 0;
      return taken;
    }

    private void add(int point, long entry) {
      int block = point / blockSize;
      long[] list = blocks[block];
      int start = (point - block * blockSize) * capacity;
      int count = counts[point];
      if (count < k) {
        list[start + count] = entry;
        if (++counts[point] == k) {
          heapify(point, list, start);
        }
        return;
      }
      long loser = list[start];
      if (entry < loser) {
        siftDown(list, start, 0, entry);
        tighten(point, filter.limitAfterEstimate(point, estimate(list[start])));
      } else {
        loser = entry;
      }
      if (estimate(loser) < limits[point]) {
        list[start + count] = loser;
        if (++counts[point] == capacity) {
          makeRoom(point, list, start);
        }
      }
    }

    private void makeRoom(int point, long[] list, int start) {
      dropHopeless(point, list, start);
      if (counts[point] <= (k + capacity) / 2) {
        return;
      }
      rank(point, list, start);
      best.drain(keptIndices, keptKeys, 0);
      double lastKey = keptKeys[k - 1];
      int kept = 0;
      for (int i = 0; i < counts[point]; i++) {
        long entry = list[start + i];
        if (exactKeys[i] < lastKey
            || (exactKeys[i] == lastKey && (int) entry <= keptIndices[k - 1])) {
          list[start + kept++] = entry;
        }
      }
      counts[point] = k;
      heapify(point, list, start);
      tighten(point, filter.limitAfterKey(lastKey));
    }

    private void dropHopeless(int point, long[] list, int start) {
      int kept = k;
      for (int i = k; i < counts[point]; i++) {
        if (estimate(list[start + i]) < limits[point]) {
          list[start + kept++] = list[start + i];
        }
      }
      counts[point] = kept;
    }

    /** Puts a list's true keys in {@link #exactKeys}, and the least k in {@link #best}. */
    private void rank(int point, long[] list, int start) {
      int count = counts[point];
      for (int i = 0; i < count; i += 4) {
        measureFour(point * d, list, start + i, start + count - 1, i);
      }
      best.reset(Double.POSITIVE_INFINITY);
      for (int i = count - 1; i >= 0; i--) {
        if (exactKeys[i] <= best.bound()) {
          best.offer(exactKeys[i], (int) list[start + i]);
        }
      }
      rechecks += count;
    }

    /** A key is one long chain of additions, so four are summed side by side. */
    private void measureFour(int self, long[] list, int at, int last, int out) {
      double[] x = coordinates;
      int p0 = (int) list[at] * d;
      int p1 = (int) list[Math.min(last, at + 1)] * d;
      int p2 = (int) list[Math.min(last, at + 2)] * d;
      int p3 = (int) list[Math.min(last, at + 3)] * d;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int axis = 0; axis < d; axis++) {
        double own = x[self + axis];
        s0 += square(own - x[p0 + axis]);
        s1 += square(own - x[p1 + axis]);
        s2 += square(own - x[p2 + axis]);
        s3 += square(own - x[p3 + axis]);
      }
      exactKeys[out] = s0;
      exactKeys[out + 1] = s1;
      exactKeys[out + 2] = s2;
      exactKeys[out + 3] = s3;
    }

    private void heapify(int point, long[] list, int start) {
      for (int slot = k / 2 - 1; slot >= 0; slot--) {
        siftDown(list, start, slot, list[start + slot]);
      }
      tighten(point, filter.limitAfterEstimate(point, estimate(list[start])));
    }

    private void siftDown(long[] list, int start, int slot, long entry) {
      for (int child = 2 * slot + 1; child < k; child = 2 * slot + 1) {
        int other = Math.min(child + 1, k - 1);
        child += (int) ((list[start + child] - list[start + other]) >>> 63);
        if (list[start + child] < entry) {
          break;
        }
        list[start + slot] = list[start + child];
        slot = child;
      }
      list[start + slot] = entry;
    }

    private void tighten(int point, float limit) {
      if (limit < limits[point]) {
        limits[point] = limit;
      }
    }
  }

  private static float estimate(long entry) {
    return Float.intBitsToFloat((int) (entry >>> 32));
  }

  private static double square(double x) {
    return x * x;
  }
}
