package allknn.tuned.internal.tiled;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * For each query, the points that float32 cannot yet rule out. A thread may work on any queries
 * that no other is working on.
 *
 * <p>A query's <em>limit</em> is the k-th least upper bound that it has been offered, and its
 * candidates are the points whose lower bounds are under that. They are measured exactly as late as
 * possible, because a tie is usually overtaken by nearer points. So a list that is full of ties
 * grows, and only if it may not are its candidates measured and merged into the result. No
 * candidate is measured twice.
 */
final class Shortlists {
  private static final int BATCH = 32;
  private static final int MOST_TIES = 1024;

  /** A list holds where it ends, a max-heap of k upper bounds, then (lower bound, point) pairs. */
  private static final int END = 0;

  private static final int HEAP = 1;

  /** For each position, the limit; negative infinity for a point that is not a query. */
  final float[] limits;

  private final Problem problem;
  private final FloatPoints floats;
  private final int k;
  private final int firstCandidate;
  private final int[][] lists;

  /** For each query, whether its row of the result holds the best of its earlier candidates. */
  private final boolean[] merged;

  private final AtomicLong spareBytes;

  /** Creates lists for the first {@code queries} positions. */
  Shortlists(Problem problem, FloatPoints floats, int queries) {
    this.problem = problem;
    this.floats = floats;
    k = problem.k;
    firstCandidate = HEAP + k;
    limits = new float[floats.terms.length];
    Arrays.fill(limits, 0, queries, Float.MAX_VALUE);
    Arrays.fill(limits, queries, limits.length, Float.NEGATIVE_INFINITY);
    merged = new boolean[queries];
    spareBytes = new AtomicLong(problem.spareBytes / 4);
    int[] empty = new int[listLength(k)];
    empty[END] = firstCandidate;
    Arrays.fill(empty, HEAP, firstCandidate, Float.floatToRawIntBits(Float.MAX_VALUE));
    lists = new int[queries][];
    for (int query = 0; query < queries; query++) {
      lists[query] = empty.clone();
    }
  }

  /** Returns the ints in a list that has not grown. */
  static int listLength(int k) {
    return HEAP + k + 2 * (k + k / 2 + 16);
  }

  /** One thread's view of the lists, with its own scratch space. */
  final class Editor {
    private final ExactRanking ranking = new ExactRanking(problem, floats);
    private final int[] queuedQueries = new int[BATCH + 1];
    private final int[] queuedOthers = new int[BATCH + 1];
    private final float[] queuedBounds = new float[BATCH + 1];
    private int queued;
    private int[] candidates = {};

    /** Keeps the JIT from dropping the reads that fetch the lists. */
    @SuppressWarnings("unused")
    private int prefetched;

    /** Offers a pair of positions to both its points. It may wait until {@link #flush}. */
    void offer(int a, int b, float lowerBound) {
      queue(a, b, lowerBound);
      queue(b, a, lowerBound);
      if (queued >= BATCH) {
        flush();
      }
    }

    /** Puts the waiting pairs on their lists, which it reads first so that the misses overlap. */
    void flush() {
      int sum = 0;
      for (int i = 0; i < queued; i++) {
        int[] list = lists[queuedQueries[i]];
        sum += list[END] + list[k];
      }
      prefetched = sum;
      for (int i = 0; i < queued; i++) {
        if (queuedBounds[i] < limits[queuedQueries[i]]) {
          add(queuedQueries[i], queuedOthers[i], queuedBounds[i]);
        }
      }
      queued = 0;
    }

    /** Writes a query's exact row, once all its pairs have been offered. */
    void finish(int query) {
      dropRuledOut(query);
      merge(query);
    }

    /** Returns the number of exact keys computed since the last call. */
    long takeExactKeys() {
      return ranking.takeExactKeys();
    }

    private void queue(int query, int other, float lowerBound) {
      queuedQueries[queued] = query;
      queuedOthers[queued] = other;
      queuedBounds[queued] = lowerBound;
      queued += Float.floatToRawIntBits(lowerBound - limits[query]) >>> 31;
    }

    private void add(int query, int other, float lowerBound) {
      int[] list = lists[query];
      // Upper bounds are positive, so their bits compare as ints.
      int upperBound = Float.floatToRawIntBits(floats.upperBound(query, other, lowerBound));
      if (upperBound < list[HEAP]) {
        replaceTop(list, upperBound);
        tighten(query, Float.intBitsToFloat(list[HEAP]));
      }
      int end = list[END];
      list[end] = Float.floatToRawIntBits(lowerBound);
      list[end + 1] = other;
      list[END] = end + 2;
      if (end + 2 == list.length) {
        makeRoom(query);
      }
    }

    /** The heap starts at index 1, so the children of slot i are 2i and 2i + 1. */
    private void replaceTop(int[] heap, int value) {
      int slot = HEAP;
      for (int child = 2 * slot; child <= k; child = 2 * slot) {
        child += (heap[child] - heap[Math.min(child + 1, k)]) >>> 31;
        if (heap[child] <= value) {
          break;
        }
        heap[slot] = heap[child];
        slot = child;
      }
      heap[slot] = value;
    }

    private void makeRoom(int query) {
      dropRuledOut(query);
      int[] list = lists[query];
      int capacity = (list.length - firstCandidate) / 2;
      int count = (list[END] - firstCandidate) / 2;
      if (count <= (k + capacity) / 2) {
        return;
      }
      if (capacity < k + MOST_TIES / 2 && spareBytes.addAndGet(-8L * capacity) >= 0) {
        lists[query] = Arrays.copyOf(list, list.length + 2 * capacity);
      } else {
        merge(query);
      }
    }

    private void dropRuledOut(int query) {
      int[] list = lists[query];
      float limit = limits[query];
      int kept = firstCandidate;
      for (int at = firstCandidate; at < list[END]; at += 2) {
        int bound = list[at];
        list[kept] = bound;
        list[kept + 1] = list[at + 1];
        kept += 2 * (Float.floatToRawIntBits(Float.intBitsToFloat(bound) - limit) >>> 31);
      }
      list[END] = kept;
    }

    /** Measures a query's candidates, and moves the best of them to its row of the result. */
    private void merge(int query) {
      int[] list = lists[query];
      int count = (list[END] - firstCandidate) / 2;
      if (count > candidates.length) {
        candidates = new int[2 * count];
      }
      for (int i = 0; i < count; i++) {
        candidates[i] = list[firstCandidate + 2 * i + 1];
      }
      list[END] = firstCandidate;
      tighten(query, floats.limitOf(ranking.rank(query, candidates, count, merged[query])));
      merged[query] = true;
    }

    private void tighten(int query, float limit) {
      if (limit < limits[query]) {
        limits[query] = limit;
      }
    }
  }
}
