package allknn.tuned;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.KnnAlgorithm;
import allknn.api.PointSet;
import allknn.api.RunStats;
import allknn.testkit.Family;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlockedTest extends EngineContract {
  @Override
  protected KnnAlgorithm create() {
    return new Blocked();
  }

  @ParameterizedTest
  @EnumSource
  void measuresAFewHundredDistancesAPointInThePlane(Family family) {
    int n = 10_000;
    RunStats stats = exactRun(family.generate(n, 2, 0), 10).stats();

    assertThat(stats.counter(RunStats.DISTANCES)).isLessThan(400L * n);
  }

  @Test
  void cutsTheDenseColumnsBesideSparseOnesOfLargeValues() {
    int n = 10_000;
    int d = 22;
    Random random = new Random(0);
    double[] x = new double[n * d];
    Arrays.setAll(x, i -> i % d < 2 ? random.nextDouble() : random.nextInt(100) == 0 ? 1000 : 0);

    RunStats stats = exactRun(PointSet.ofRowMajor(x, d), 10).stats();

    assertThat(stats.counter(RunStats.DISTANCES)).isLessThan(n * (n / 2L));
  }

  @Test
  void saysSoWhenAFarOutlierLeavesTheWorkToTheScalarKernel() {
    double[] x = Family.UNIFORM.generate(500, 4, 0).toRowMajor();
    x[0] = 1e37;

    assertThat(exactRun(PointSet.ofRowMajor(x, 4), 10).stats().kernel()).isEqualTo("scalar");
  }

  @Test
  void isExactAsTiesComeAndGo() {
    // Half the line is a lattice, where the shortlists grow, and half is not, where they shrink.
    Random random = new Random(0);
    double[] x = new double[4000];
    Arrays.setAll(x, i -> i % 2000 < 500 ? i : i + random.nextDouble());

    exactRun(PointSet.ofRowMajor(x, 1), 3);
  }

  @Test
  void isExactWhenEachCandidateBeatsTheLast() {
    // Far queries see a long line of ever nearer points, which uses up the shortlists' tickets.
    int d = 6;
    double[] x = Family.SPHERE.generate(6000, d, 0).toRowMajor();
    for (int i = 0; i < 16 * d; i++) {
      x[i] *= 1e-3;
    }
    exactRun(PointSet.ofRowMajor(x, d), 10);
  }
}
