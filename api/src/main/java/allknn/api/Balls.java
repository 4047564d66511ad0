package allknn.api;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import allknn.api.internal.Keys;
import allknn.api.internal.Limits;
import java.util.Arrays;

/** A ball for each node of a tree. A leaf's ball is its point, with radius 0. */
public final class Balls {
  private final int dimension;

  /** Each node's centre and then its radius, so that one cache line serves both. */
  private final double[] rows;

  private int firstKnownInner;
  private final int leaves;

  private Balls(SplitTree tree) {
    dimension = tree.points().dimension();
    leaves = tree.points().size();
    firstKnownInner = tree.nodeCount();
    rows = new double[Limits.coordinateCount(tree.nodeCount(), dimension + 1L)];
    for (int leaf = 0; leaf < leaves; leaf++) {
      System.arraycopy(tree.points().coordinates, leaf * dimension, rows, row(leaf), dimension);
    }
  }

  /** Encloses every node, children before parents, in the phase {@code balls}: ComputeMES. */
  public static Balls of(SplitTree tree, BallEstimator estimator, Run run) {
    try (Run.Phase phase = run.phase("balls", tree.nodeCount() - tree.points().size())) {
      Balls balls = new Balls(tree);
      for (int node = tree.nodeCount() - 1; !tree.isLeaf(node); node--) {
        Ball ball = estimator.enclose(tree, node, balls, run);
        checkState(ball != null, "%s returned no ball", estimator.getClass().getName());
        balls.set(node, ball);
        phase.advance(1);
      }
      return balls;
    }
  }

  /**
   * Returns a node's ball.
   *
   * @throws IllegalArgumentException if an estimator asks for a ball that is still to be found
   */
  public Ball get(int node) {
    checkArgument(
        node < leaves || node >= firstKnownInner,
        "node %s has no ball yet; an estimator may ask only for those below its node",
        node);
    return new Ball(Arrays.copyOfRange(rows, row(node), row(node) + dimension), radius(node));
  }

  /** Returns the radius of a node's ball. */
  public double radius(int node) {
    return rows[row(node) + dimension];
  }

  /** Returns the distance between the centres of two nodes' balls, not rounded outward. */
  public double centerDistance(int a, int b) {
    return Math.sqrt(Keys.between(rows, row(a), rows, row(b), dimension));
  }

  private void set(int node, Ball ball) {
    Ball.requireDimension(ball.center, dimension);
    System.arraycopy(ball.center, 0, rows, row(node), dimension);
    rows[row(node) + dimension] = ball.radius();
    firstKnownInner = node;
  }

  private int row(int node) {
    return node * (dimension + 1);
  }
}
