package allknn;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.KnnResult;
import allknn.api.PointSet;
import allknn.api.RunStats;
import allknn.testkit.Family;
import allknn.testkit.HardInputs;
import allknn.testkit.Reference;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The inputs that make kNN libraries quadratic, judged by counted work. */
@ParameterizedClass
@MethodSource("algorithms")
class LargeHardInputsTest {
  private final AllKnn allKnn;

  LargeHardInputsTest(String algorithm) {
    allKnn = AllKnn.builder().algorithm(algorithm).build();
  }

  static Stream<String> algorithms() {
    return Stream.of(AllKnn.DEFAULT_ALGORITHM, "kdtree").distinct();
  }

  @Test
  void flatOrderedAndTiedPointsCostAtMostTwiceWhatUniformOnesDo() {
    List<HardInputs.Case> cases = HardInputs.ofSize(100_000);
    long uniform = work(Family.UNIFORM.generate(100_000, 2, 1), cases.get(0).k());

    for (HardInputs.Case hard : cases) {
      assertThat(work(hard.points(), hard.k())).as(hard.name()).isLessThan(2 * uniform);
    }
  }

  @Test
  void aMillionDuplicatesCostLessThanAStepEach() {
    int n = 1_000_000;
    double[] onGrid = new Random(1).ints(2L * n, 0, 10).asDoubleStream().toArray();

    assertThat(work(PointSet.ofRowMajor(new double[2 * n], 2), 10)).isLessThan(n);
    assertThat(work(PointSet.ofRowMajor(onGrid, 2), 10)).isLessThan(n);
  }

  @Test
  void aLargeKCostsAFewDistancesANeighbour() {
    int n = 20_000;
    int k = 1000;

    assertThat(work(Family.UNIFORM.generate(n, 2, 1), k)).isLessThan(8L * n * k);
  }

  /** Checks some rows of the graph, and returns the work that it took. */
  private long work(PointSet points, int k) {
    int n = points.size();
    KnnResult result = allKnn.run(points, k);
    assertThat(Reference.ofRows(points, k, 0, n / 3, n - 1).firstDifference(result.graph()))
        .isEmpty();
    RunStats stats = result.stats();
    return stats.counter(RunStats.DISTANCES) + stats.counter(RunStats.TREE_POINTS_TOUCHED);
  }
}
