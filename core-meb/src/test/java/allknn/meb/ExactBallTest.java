package allknn.meb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import allknn.api.BallEstimator;
import allknn.api.InvalidInputException;
import allknn.api.PointSet;
import allknn.testkit.BallEstimatorContract;
import allknn.testkit.Family;
import java.util.Arrays;
import java.util.Random;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class ExactBallTest extends BallEstimatorContract {
  private static final Percentage ONE_IN_A_MILLION = withinPercentage(1e-4);

  @Override
  protected BallEstimator create() {
    return new ExactBall();
  }

  @Override
  protected int maxDimension() {
    return 32;
  }

  @Test
  void equalsTheBestCircleThroughTwoOrThreePoints() {
    for (Family family : Family.values()) {
      for (int seed = 0; seed < 10 && family != Family.DUPLICATES; seed++) {
        PointSet points = family.generate(3 + seed, 2, seed);
        assertThat(radius(points)).isCloseTo(leastCircle(points), ONE_IN_A_MILLION);
      }
    }
  }

  @Test
  void findsTheSphereThatDegeneratePointsLieOn() {
    for (int d : new int[] {2, 3, 8}) {
      assertThat(radius(Family.LATTICE.generate(1 << d, d, 0)))
          .isCloseTo(Math.sqrt(d) / 2, ONE_IN_A_MILLION);
    }
    for (int d : new int[] {2, 3, 8, 32}) {
      assertThat(radius(Family.SPHERE.generate(300, d, d))).isCloseTo(1, ONE_IN_A_MILLION);
    }
  }

  @Test
  void isNotMisledByPointsThatAreAlmostFlat() {
    Random random = new Random(1);
    for (int exponent = -50; exponent < -20; exponent++) {
      PointSet plane = Family.GAUSSIAN.generate(10, 2, exponent);
      double[][] rows = new double[plane.size()][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = Arrays.copyOf(plane.point(i), 3);
        rows[i][2] = Math.scalb(random.nextGaussian(), exponent);
      }
      assertThat(radius(PointSet.of(rows))).isCloseTo(leastCircle(plane), ONE_IN_A_MILLION);
    }
  }

  @Test
  void noOtherEstimatorFindsASmallerBall() {
    for (int d : new int[] {3, 8, 20}) {
      assertThat(Radii.ratios(new CoresetBall(0.002), d).getMin()).isGreaterThan(1 - 1e-6);
    }
  }

  @Test
  void refusesADimensionPastItsLimit() {
    assertThatExceptionOfType(InvalidInputException.class)
        .isThrownBy(() -> radius(Family.UNIFORM.generate(3, 33, 0)))
        .withMessageContainingAll("at most 32", "have 33", "coreset");
  }

  private double radius(PointSet points) {
    return Radii.ballOf(create(), points).radius();
  }

  /** In a plane, the least circle is the largest of the least circles of all triples. */
  private static double leastCircle(PointSet points) {
    double largest = 0;
    for (int a = 0; a < points.size(); a++) {
      for (int b = 0; b < a; b++) {
        for (int c = 0; c < b; c++) {
          double[] s = {
            points.squaredDistance(a, b), points.squaredDistance(b, c), points.squaredDistance(a, c)
          };
          Arrays.sort(s);
          double cosine =
              s[0] == 0 ? 0 : Math.max(0, (s[0] + s[1] - s[2]) / (2 * Math.sqrt(s[0] * s[1])));
          largest = Math.max(largest, Math.sqrt(s[2] / (1 - cosine * cosine)) / 2);
        }
      }
    }
    return largest;
  }
}
