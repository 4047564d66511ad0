package example;

import allknn.api.Ball;
import allknn.api.BallEstimator;
import allknn.api.Balls;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.meb.ExactBall;
import allknn.meb.StreamingBall;

/** The streaming ball, with a record of how far it strays from the least. */
public final class AuditedBall implements BallEstimator {
  private final BallEstimator streaming = new StreamingBall();
  private final BallEstimator exact = new ExactBall();

  @Override
  public Ball enclose(SplitTree tree, int node, Balls below, Run run) {
    Ball ball = streaming.enclose(tree, node, below, run);
    double ratio = ball.radius() / exact.enclose(tree, node, below, run).radius();
    run.peak("worstRatioPerMille", Math.round(1000 * ratio));
    return ball;
  }

  @Override
  public double nearestPointBound(double distance, double radius) {
    return streaming.nearestPointBound(distance, radius);
  }

  @Override
  public String description() {
    return "streaming, with its worst ratio to the least radius among the counters";
  }
}
