package allknn.spark.internal;

import java.io.Serializable;
import java.util.Arrays;

/** What one cell found for a block of queries: up to k neighbours each, in (key, id) order. */
final class BorderReplies implements Serializable {
  private static final long serialVersionUID = 1;

  /** Each query's row in its home cell. */
  final int[] rows;

  /** Where each query's neighbours start, and where the last one's end. */
  private final int[] starts;

  private final long[] ids;
  private final double[] keys;

  /**
   * Packs the result of a search without its padding.
   *
   * @param found k positions in {@code idOf} for each query, padded with -1
   */
  BorderReplies(int[] rows, int k, int[] found, double[] foundKeys, long[] idOf) {
    this.rows = rows;
    starts = new int[rows.length + 1];
    ids = Arrays.stream(found).filter(i -> i >= 0).mapToLong(i -> idOf[i]).toArray();
    keys = new double[ids.length];
    for (int query = 0, size = 0; query < rows.length; query++) {
      for (int entry = query * k; entry < (query + 1) * k && found[entry] >= 0; entry++) {
        keys[size++] = foundKeys[entry];
      }
      starts[query + 1] = size;
    }
  }

  NeighborList neighbors(int query) {
    return new NeighborList(
        Arrays.copyOfRange(ids, starts[query], starts[query + 1]),
        Arrays.copyOfRange(keys, starts[query], starts[query + 1]));
  }
}
