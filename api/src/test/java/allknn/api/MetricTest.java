package allknn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetricTest {
  private static final double KM_PER_DEGREE = 6371.0088 * Math.PI / 180;

  @Test
  void haversineAgreesWithTheTextbookFormula() {
    Random random = new Random(1);
    double[][] places = new double[120][];
    for (int i = 0; i < places.length; i++) {
      places[i] = new double[] {random.nextDouble(-90, 90), random.nextDouble(-180, 360)};
    }
    assertAgrees(Metric.HAVERSINE, places, MetricTest::haversine, 1e-8);
  }

  @Test
  void neighboursAreFoundAcrossTheDateLineAndThePole() {
    KnnGraph graph =
        graph(
            Metric.HAVERSINE,
            1,
            new double[][] {{0, 179.5}, {0, 177}, {0, -179.5}, {89, 0}, {89, 180}, {86, 0}});
    assertThat(graph.neighbor(0, 0)).isEqualTo(2);
    assertThat(graph.distance(0, 0)).isCloseTo(KM_PER_DEGREE, within(1e-9));
    assertThat(graph.neighbor(3, 0)).isEqualTo(4);
    assertThat(graph.distance(3, 0)).isCloseTo(2 * KM_PER_DEGREE, within(1e-9));
  }

  @Test
  void allNamesOfOnePlaceAreDuplicates() {
    double[][] places = {
      {12, 180},
      {12, -180},
      {90, 10},
      {90, -77},
      {-90, 0},
      {-90, 180},
      {5, 350},
      {5, -10},
      {0, 0},
      {-0.0, 720}
    };
    assertThat(graph(Metric.HAVERSINE, 1, places).kthDistances()).containsOnly(0);
  }

  @Test
  void antipodesAreHalfWayRound() {
    KnnGraph graph = graph(Metric.HAVERSINE, 1, new double[][] {{37, 20}, {-37, -160}});
    assertThat(graph.distance(0, 0)).isCloseTo(180 * KM_PER_DEGREE, within(1e-3));
  }

  @Test
  void aLatitudePastThePoleSuggestsSwappedColumns() {
    assertThatThrownBy(() -> graph(Metric.HAVERSINE, 1, new double[][] {{2, 48}, {139, 35}}))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("row 1", "139", "swapped");
  }

  @Test
  void haversineRefusesAThirdColumn() {
    assertThatThrownBy(() -> graph(Metric.HAVERSINE, 1, new double[][] {{1, 2, 3}, {4, 5, 6}}))
        .hasMessageContaining("two columns");
  }

  @Test
  void cosineAgreesWithTheDotProduct() {
    PointSet cloud = SmallGraphs.cloud(new Random(2), 100, 7);
    double[][] rows = IntStream.range(0, 100).mapToObj(cloud::point).toArray(double[][]::new);
    assertAgrees(
        Metric.COSINE, rows, (a, b) -> 1 - dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)), 1e-14);
  }

  @Test
  void cosineIgnoresLengthEvenWhereSquaresWouldOverflowOrUnderflow() {
    double[][] rows = {{1, 3}, {7, 21}, {0x1p1022, 0x3p1022}, {0x1p-1074, 0x3p-1074}};
    assertThat(graph(Metric.COSINE, 3, rows).kthDistances()).containsOnly(0);
  }

  @Test
  void cosineIsOneAtARightAngleAndTwoForOpposites() {
    KnnGraph graph = graph(Metric.COSINE, 2, new double[][] {{3, 0}, {0, 5}, {-1, 0}});
    assertThat(graph.distance(0, 0)).isEqualTo(1);
    assertThat(graph.distance(0, 1)).isEqualTo(2);
  }

  @Test
  void cosineServesComponentsOfAnySize() {
    KnnGraph graph =
        graph(Metric.COSINE, 3, new double[][] {{1, 0}, {1, 1e-320}, {1, 0x1p-450}, {0, 1}});
    assertThat(graph.distance(0, 0)).isZero();
    assertThat(graph.distance(0, 1)).isEqualTo(0x1p-901);
    assertThat(graph.distance(0, 2)).isEqualTo(1);
  }

  @Test
  void aZeroVectorIsRefusedByRow() {
    assertThatThrownBy(() -> graph(Metric.COSINE, 1, new double[][] {{1, 2}, {3, 4}, {0, -0.0}}))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("row 2", "zero vector");
  }

  private static void assertAgrees(
      Metric metric,
      double[][] rows,
      ToDoubleBiFunction<double[], double[]> formula,
      double error) {
    KnnGraph graph = graph(metric, 20, rows);
    for (int i = 0; i < rows.length; i++) {
      double[] self = rows[i];
      double[] sorted =
          IntStream.range(0, rows.length)
              .mapToDouble(j -> formula.applyAsDouble(self, rows[j]))
              .sorted()
              .toArray();
      for (int rank = 0; rank < graph.k(); rank++) {
        assertThat(graph.distance(i, rank))
            .isCloseTo(sorted[rank + 1], within(error))
            .isCloseTo(formula.applyAsDouble(self, rows[graph.neighbor(i, rank)]), within(error));
      }
    }
  }

  private static KnnGraph graph(Metric metric, int k, double[][] rows) {
    return SmallGraphs.RUNNER.withMetric(metric).run(PointSet.of(rows), k).graph();
  }

  private static double haversine(double[] a, double[] b) {
    double north = Math.sin(Math.toRadians(a[0] - b[0]) / 2);
    double east = Math.sin(Math.toRadians(a[1] - b[1]) / 2);
    double width = Math.cos(Math.toRadians(a[0])) * Math.cos(Math.toRadians(b[0]));
    return 2 * 6371.0088 * Math.asin(Math.sqrt(north * north + width * east * east));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
