package allknn.api.internal;

import allknn.api.NeighborTable;

/**
 * The k least (key, index) pairs offered so far. A short list is kept sorted, and a long one as a
 * max-heap, so that a row costs O(k log k) and not O(k²). One thread reuses one list for row after
 * row, and nothing is allocated.
 */
public final class KBest {
  private static final int LONGEST_SORTED = 128;

  private final int k;
  private final double[] keys;
  private final int[] indices;
  private int count;
  private double bound = Double.POSITIVE_INFINITY;

  /** Creates an empty list with no limit. */
  public KBest(int k) {
    this.k = k;
    keys = new double[k];
    indices = new int[k];
  }

  /** Empties the list, which then takes keys up to and including a limit. */
  public void reset(double limit) {
    count = 0;
    bound = limit;
  }

  /** Returns the largest key that could still get in. */
  public double bound() {
    return bound;
  }

  /** Keeps a pair if it is within the limit and among the k least, and returns the new bound. */
  public double offer(double key, int index) {
    if (key > bound) {
      return bound;
    }
    if (k <= LONGEST_SORTED) {
      insertSorted(key, index);
    } else {
      insertInHeap(key, index);
    }
    return bound;
  }

  /** Writes the pairs in order. The list must then be reset. */
  public void drain(int[] indicesOut, double[] keysOut, int offset) {
    if (k > LONGEST_SORTED) {
      for (int end = count - 1; end > 0; end--) {
        double key = keys[end];
        int index = indices[end];
        move(0, end);
        siftDown(key, index, end);
      }
    }
    System.arraycopy(indices, 0, indicesOut, offset, count);
    System.arraycopy(keys, 0, keysOut, offset, count);
  }

  /** Writes k pairs as a point's row of a table, and resets the list with no limit. */
  public void drainTo(NeighborTable table, int point) {
    if (count < k) {
      throw new IllegalStateException(
          "row " + point + " has " + count + " of " + k + " neighbours");
    }
    drain(Uncopied.ACCESS.neighbors(table), Uncopied.ACCESS.keys(table), point * k);
    reset(Double.POSITIVE_INFINITY);
  }

  private void insertSorted(double key, int index) {
    int slot = count;
    if (slot < k) {
      count++;
    } else if (!precedes(key, index, --slot)) {
      return;
    }
    for (; slot > 0 && precedes(key, index, slot - 1); slot--) {
      move(slot - 1, slot);
    }
    put(slot, key, index);
    if (count == k) {
      bound = keys[k - 1];
    }
  }

  private void insertInHeap(double key, int index) {
    if (count < k) {
      int slot = count++;
      for (; slot > 0 && !precedes(key, index, (slot - 1) / 2); slot = (slot - 1) / 2) {
        move((slot - 1) / 2, slot);
      }
      put(slot, key, index);
    } else if (precedes(key, index, 0)) {
      siftDown(key, index, k);
    }
    if (count == k) {
      bound = keys[0];
    }
  }

  /** Replaces the top of the heap in [0, end). */
  private void siftDown(double key, int index, int end) {
    int slot = 0;
    for (int child = 1; child < end; child = 2 * slot + 1) {
      if (child + 1 < end && precedes(keys[child], indices[child], child + 1)) {
        child++;
      }
      if (!precedes(key, index, child)) {
        break;
      }
      move(child, slot);
      slot = child;
    }
    put(slot, key, index);
  }

  private boolean precedes(double key, int index, int slot) {
    return key < keys[slot] || (key == keys[slot] && index < indices[slot]);
  }

  private void move(int from, int to) {
    put(to, keys[from], indices[from]);
  }

  private void put(int slot, double key, int index) {
    keys[slot] = key;
    indices[slot] = index;
  }
}
