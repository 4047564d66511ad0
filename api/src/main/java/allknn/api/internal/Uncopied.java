package allknn.api.internal;

import allknn.api.KnnGraph;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the arrays behind the public types without copying them. Whoever takes an array from an
 * immutable type, or gives one to it, must never write to that array again.
 */
public abstract class Uncopied {
  private static @Nullable Uncopied registered;

  /** The only implementation, which lives beside the types that it opens. */
  public static final Uncopied ACCESS = load();

  /** Validates row-major coordinates and adopts them as a point set. */
  public abstract PointSet points(double[] rowMajor, int dimension);

  /** Returns the row-major coordinates. */
  public abstract double[] coordinates(PointSet points);

  /** Returns the largest absolute value of a coordinate. */
  public abstract double largestMagnitude(PointSet points);

  /** Returns the smallest absolute value of a non-zero coordinate; infinity if there is none. */
  public abstract double smallestMagnitude(PointSet points);

  /** Adopts row-major neighbours and keys as a table. */
  public abstract NeighborTable table(int k, int[] neighbors, double[] keys);

  /** Returns the row-major neighbours, which the table's owner may write. */
  public abstract int[] neighbors(NeighborTable table);

  /** Returns the row-major neighbours. */
  public abstract int[] neighbors(KnnGraph graph);

  /** Returns the row-major keys, which the table's owner may write. */
  public abstract double[] keys(NeighborTable table);

  /** Adopts row-major neighbours and distances as a graph. */
  public abstract KnnGraph graph(int k, int[] neighbors, double[] distances);

  /** Returns the row-major distances. */
  public abstract double[] distances(KnnGraph graph);

  /** The implementation calls this when its class is initialised. */
  protected static void register(Uncopied implementation) {
    registered = implementation;
  }

  /** Calls no constructor by reflection, because from Java 18 on that starts method handles. */
  private static Uncopied load() {
    try {
      Class.forName(PointSet.class.getPackageName() + ".UncopiedAccess");
    } catch (ClassNotFoundException e) {
      throw new LinkageError("allknn-api is incomplete", e);
    }
    return Objects.requireNonNull(registered);
  }
}
