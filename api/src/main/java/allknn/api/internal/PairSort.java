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
  private final int[] buckets;
  private final int[] ends;

  PairSort(int capacity) {
    sortedKeys = new double[capacity];
    sortedIndices = new int[capacity];
    buckets = new int[capacity];
    ends = new int[capacity + 2];
  }

  /** Sorts the first pairs of two arrays. */
  void sort(double[] keys, int[] indices, int count) {
    findBuckets(keys, count);
    int fullest = placeBuckets(count);
    scatter(keys, indices, count);
    for (int bucket = 0, from = 0; fullest > LONGEST_FOR_INSERTION && from < count; bucket++) {
      if (ends[bucket] - from > LONGEST_FOR_INSERTION) {
        heapSort(from, ends[bucket] - from);
      }
      from = ends[bucket];
    }
    finishByInsertion(count);
    System.arraycopy(sortedKeys, 0, keys, 0, count);
    System.arraycopy(sortedIndices, 0, indices, 0, count);
  }

  /** Finds each key's bucket, and puts each bucket's size in the next place of {@link #ends}. */
  private void findBuckets(double[] keys, int count) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      low = keys[i] < low ? keys[i] : low;
      high = keys[i] > high ? keys[i] : high;
    }
    // A finite scale keeps the buckets in order, however close the keys are.
    double scale = Math.min(Double.MAX_VALUE, (count - 0.5) / (high - low));
    Arrays.fill(ends, 0, count + 2, 0);
    for (int i = 0; i < count; i++) {
      buckets[i] = (int) ((keys[i] - low) * scale);
      ends[buckets[i] + 1]++;
    }
  }

  /** Puts each bucket's first place in {@link #ends}, and returns the size of the fullest. */
  private int placeBuckets(int count) {
    int fullest = 0;
    for (int bucket = 1, place = 0; bucket <= count; bucket++) {
      fullest = Math.max(fullest, ends[bucket]);
      place += ends[bucket];
      ends[bucket] = place;
    }
    return fullest;
  }

  private void scatter(double[] keys, int[] indices, int count) {
    for (int i = 0; i < count; i++) {
      int at = ends[buckets[i]]++;
      sortedKeys[at] = keys[i];
      sortedIndices[at] = indices[i];
    }
  }

  private void finishByInsertion(int count) {
    for (int i = 1; i < count; i++) {
      if (sortedKeys[i] <= sortedKeys[i - 1]) {
        SortedPairs.insert(sortedKeys[i], sortedIndices[i], sortedKeys, sortedIndices, 0, i);
      }
    }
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
    return SortedPairs.precedes(key, index, sortedKeys[slot], sortedIndices[slot]);
  }

  private void move(int from, int to) {
    sortedKeys[to] = sortedKeys[from];
    sortedIndices[to] = sortedIndices[from];
  }
}
