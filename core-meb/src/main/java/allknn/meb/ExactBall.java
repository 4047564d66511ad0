package allknn.meb;

import allknn.api.Ball;
import allknn.api.BallEstimator;
import allknn.api.Balls;
import allknn.api.InvalidInputException;
import allknn.api.Run;
import allknn.api.SplitTree;

/**
 * The minimum enclosing ball, to one part in a million, in up to 32 dimensions. The farthest point
 * joins a small {@link SupportSet} set, whose own minimum ball grows each time, until no point is
 * left outside. A round costs a pass over the node's points and O(d³) for each change to the
 * support. There are about d rounds in practice, with no good bound in theory, and a tree costs n ×
 * depth visits a round.
 */
public final class ExactBall implements BallEstimator {
  private static final int MAX_DIMENSION = 32;

  /** Creates the part. */
  public ExactBall() {}

  @Override
  public Ball enclose(SplitTree tree, int node, Balls below, Run run) {
    int dimension = tree.points().dimension();
    if (dimension > MAX_DIMENSION) {
      throw new InvalidInputException(
          "the ball 'exact' takes at most "
              + MAX_DIMENSION
              + " dimensions, but the points have "
              + dimension
              + "; use the ball 'coreset'");
    }
    LocalFrame frame = new LocalFrame(tree, node, run);
    SupportSet support = new SupportSet(new double[dimension]);
    double[] center = support.center();
    double squaredRadius = 0;
    while (true) {
      double[] farthest = frame.farthestFrom(center);
      if (LocalFrame.squaredDistance(farthest, center) <= squaredRadius) {
        return frame.ballAt(center);
      }
      support.add(farthest);
      double grown = support.variance();
      if (!(grown > squaredRadius)) {
        // The point was outside by no more than rounding.
        return frame.ballAt(center);
      }
      center = support.center();
      squaredRadius = grown;
    }
  }

  @Override
  public double nearestPointBound(double distance, double radius) {
    return LocalFrame.nearestPointBound(distance, radius);
  }

  @Override
  public String description() {
    return "the least radius, for d up to "
        + MAX_DIMENSION
        + "; scans every node, so a deep tree loses the n log n bound";
  }
}
