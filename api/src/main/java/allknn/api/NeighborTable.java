package allknn.api;

import allknn.api.internal.Limits;
import java.util.Objects;

/**
 * What an algorithm fills in: each point's k neighbours and their keys, in (key, index) order.
 * Threads may write different rows at once. Once returned, the table belongs to the runner, which
 * turns it into the graph in place.
 */
public final class NeighborTable {
  final int[] neighbors;
  final double[] keys;
  private final int size;
  private final int k;

  NeighborTable(int k, int[] neighbors, double[] keys) {
    this.size = neighbors.length / k;
    this.k = k;
    this.neighbors = neighbors;
    this.keys = keys;
  }

  /** Allocates a table of {@code size} rows of {@code k} entries. */
  public static NeighborTable create(int size, int k) {
    if (size < 1 || k < 1) {
      throw new IllegalArgumentException("a table cannot have " + size + " rows of " + k);
    }
    int edges = Limits.edgeCount(size, k);
    return new NeighborTable(k, new int[edges], new double[edges]);
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns the number of entries in a row. */
  public int k() {
    return k;
  }

  /** Sets one entry. The key has the bits that {@link PointSet#squaredDistance} gives. */
  public void set(int point, int rank, int neighbor, double key) {
    int entry = entry(point, rank);
    neighbors[entry] = Objects.checkIndex(neighbor, size);
    keys[entry] = key;
  }

  /** Returns the neighbour of one entry. */
  public int neighbor(int point, int rank) {
    return neighbors[entry(point, rank)];
  }

  /** Returns the key of one entry. */
  public double key(int point, int rank) {
    return keys[entry(point, rank)];
  }

  private int entry(int point, int rank) {
    return Objects.checkIndex(point, size) * k + Objects.checkIndex(rank, k);
  }
}
