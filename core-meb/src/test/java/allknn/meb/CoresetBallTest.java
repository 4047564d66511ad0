package allknn.meb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import allknn.api.BallEstimator;
import allknn.api.InvalidInputException;
import allknn.api.PointSet;
import allknn.testkit.BallEstimatorContract;
import allknn.testkit.Family;
import java.util.Arrays;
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
  void findsTheUnitSphereAtAnyScale() {
    for (double scale : new double[] {0x1p-390, 1, 0x1p390}) {
      double[] x = Family.SPHERE.generate(200, 3, 1).toRowMajor();
      PointSet points = PointSet.ofRowMajor(Arrays.stream(x).map(v -> v * scale).toArray(), 3);

      assertThat(Radii.ballOf(create(), points).radius() / scale).isBetween(1.0, 1.05);
    }
  }

  @Test
  void allowsForACentreAnEighthOfTheRadiusOutsideTheConvexHull() {
    // The points (−1, ±√63) lie on the ball of radius 8 around the origin; the place is (20, 0).
    double nearest = Math.hypot(20 + 1, Math.sqrt(8 * 8 - 1));

    assertThat(create().nearestPointBound(20, 8)).isCloseTo(nearest, within(1e-12));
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
