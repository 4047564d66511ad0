package allknn.neighbors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import allknn.api.Ball;
import allknn.api.BallEstimator;
import allknn.api.Balls;
import allknn.api.KnnAlgorithm;
import allknn.api.KnnGraph;
import allknn.api.KnnRunner;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.SplitTree;
import allknn.meb.StreamingBall;
import allknn.neighbors.PrintedAlgorithm.Fault;
import allknn.rst.RectangleTree;
import allknn.testkit.Family;
import allknn.testkit.HardInputs;
import allknn.testkit.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Each test shows a fault of the paper as printed, and that the repaired algorithm is free of it.
 */
class CounterexamplesTest {
  @Test
  void aStrictTestDropsTheKthNeighbour() {
    PointSet points = line(3, 18);

    assertThat(new PrintedAlgorithm(points, 1, Fault.STRICT_TEST_IN_ADD_IN_NBR).neighborsOf(3))
        .isEmpty();
    assertThat(new PrintedAlgorithm(points, 1).neighborsOf(3)).containsExactly(18.0);
    assertExact(Defaults.MA_LI, points, 1);
  }

  @Test
  void aSplitNodeLeftInCandCountsAPointTwice() {
    PointSet points = line(1, 2, 8, 19);

    assertThat(new PrintedAlgorithm(points, 2, Fault.SPLIT_NODE_STAYS_IN_CAND).neighborsOf(19))
        .containsExactly(8.0);
    assertThat(new PrintedAlgorithm(points, 2).neighborsOf(19)).containsExactly(2.0, 8.0);
    assertExact(Defaults.MA_LI, points, 2);
  }

  @Test
  void aThresholdThatDoesNotStartAtInfinityLosesTheFirstCandidates() {
    PointSet points = line(0, 1, 3);

    assertThat(new PrintedAlgorithm(points, 2, Fault.THRESHOLD_IS_NOT_INITIALIZED).neighborsOf(0))
        .isEmpty();
    assertThat(new PrintedAlgorithm(points, 2).neighborsOf(0)).containsExactly(1.0, 3.0);
    assertExact(Defaults.MA_LI, points, 2);
  }

  @Test
  void qltyIsNoBoundForAGeneralThreeHalvesBall() {
    PointSet points = PointSet.of(new double[][] {{-3, 4}, {-3, -4}, {100, 0}});
    BallEstimator withQlty =
        new AtTheOrigin() {
          @Override
          public double nearestPointBound(double distance, double radius) {
            return new StreamingBall().nearestPointBound(distance, radius);
          }
        };

    assertThat(withQlty.nearestPointBound(100, 5)).isCloseTo(102.62, within(0.005));
    assertThat(Math.sqrt(points.squaredDistance(0, 2))).isCloseTo(103.08, within(0.005));
    assertThatIllegalStateException()
        .isThrownBy(() -> KnnRunner.of(maLiWith(withQlty)).run(points, 1))
        .withMessageContaining("0 of its 1 neighbours");
    assertExact(maLiWith(new AtTheOrigin()), points, 1);
  }

  @Test
  void arithmeticThatIsNotRoundedOutwardPicksTheWrongNeighbour() {
    PointSet points = line(0.3, 1.1, 1.9, 2.5);

    assertThat(1.9 - 1.1).isLessThan(1.1 - 0.3);
    assertThat(new PrintedAlgorithm(points, 1).neighborsOf(1.1)).containsExactly(0.3);
    assertExact(Defaults.MA_LI, points, 1);
  }

  @Test
  void aCentreFarFromTheOriginIsOffByMoreThanAnyShareOfItsRadius() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      double step = trial % 2 == 0 ? 0.1 : Math.ulp(1e9);
      int d = 1 + trial % 3;
      double[] x = random.ints(30L * d, 0, 24 / d).mapToDouble(i -> 1e9 + i * step).toArray();
      assertExact(Defaults.MA_LI, PointSet.ofRowMajor(x, d), 1 + trial % 4);
    }
  }

  @Test
  void tiesLeaveMoreThanKInKNbr() {
    PointSet points = line(1, 0, -1, 1);

    assertThat(new PrintedAlgorithm(line(1, 0, -1), 1).neighborsOf(0)).containsExactly(-1.0, 1.0);
    assertExact(Defaults.MA_LI, points, 1);
  }

  @Test
  void aNodeCanHaveTwoKSons() {
    assertThat(stats(Defaults.MA_LI, line(0, 1, 2, 10, 11, 12), 3).counter("largestSons"))
        .isEqualTo(6);
  }

  @Test
  void theSetsOfInnerNodesGrowWithK() {
    PointSet points = Family.UNIFORM.generate(1500, 2, 1);
    RunStats one = stats(Defaults.MA_LI, points, 1);
    RunStats forty = stats(Defaults.MA_LI, points, 40);

    for (String peak : List.of("largestInnerNbr", RunStats.LARGEST_FRD)) {
      assertThat(forty.counter(peak)).isGreaterThan(5 * one.counter(peak));
    }
  }

  @Test
  void truncationThatLeavesFriendsBreaksTheMirror() {
    PointSet points = Family.UNIFORM.generate(20, 1, 1);

    assertThat(
            new PrintedAlgorithm(points, 2, Fault.TRUNCATION_LEAVES_FRIENDS)
                .friendsMirrorNeighbors())
        .isFalse();
    assertThat(new PrintedAlgorithm(points, 2).friendsMirrorNeighbors()).isTrue();
    assertExact(Defaults.MA_LI, points, 2);
  }

  @Test
  void theCentreOfACircleHasEveryOtherPointInItsSet() {
    PointSet points =
        HardInputs.ofSize(1000).stream()
            .filter(hard -> hard.name().equals("centre of a circle"))
            .findFirst()
            .orElseThrow()
            .points();

    assertThat(stats(Defaults.MA_LI, points, 1).counter(RunStats.LARGEST_NBR)).isEqualTo(999);
    // The lemma that the paper quotes from Vaidya allows 2^d (2d + 3)^d.
    assertThat(stats(Defaults.VAIDYA, points, 1).counter(RunStats.LARGEST_NBR)).isGreaterThan(196);
  }

  private static PointSet line(double... values) {
    return PointSet.ofRowMajor(values, 1);
  }

  private static KnnAlgorithm maLiWith(BallEstimator estimator) {
    return new MaLi(new RectangleTree(), estimator, new BTreeStore());
  }

  private static RunStats stats(KnnAlgorithm algorithm, PointSet points, int k) {
    return KnnRunner.of(algorithm).run(points, k).stats();
  }

  private static void assertExact(KnnAlgorithm algorithm, PointSet points, int k) {
    KnnGraph graph = KnnRunner.of(algorithm).withThreads(1).run(points, k).graph();
    assertThat(Reference.of(points, k).firstDifference(graph))
        .as(() -> Arrays.toString(points.toRowMajor()))
        .isEmpty();
  }

  /** Gives (−3, ±4) a radius of 5, which is within 3/2 of the least, 4. */
  private static class AtTheOrigin implements BallEstimator {
    @Override
    public Ball enclose(SplitTree tree, int node, Balls below, Run run) {
      return Ball.around(new double[2], tree, node, run);
    }

    @Override
    public String description() {
      return "centred on the origin";
    }
  }
}
