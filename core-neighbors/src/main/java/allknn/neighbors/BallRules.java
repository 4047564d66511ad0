package allknn.neighbors;

import allknn.api.BallEstimator;
import allknn.api.Balls;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.api.internal.Rounding;

/**
 * Ma and Li's geometry: nodes are balls, and Qlty bounds the distance to one point of a ball.
 * Bounds are distances.
 */
final class BallRules implements Rules {
  private final SplitTree tree;
  private final BallEstimator estimator;
  private final Balls balls;
  private final Rounding rounding;
  private final int k;

  BallRules(SplitTree tree, BallEstimator estimator, int k, Run run) {
    this.tree = tree;
    this.estimator = estimator;
    this.balls = Balls.of(tree, estimator, run);
    this.rounding = Rounding.forDimension(tree.points().dimension());
    this.k = k;
  }

  @Override
  public int smallestKeptNode() {
    return k + 1;
  }

  @Override
  public double extent(int node) {
    return balls.radius(node);
  }

  @Override
  public double diameter(int node) {
    return rounding.up(2 * balls.radius(node));
  }

  @Override
  public double separation(int owner, int member) {
    return balls.centerDistance(owner, member);
  }

  // kNbr's test, D ≤ r + r′ + kThres, is made as D − r′ ≤ r + kThres. Rounding is monotone, so
  // the one operation on each side cannot turn a true inequality into a false one.

  @Override
  public double gap(double separation, int member) {
    return rounding.down(separation) - balls.radius(member);
  }

  @Override
  public double reach(int owner, double threshold) {
    return balls.radius(owner) + threshold;
  }

  /** Returns Qlty. Its owner is always a leaf, so its centre is its point. */
  @Override
  public double quality(double separation, int owner, int member) {
    double distance = rounding.up(separation);
    return tree.isLeaf(member)
        ? distance
        : rounding.up(estimator.nearestPointBound(distance, balls.radius(member)));
  }

  @Override
  public int weight(int member) {
    return 1;
  }
}
