package allknn.tuned;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.KnnAlgorithm;
import allknn.api.PointSet;
import allknn.api.RunStats;
import allknn.testkit.Family;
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
