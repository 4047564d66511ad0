package allknn.meb;

import allknn.api.Ball;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.SplitTree;

/**
 * A node's points, seen from its first point and scaled to a longest side between 1 and 2. An
 * iteration for a centre behaves alike here wherever the node lies and whatever its size.
 */
final class LocalFrame {
  /** A radius of 16 drifts leaves as much again for the iteration's own, far smaller, errors. */
  private static final int DRIFTS_IN_RADIUS = 16;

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
   * Bounds the distance from a place q to the nearest point, for a ball from {@link #ballAt}.
   *
   * <p>Let the centre c lie within e of a place h in the convex hull. Some point p has (p − h)·(q −
   * c) ≥ 0, so (p − c)·(q − c) ≥ −eD, and |p − q|² ≤ D² + 2eD + r². Here e ≤ r/8.
   */
  static double nearestPointBound(double distance, double radius) {
    return Math.sqrt(distance * (distance + radius / 4) + radius * radius);
  }

  static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
  }

  /** Returns the node's point that is farthest from a place. */
  double[] farthestFrom(double[] place) {
    double[] point = new double[origin.length];
    int farthest = tree.start(node);
    double greatest = 0;
    for (int position = tree.start(node), end = tree.end(node); position < end; position++) {
      run.checkCancelled();
      double squared = squaredDistance(load(position, point), place);
      if (squared > greatest) {
        greatest = squared;
        farthest = position;
      }
    }
    run.count(RunStats.DISTANCES, tree.size(node));
    return load(farthest, point);
  }

  /** Returns a ball around the node, in the tree's coordinates, at a place in the convex hull. */
  Ball ballAt(double[] place) {
    double[] center = new double[origin.length];
    Drift drift = new Drift();
    for (int axis = 0; axis < center.length; axis++) {
      center[axis] = drift.add(origin[axis], place[axis] / scale);
    }
    double enclosing = Ball.around(center, tree, node, run).radius();
    return Ball.of(center, Math.max(enclosing, DRIFTS_IN_RADIUS * drift.length()));
  }

  private double[] load(int position, double[] point) {
    for (int axis = 0; axis < origin.length; axis++) {
      point[axis] = (tree.points().coordinate(position, axis) - origin[axis]) * scale;
    }
    return point;
  }
}
