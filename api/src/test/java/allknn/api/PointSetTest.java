package allknn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointSetTest {
  @Test
  void rowsAndAFlatArrayGiveTheSamePoints() {
    PointSet points = PointSet.of(new double[][] {{1, 2}, {3, 4}, {5, 6}});
    double[] flat = {1, 2, 3, 4, 5, 6};

    assertThat(points.size()).isEqualTo(3);
    assertThat(points.dimension()).isEqualTo(2);
    assertThat(points.coordinate(2, 0)).isEqualTo(5);
    assertThat(points.point(1)).containsExactly(3, 4);
    assertThat(points)
        .isEqualTo(PointSet.ofRowMajor(flat, 2))
        .hasSameHashCodeAs(PointSet.ofRowMajor(flat, 2))
        .isNotEqualTo(PointSet.ofRowMajor(flat, 3));
  }

  @Test
  void noArrayThatGoesInOrComesOutCanChangeIt() {
    double[] given = {1, 2};
    PointSet fromRows = PointSet.of(new double[][] {given});
    PointSet fromFlat = PointSet.ofRowMajor(given, 2);

    given[0] = 9;
    fromFlat.toRowMajor()[0] = 9;
    fromFlat.point(0)[0] = 9;

    assertThat(fromRows.toRowMajor()).containsExactly(1, 2);
    assertThat(fromFlat.toRowMajor()).containsExactly(1, 2);
  }

  @Test
  void keysAreSummedInAxisOrder() {
    double big = 0x1p27; // its square, 2^54, swallows 1 but not 4
    PointSet points =
        PointSet.of(new double[][] {{0, 0, 0, 0, 0}, {big, 1, 1, 1, 1}, {1, 1, 1, 1, big}});

    assertThat(points.squaredDistance(0, 1)).isEqualTo(0x1p54);
    assertThat(points.squaredDistance(0, 2)).isEqualTo(0x1p54 + 4);
  }

  @Test
  void anAxisPastTheLastDoesNotReachTheNextPoint() {
    PointSet points = PointSet.ofRowMajor(new double[] {1, 2, 3, 4}, 2);

    assertThatIndexOutOfBoundsException().isThrownBy(() -> points.coordinate(0, 2));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> points.point(2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aValueThatIsNotFiniteIsNamedByRowAndColumn(double bad) {
    assertRefused(
        () -> PointSet.of(new double[][] {{1, 2}, {3, 4}, {5, bad}}),
        "row 2, column 1 (counted from 0) is " + bad);
  }

  @Test
  void shapesWithoutAnAnswerAreRefusedWithTheCause() {
    assertRefused(() -> PointSet.of(new double[0][]), "no points");
    assertRefused(() -> PointSet.ofRowMajor(new double[0], 2), "no points");
    assertRefused(() -> PointSet.of(new double[][] {{1, 2}, {3}}), "row 1 has 1 coordinates");
    assertRefused(() -> PointSet.of(new double[][] {{1}, null}), "row 1 is null");
    assertRefused(() -> PointSet.of(new double[][] {{}, {}}), "at least one coordinate");
    assertRefused(() -> PointSet.ofRowMajor(new double[5], 2), "do not make whole rows");
  }

  @Test
  void moreCoordinatesThanAnArrayOrTheHeapHoldsAreRefusedBeforeCopying() {
    double[][] rows = new double[70_000][];

    Arrays.fill(rows, new double[65_536]);
    assertRefused(() -> PointSet.of(rows), "one Java array");

    Arrays.fill(rows, new double[30_000]);
    assertRefused(() -> PointSet.of(rows), "raise -Xmx");
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
  }
}
