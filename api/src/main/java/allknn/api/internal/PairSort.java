package allknn.api.internal;

import java.util.Arrays;

/**
 * Sorts (key, index) pairs by a bucket sort, in expected linear time if the keys are spread evenly,
 * and in O(n log n) at worst. One thread reuses it.
 */
final class PairSort {
  private static final int LONGEST_FOR_INSERTION = 24;

  private final double[] sortedKeys;
  private final int[] sortedIndices;
  private final int[] ends;

  PairSort(int capacity) {
    sortedKeys = new double[capacity];
    sortedIndices = new int[capacity];
    ends = new int[capacity + 2];
  }

  /** Sorts the first pairs of two arrays. */
  void sort(double[] keys, int[] indices, int count) {
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    for (int i = 0; i < count; i++) {
      low = keys[i] < low ? keys[i] : low;
      high = keys[i] > high ? keys[i] : high;
    }
    // A finite scale keeps the buckets in order, however close the keys are.
    double scale = Math.min(Double.MAX_VALUE, count / (high - low));
    int fullest = placeBuckets(keys, count, low, scale);
    for (int i = 0; i < count; i++) {
      int at = ends[bucket(keys[i], low, scale, count)]++;
      sortedKeys[at] = keys[i];
      sortedIndices[at] = indices[i];
    }
    for (int bucket = 0, from = 0; fullest > LONGEST_FOR_INSERTION && from < count; bucket++) {
      if (ends[bucket] - from > LONGEST_FOR_INSERTION) {
        heapSort(from, ends[bucket] - from);
      }
      from = ends[bucket];
    }
    for (int i = 0; i < count; i++) {
      insert(sortedKeys[i], sortedIndices[i], keys, indices, i);
    }
  }

  static boolean precedes(double key, int index, double otherKey, int otherIndex) {
    return key < otherKey || (key == otherKey && index < otherIndex);
  }

  /** Inserts a pair among the sorted ones before a slot, which it overwrites. */
  static void insert(double key, int index, double[] keys, int[] indices, int slot) {
    for (; slot > 0 && precedes(key, index, keys[slot - 1], indices[slot - 1]); slot--) {
      keys[slot] = keys[slot - 1];
      indices[slot] = indices[slot - 1];
    }
    keys[slot] = key;
    indices[slot] = index;
  }

  private static int bucket(double key, double low, double scale, int last) {
    return Math.min(last, (int) ((key - low) * scale));
  }

  /** Puts each bucket's first place in {@link #ends}, and returns the size of the fullest. */
  private int placeBuckets(double[] keys, int count, double low, double scale) {
    Arrays.fill(ends, 0, count + 2, 0);
    for (int i = 0; i < count; i++) {
      ends[bucket(keys[i], low, scale, count) + 1]++;
    }
    int fullest = 0;
    for (int bucket = 1; bucket <= count + 1; bucket++) {
      fullest = Math.max(fullest, ends[bucket]);
      ends[bucket] += ends[bucket - 1];
    }
    return fullest;
  }

  private void heapSort(int first, int size) {
    for (int slot = size / 2 - 1; slot >= 0; slot--) {
      siftDown(first, slot, size, sortedKeys[first + slot], sortedIndices[first + slot]);
    }
    for (int end = size - 1; end > 0; end--) {
      double key = sortedKeys[first + end];
      int index = sortedIndices[first + end];
      move(first, first + end);
      siftDown(first, 0, end, key, index);
    }
  }

  private void siftDown(int first, int slot, int size, double key, int index) {
    while (slot < size / 2) {
      int child = first + 2 * slot + 1;
      if (child + 1 < first + size
          && precedes(sortedKeys[child], sortedIndices[child], child + 1)) {
        child++;
      }
      if (!precedes(key, index, child)) {
        break;
      }
      move(child, first + slot);
      slot = child - first;
    }
    sortedKeys[first + slot] = key;
    sortedIndices[first + slot] = index;
  }

  private boolean precedes(double key, int index, int slot) {
    return precedes(key, index, sortedKeys[slot], sortedIndices[slot]);
  }

  private void move(int from, int to) {
    sortedKeys[to] = sortedKeys[from];
    sortedIndices[to] = sortedIndices[from];
  }
}
