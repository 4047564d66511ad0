package allknn.api.internal;

import allknn.api.KnnGraph;
import allknn.api.Metric;
import allknn.api.NeighborTable;
import allknn.api.PointSet;

/**
 * Reaches the arrays behind the public types without copying them. Whoever takes an array from an
 * immutable type, or gives one to it, must never write to that array again.
 */
public interface Uncopied {
  /** The only implementation, which lives beside the types that it opens. */
  Uncopied ACCESS = load();

  /** Validates row-major coordinates and adopts them as a point set. */
  PointSet points(double[] rowMajor, int dimension);

  /** Returns the row-major coordinates. */
  double[] coordinates(PointSet points);

  /** Adopts row-major neighbours and keys as a table. */
  NeighborTable table(int k, int[] neighbors, double[] keys);

  /** Returns the row-major neighbours, which the table's owner may write. */
  int[] neighbors(NeighborTable table);

  /** Returns the row-major neighbours. */
  int[] neighbors(KnnGraph graph);

  /** Returns the row-major keys, which the table's owner may write. */
  double[] keys(NeighborTable table);

  /** Adopts row-major neighbours and distances as a graph. */
  KnnGraph graph(int k, int[] neighbors, double[] distances);

  /** Returns the row-major distances. */
  double[] distances(KnnGraph graph);

  /** Returns the distances among points in a metric, which must be able to measure each of them. */
  PairDistance pairDistance(PointSet points, Metric metric);

  private static Uncopied load() {
    try {
      var constructor =
          Class.forName(PointSet.class.getPackageName() + ".UncopiedAccess")
              .asSubclass(Uncopied.class)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("allknn-api is incomplete", e);
    }
  }
}
