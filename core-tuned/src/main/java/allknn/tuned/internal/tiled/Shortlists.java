package allknn.tuned.internal.tiled;

import allknn.api.PointSet;
import allknn.api.internal.KBest;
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
  private static final int PAGE = 64;
  private static final int BATCH = 32;

  /** For each point, a value above the estimate of any true neighbour. Zero for padding. */
  final float[] limits;

  private final FloatPoints filter;
  private final double[] coordinates;
  private final int d;
  private final int k;
  private final int capacity;

  /** The lists, one after another, in pages, since all may not fit one array. */
  private final long[][] pages;

  private final int[] counts;

  Shortlists(PointSet points, FloatPoints filter, int k) {
    this.filter = filter;
    this.k = k;
    coordinates = Uncopied.ACCESS.coordinates(points);
    d = points.dimension();
    capacity = k + 14 + k / 4;
    long listBytes = (long) points.size() * capacity * Long.BYTES;
    long resultBytes = (long) points.size() * k * (Integer.BYTES + Double.BYTES);
    Limits.requireHeap(listBytes + resultBytes, "the graph and the candidates of tiled");
    limits = new float[filter.terms.length];
    Arrays.fill(limits, 0, points.size(), Float.MAX_VALUE);
    counts = new int[points.size()];
    pages = new long[(points.size() - 1) / PAGE + 1][Limits.edgeCount(PAGE, capacity)];
  }

  /** One thread's view of the lists, with its own scratch space. */
  final class Editor {
    private final KBest best = new KBest(k);
    private final int[] keptIndices = new int[k];
    private final double[] keptKeys = new double[k];
    private final double[] exactKeys = new double[capacity + 3];
    private final int[] queuedPoints = new int[BATCH + 1];
    private final long[] queuedEntries = new long[BATCH + 1];
    private int queued;
    private long rechecks;

    /** Keeps the JIT from dropping the reads that fetch the lists. */
    @SuppressWarnings("unused")
    private long prefetched;

    /** Offers a pair to both its points. It may wait until {@link #flush}. */
    void offer(int a, int b, float estimate) {
      int bits = Math.max(0, Float.floatToRawIntBits(estimate));
      queue(a, b, bits);
      queue(b, a, bits);
      if (queued >= BATCH) {
        flush();
      }
    }

    /** Puts the waiting entries on their lists, which it reads first so that the misses overlap. */
    void flush() {
      long sum = 0;
      for (int i = 0; i < queued; i++) {
        long[] list = listOf(queuedPoints[i]);
        int start = startOf(queuedPoints[i]);
        sum += list[start] + list[start + k];
      }
      prefetched = sum;
      for (int i = 0; i < queued; i++) {
        if (estimate(queuedEntries[i]) < limits[queuedPoints[i]]) {
          add(queuedPoints[i], queuedEntries[i]);
        }
      }
      queued = 0;
    }

    private void queue(int point, int other, int estimateBits) {
      queuedPoints[queued] = point;
      queuedEntries[queued] = (long) estimateBits << 32 | other;
      queued += (estimateBits - Float.floatToRawIntBits(limits[point])) >>> 31;
    }

    /** Writes a point's exact row, once all its pairs have been offered. */
    void finish(int point, int[] neighbors, double[] keys) {
      long[] list = listOf(point);
      int start = startOf(point);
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
      long[] list = listOf(point);
      int start = startOf(point);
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

  private long[] listOf(int point) {
    return pages[point / PAGE];
  }

  private int startOf(int point) {
    return (point & (PAGE - 1)) * capacity;
  }

  private static float estimate(long entry) {
    return Float.intBitsToFloat((int) (entry >>> 32));
  }

  private static double square(double x) {
    return x * x;
  }
}
