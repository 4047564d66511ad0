package allknn.meb;

import allknn.api.Ball;
import allknn.api.BallEstimator;
import allknn.api.Balls;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.rst.CubeTree;
import allknn.rst.RectangleTree;
import allknn.testkit.Family;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Measures estimators against the minimum ball. */
final class Radii {
  private Radii() {}

  /**
   * Returns radius ÷ least radius over the inner nodes of binary and wider trees of one dimension.
   */
  static DoubleSummaryStatistics ratios(BallEstimator estimator, int d) {
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (Family family : List.of(Family.GAUSSIAN, Family.LATTICE, Family.EXPONENTIAL)) {
      PointSet points = family.generate(100, d, d);
      for (var builder : List.of(new RectangleTree(), new CubeTree())) {
        SplitTree tree = builder.build(points, Run.create(1));
        Balls estimated = Balls.of(tree, estimator, Run.create(1));
        Balls least = Balls.of(tree, new ExactBall(), Run.create(1));
        for (int node = tree.root(); node < tree.nodeCount(); node++) {
          ratios.accept(estimated.radius(node) / least.radius(node));
        }
      }
    }
    return ratios;
  }

  /** Returns the ball of a single node that holds the points in their given order. */
  static Ball ballOf(BallEstimator estimator, PointSet points) {
    SplitTree.Builder builder = SplitTree.builder(points, Run.create(1));
    builder.addNode(0, points.size());
    SplitTree tree = builder.build(IntStream.range(0, points.size()).toArray());
    return Balls.of(tree, estimator, Run.create(1)).get(tree.root());
  }
}
