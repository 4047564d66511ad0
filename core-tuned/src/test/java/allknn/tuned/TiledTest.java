package allknn.tuned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import allknn.api.InvalidInputException;
import allknn.api.KnnAlgorithm;
import allknn.api.KnnRunner;
import allknn.api.PointSet;
import allknn.api.RunStats;
import allknn.testkit.Family;
import org.junit.jupiter.api.Test;

class TiledTest extends EngineContract {
  @Override
  protected KnnAlgorithm create() {
    return new Tiled();
  }

  @Test
  void rechecksLittleMoreThanKPairsAPoint() {
    int n = 1000;
    double[] x = Family.UNIFORM.generate(n, 200, 0).toRowMajor();
    for (int i = 0; i < x.length; i++) {
      x[i] += 1e9;
    }
    long distances = exactRun(PointSet.ofRowMajor(x, 200), 10).stats().counter(RunStats.DISTANCES);

    assertThat(distances - n * (n - 1L) / 2).isBetween(10L * n, 11L * n);
  }

  @Test
  void refusesADimensionPastItsErrorBound() {
    int d = (1 << 20) + 1;
    double[] x = new double[2 * d];
    x[0] = 1;

    assertThatThrownBy(() -> KnnRunner.of(create()).run(PointSet.ofRowMajor(x, d), 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("1048576", "blocked");
  }
}
