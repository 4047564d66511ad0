package allknn.api;

/** The ball slot: puts a ball around each node of a tree, and says what such a ball promises. */
public interface BallEstimator extends Part {
  /**
   * Returns a ball that holds every point of an inner node, in exact arithmetic. {@link
   * Ball#around} finds such a radius for any centre.
   *
   * @param below has the balls of the node's descendants
   * @param run takes the count {@link RunStats#DISTANCES}
   * @throws InvalidInputException if the estimator does not support the points' dimension
   */
  Ball enclose(SplitTree tree, int node, Balls below, Run run);

  /**
   * Bounds from above the distance from any location to the nearest point of a node: the paper's
   * Qlty. The default holds for every enclosing ball. An estimator that knows more about its
   * centres may give a tighter bound, and so prune more.
   *
   * <p>The bound must not fall as {@code distance} grows. It may be up to four ulps too low, since
   * the caller rounds it outward.
   *
   * @param distance from the location to the centre of the node's ball
   * @param radius of the ball that {@link #enclose} gave
   */
  default double nearestPointBound(double distance, double radius) {
    return distance + radius;
  }
}
