package allknn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import allknn.api.KnnGraph;
import allknn.api.PointSet;
import allknn.api.internal.Uncopied;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReferenceTest {
  private static final PointSet LINE = PointSet.ofRowMajor(new double[] {0, 1, 2}, 1);

  @Test
  void ordersByDistanceAndThenIndex() {
    Reference reference = Reference.of(PointSet.ofRowMajor(new double[] {1, -1, 1, -1, 0}, 1), 3);

    assertThat(IntStream.range(0, 3).map(r -> reference.neighbor(4, r))).containsExactly(0, 1, 2);
    assertThat(IntStream.range(0, 3).map(r -> reference.neighbor(2, r))).containsExactly(0, 4, 1);
    assertThat(IntStream.range(0, 3).mapToDouble(r -> reference.distance(2, r)))
        .containsExactly(0.0, 1.0, 2.0);
  }

  @Test
  void scalesForItself() {
    for (double unit : new double[] {Double.MIN_VALUE, 0x1p-700, 0x1p700}) {
      Reference reference =
          Reference.of(PointSet.of(new double[][] {{0, 0}, {3 * unit, 4 * unit}}), 1);

      assertThat(reference.distance(0, 0)).isEqualTo(5 * unit);
    }
  }

  @Test
  void findsAWrongTieOneWrongBitAndAWrongShape() {
    Reference reference = Reference.of(LINE, 1);
    double[] ones = {1, 1, 1};

    assertThat(reference.firstDifference(graph(new int[] {1, 0, 1}, ones))).isEmpty();
    assertThat(reference.firstDifference(graph(new int[] {1, 2, 1}, ones)))
        .contains("row 1, rank 0: expected point 0 at 1.0, found point 2 at 1.0");
    assertThat(reference.firstDifference(graph(new int[] {1, 0, 1}, 1, 1, Math.nextUp(1.0))))
        .contains("row 2, rank 0: expected point 1 at 1.0, found point 1 at 1.0000000000000002");
    assertThat(reference.firstDifference(graph(new int[] {1, 0}, 1, 1)))
        .contains("expected 3 rows of 1, found 2 of 1");
  }

  @Test
  void aReferenceOfSomeRowsChecksThoseAlone() {
    KnnGraph wrongInRowOne = graph(new int[] {1, 2, 1}, 1, 1, 1);

    assertThat(Reference.ofRows(LINE, 1, 2, 0).firstDifference(wrongInRowOne)).isEmpty();
    assertThat(Reference.ofRows(LINE, 1, 1).firstDifference(wrongInRowOne)).isPresent();
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> Reference.ofRows(LINE, 1, 1).neighbor(0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> Reference.ofRows(LINE, 1));
  }

  @Test
  void loadsWithoutJUnitAsDoTheInputs() throws Exception {
    URL[] path = {locationOf(Reference.class), locationOf(PointSet.class)};
    try (URLClassLoader bare = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Class<?> points = bare.loadClass(PointSet.class.getName());
      List<?> cases =
          (List<?>) bare.loadClass(HardInputs.class.getName()).getMethod("all").invoke(null);
      Object first = cases.get(0).getClass().getMethod("points").invoke(cases.get(0));

      assertThat(
              bare.loadClass(Reference.class.getName())
                  .getMethod("of", points, int.class)
                  .invoke(null, first, 1))
          .isNotNull();
    }
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static KnnGraph graph(int[] neighbors, double... distances) {
    return Uncopied.ACCESS.graph(1, neighbors, distances);
  }
}
