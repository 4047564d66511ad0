package allknn.tuned;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.KnnResult;
import allknn.api.KnnRunner;
import allknn.api.PointSet;
import allknn.bruteforce.BruteForce;
import allknn.testkit.Family;
import allknn.testkit.KnnAlgorithmContract;
import allknn.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an engine must pass, besides the contract of all algorithms. */
abstract class EngineContract extends KnnAlgorithmContract {
  static final boolean VECTOR = System.getProperty("expected.kernel", "vector").equals("vector");

  /** The reference sorts all pairs, which is too slow past this size. */
  private static final int MOST_POINTS_TO_SORT = 1000;

  @Test
  void runsTheExpectedKernel() {
    assertThat(exactRun(Family.UNIFORM.generate(200, 5, 0), 5).stats().kernel())
        .isEqualTo(VECTOR ? "vector" : "scalar");
  }

  @ParameterizedTest
  @ValueSource(ints = {61, 128, 129, 599})
  void isExactForLargeK(int k) {
    exactRun(Family.GAUSSIAN.generate(600, 3, k), k);
    exactRun(Family.LATTICE.generate(600, 4, k), k);
  }

  @ParameterizedTest
  @EnumSource
  void isExactOnThousandsOfPoints(Family family) {
    exactRun(family.generate(2500, 2 + family.name().length() % 4, 1), 10);
  }

  /** Runs on two threads, and compares every row with the reference or with brute force. */
  KnnResult exactRun(PointSet points, int k) {
    KnnResult result = KnnRunner.of(create()).withThreads(2).run(points, k);
    if (points.size() <= MOST_POINTS_TO_SORT) {
      assertThat(Reference.of(points, k).firstDifference(result.graph()))
          .as("%s, k=%d", points, k)
          .isEmpty();
    } else {
      assertThat(result.graph()).isEqualTo(KnnRunner.of(new BruteForce()).run(points, k).graph());
    }
    return result;
  }
}
