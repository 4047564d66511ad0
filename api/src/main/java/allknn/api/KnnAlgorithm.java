package allknn.api;

/** A way to find the k nearest neighbours of every point. {@link KnnRunner} calls it. */
public interface KnnAlgorithm extends Part {
  /**
   * Finds each point's k nearest other points, in (key, index) order.
   *
   * <p>The front steps have run: 1 ≤ k &lt; n, coordinates are below 2^500 in size, and the key of
   * two distinct points is a normal double. No two points are equal, unless {@link
   * #acceptsDuplicates} allows it.
   *
   * @param run collects counts and progress, and provides threads; call {@link Run#checkCancelled}
   *     or {@link Run.Phase#advance} several times a second
   */
  NeighborTable search(PointSet points, int k, Run run);

  /**
   * Returns whether {@link #search} is right on points that repeat. The runner then leaves
   * duplicates in, unless a sample shows so many that comparing them would be slow.
   */
  default boolean acceptsDuplicates() {
    return false;
  }
}
