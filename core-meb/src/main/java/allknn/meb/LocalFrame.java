package allknn.meb;

import allknn.api.Ball;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.SplitTree;
import allknn.api.internal.Keys;

/**
 * A node's points, translated so that its first point is the origin, and scaled to a longest side
 * between 1 and 2. An iteration for a centre behaves alike here wherever the node lies and whatever
 * its size.
 */
final class LocalFrame {
  /**
   * The bound allows the centre an error of r/8. Half is for {@link CenterError}, and half for the
   * iteration's own, far smaller, errors.
   */
  private static final int RADIUS_OVER_ERROR = 16;

  private final SplitTree tree;
  private final int node;
  private final Run run;
  private final double[] origin;
  private final double scale;

  LocalFrame(SplitTree tree, int node, Run run) {
    this.tree = tree;
    this.node = node;
    this.run = run;
    origin = tree.points().point(tree.start(node));
    double longestSide = 0;
    for (int axis = 0; axis < origin.length; axis++) {
      longestSide = Math.max(longestSide, tree.high(node, axis) - tree.low(node, axis));
    }
    scale = Math.scalb(1.0, -Math.getExponent(longestSide));
  }

  /**
   * Bounds the distance from a location q to the nearest point, for a ball from {@link #ballAt}.
   *
   * <p>Let the centre c lie within e of a location h in the convex hull. Some point p has (p −
   * h)·(q − c) ≥ 0, so (p − c)·(q − c) ≥ −eD, and |p − q|² ≤ D² + 2eD + r². Here e ≤ r/8.
   */
  static double nearestPointBound(double distance, double radius) {
    return Math.sqrt(distance * (distance + radius / 4) + radius * radius);
  }

  static double squaredDistance(double[] a, double[] b) {
    return Keys.between(a, 0, b, 0, a.length);
  }

  /** Returns the node's point that is farthest from a location. */
  double[] farthestFrom(double[] location) {
    double[] point = new double[origin.length];
    int farthest = tree.start(node);
    double greatest = 0;
    for (int position = tree.start(node), end = tree.end(node); position < end; position++) {
      run.checkCancelled();
      double squared = squaredDistance(load(position, point), location);
      if (squared > greatest) {
        greatest = squared;
        farthest = position;
      }
    }
    run.count(RunStats.DISTANCES, tree.size(node));
    return load(farthest, point);
  }

  /**
   * Returns a ball around the node, in the tree's coordinates, at a location in the convex hull.
   */
  Ball ballAt(double[] location) {
    double[] center = new double[origin.length];
    CenterError error = new CenterError();
    for (int axis = 0; axis < center.length; axis++) {
      center[axis] = error.add(origin[axis], location[axis] / scale);
    }
    double enclosing = Ball.around(center, tree, node, run).radius();
    return Ball.of(center, Math.max(enclosing, RADIUS_OVER_ERROR * error.length()));
  }

  private double[] load(int position, double[] point) {
    for (int axis = 0; axis < origin.length; axis++) {
      point[axis] = (tree.points().coordinate(position, axis) - origin[axis]) * scale;
    }
    return point;
  }
}
