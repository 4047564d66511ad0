package allknn.api;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The k nearest other points of every point, nearest first, with ties in index order. Immutable and
 * safe to share. Two graphs are equal when all their neighbours and distances have the same bits.
 */
public final class KnnGraph {
  final int[] neighbors;
  final double[] distances;
  private final int size;
  private final int k;

  KnnGraph(int k, int[] neighbors, double[] distances) {
    this.size = neighbors.length / k;
    this.k = k;
    this.neighbors = neighbors;
    this.distances = distances;
  }

  /** Returns the number of points. */
  public int size() {
    return size;
  }

  /** Returns the number of neighbours of each point. */
  public int k() {
    return k;
  }

  /** Returns the index of a point's neighbour. Rank 0 is the nearest. */
  public int neighbor(int point, int rank) {
    return neighbors[edge(point, rank)];
  }

  /** Returns the distance from a point to its neighbour of the given rank. */
  public double distance(int point, int rank) {
    return distances[edge(point, rank)];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof KnnGraph that
        && k == that.k
        && Arrays.equals(neighbors, that.neighbors)
        && Arrays.equals(distances, that.distances);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(neighbors) + Arrays.hashCode(distances);
  }

  @Override
  public String toString() {
    return "KnnGraph[size=" + size + ", k=" + k + "]";
  }

  private int edge(int point, int rank) {
    return Objects.checkIndex(point, size) * k + Objects.checkIndex(rank, k);
  }
}
