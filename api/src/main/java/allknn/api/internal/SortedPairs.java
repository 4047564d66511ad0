package allknn.api.internal;

/** The (key, index) order of a row, on a range of two parallel arrays. */
public final class SortedPairs {
  private SortedPairs() {}

  /** Inserts a pair among the sorted ones in [first, slot), overwriting the slot. */
  public static void insert(
      double key, int index, double[] keys, int[] indices, int first, int slot) {
    for (; slot > first && precedes(key, index, keys[slot - 1], indices[slot - 1]); slot--) {
      keys[slot] = keys[slot - 1];
      indices[slot] = indices[slot - 1];
    }
    keys[slot] = key;
    indices[slot] = index;
  }

  /** Inserts a pair in a full row from first to last, if it precedes the last, which drops out. */
  public static void offer(
      double key, int index, double[] keys, int[] indices, int first, int last) {
    if (precedes(key, index, keys[last], indices[last])) {
      insert(key, index, keys, indices, first, last);
    }
  }

  public static boolean precedes(double key, int index, double otherKey, int otherIndex) {
    return key < otherKey || (key == otherKey && index < otherIndex);
  }
}
