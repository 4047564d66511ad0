package allknn.meb;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.BallEstimator;
import allknn.testkit.BallEstimatorContract;
import org.junit.jupiter.api.Test;

class BoxBallTest extends BallEstimatorContract {
  @Override
  protected BallEstimator create() {
    return new BoxBall();
  }

  @Test
  void isWithinRootDOfTheLeastRadius() {
    for (int d : new int[] {1, 2, 8}) {
      assertThat(Radii.ratios(create(), d).getMax()).isLessThan(Math.sqrt(d) + 1e-9);
    }
  }
}
