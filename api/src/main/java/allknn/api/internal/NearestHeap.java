package allknn.api.internal;

import allknn.api.NeighborTable;
import java.util.Arrays;

/**
 * The k lowest (key, index) pairs offered so far, in a binary heap with the worst on top. An offer
 * takes O(log k) time and allocates nothing. One thread reuses one heap for row after row.
 */
public final class NearestHeap {
  private static final int NOBODY = Integer.MAX_VALUE;

  private final double[] keys;
  private final int[] indices;

  /** Creates a heap of k places, all open. */
  public NearestHeap(int k) {
    keys = new double[k];
    indices = new int[k];
    clear();
  }

  /** Returns the k-th lowest key so far, or infinity. A pair with this very key may still enter. */
  public double bound() {
    return keys[0];
  }

  /** Keeps a point if it comes before the worst one kept. */
  public void offer(double key, int index) {
    if (before(key, index, keys[0], indices[0])) {
      replaceTop(key, index, keys.length);
    }
  }

  /** Writes the k points, nearest first, as a row of the table, and opens all places again. */
  public void drainTo(NeighborTable table, int point) {
    for (int last = keys.length - 1; last >= 0; last--) {
      table.set(point, last, indices[0], keys[0]);
      replaceTop(keys[last], indices[last], last);
    }
    clear();
  }

  private void clear() {
    Arrays.fill(keys, Double.POSITIVE_INFINITY);
    Arrays.fill(indices, NOBODY);
  }

  private void replaceTop(double key, int index, int size) {
    int hole = 0;
    while (hole < size / 2) {
      int child = 2 * hole + 1;
      if (child + 1 < size
          && before(keys[child], indices[child], keys[child + 1], indices[child + 1])) {
        child++;
      }
      if (!before(key, index, keys[child], indices[child])) {
        break;
      }
      keys[hole] = keys[child];
      indices[hole] = indices[child];
      hole = child;
    }
    keys[hole] = key;
    indices[hole] = index;
  }

  private static boolean before(double key, int index, double otherKey, int otherIndex) {
    return key < otherKey || (key == otherKey && index < otherIndex);
  }
}
