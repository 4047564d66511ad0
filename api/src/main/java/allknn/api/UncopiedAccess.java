package allknn.api;

import allknn.api.internal.Uncopied;

/** Opens this package's arrays to allknn's other modules. {@link Uncopied} loads it by name. */
final class UncopiedAccess extends Uncopied {
  static {
    register(new UncopiedAccess());
  }

  @Override
  public PointSet points(double[] rowMajor, int dimension) {
    return new PointSet(rowMajor, dimension);
  }

  @Override
  public double[] coordinates(PointSet points) {
    return points.coordinates;
  }

  @Override
  public double largestMagnitude(PointSet points) {
    return points.largest;
  }

  @Override
  public double smallestMagnitude(PointSet points) {
    return points.smallest;
  }

  @Override
  public NeighborTable table(int k, int[] neighbors, double[] keys) {
    return new NeighborTable(k, neighbors, keys);
  }

  @Override
  public int[] neighbors(NeighborTable table) {
    return table.neighbors;
  }

  @Override
  public int[] neighbors(KnnGraph graph) {
    return graph.neighbors;
  }

  @Override
  public double[] keys(NeighborTable table) {
    return table.keys;
  }

  @Override
  public KnnGraph graph(int k, int[] neighbors, double[] distances) {
    return new KnnGraph(k, neighbors, distances);
  }

  @Override
  public double[] distances(KnnGraph graph) {
    return graph.distances;
  }
}
