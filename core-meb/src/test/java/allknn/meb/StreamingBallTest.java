package allknn.meb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import allknn.api.Ball;
import allknn.api.BallEstimator;
import allknn.api.Balls;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.SplitTree;
import allknn.rst.RectangleTree;
import allknn.testkit.BallEstimatorContract;
import allknn.testkit.Family;
import org.junit.jupiter.api.Test;

class StreamingBallTest extends BallEstimatorContract {
  @Override
  protected BallEstimator create() {
    return new StreamingBall();
  }

  @Test
  void isWithinThreeHalvesOfTheLeastRadius() {
    for (int d : new int[] {1, 2, 3, 8}) {
      assertThat(Radii.ratios(create(), d).getMax()).isLessThanOrEqualTo(1.5);
    }
  }

  @Test
  void growsByHalfOfWhatAPointLiesOutside() {
    double[][] rows = {{-1, 0}, {1, 0}, {0.5, 0}, {0, 3}};
    Ball ball = Radii.ballOf(create(), PointSet.of(rows));

    assertThat(ball.center()).containsExactly(new double[] {0, 1}, within(1e-12));
    assertThat(ball.radius()).isCloseTo(2, within(1e-12));
  }

  @Test
  void keepsThePapersQlty() {
    assertThat(create().nearestPointBound(2.5, 3)).isEqualTo(5);
  }

  @Test
  void visitsOnlyTheSmallerChildHoweverDeepTheTree() {
    int n = 1 << 12;
    SplitTree tree = new RectangleTree().build(Family.EXPONENTIAL.generate(n, 2, 1), Run.create(1));
    Run run = Run.create(1);
    Balls.of(tree, create(), run);

    assertThat(run.stats().counter(RunStats.DISTANCES)).isBetween(n - 1L, n * 12L / 2);
  }
}
