package allknn.meb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import allknn.api.BallEstimator;
import allknn.api.InvalidInputException;
import allknn.testkit.BallEstimatorContract;
import org.junit.jupiter.api.Test;

class CoresetBallTest extends BallEstimatorContract {
  @Override
  protected BallEstimator create() {
    return new CoresetBall();
  }

  @Test
  void isWithinOnePlusEpsilonOfTheLeastRadius() {
    for (int d : new int[] {1, 2, 8}) {
      assertThat(Radii.ratios(create(), d).getMax()).isLessThan(1.05 + 1e-9);
      assertThat(Radii.ratios(new CoresetBall(0.005), d).getMax()).isLessThan(1.005 + 1e-9);
    }
  }

  @Test
  void refusesAnEpsilonThatItCouldNeverReach() {
    for (double epsilon : new double[] {0, Double.NaN, 2}) {
      assertThatExceptionOfType(InvalidInputException.class)
          .isThrownBy(() -> new CoresetBall(epsilon))
          .withMessageContaining("epsilon is " + epsilon);
    }
  }
}
