package allknn.api.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.PointSet;
import allknn.api.Run;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DuplicatesTest {
  @Test
  void distinctPointsAreNumberedByTheirLowestIndex() {
    double[][] rows = {{1, 2}, {2, 1}, {1, 2}, {0.0, 3}, {2, 1}, {-0.0, 3}, {1, 2}};
    Duplicates duplicates = Duplicates.of(PointSet.of(rows), Run.create(1));

    assertThat(duplicates.distinctCount()).isEqualTo(3);
    assertThat(copies(duplicates, 0)).containsExactly(0, 2, 6);
    assertThat(copies(duplicates, 1)).containsExactly(1, 4);
    assertThat(copies(duplicates, 2)).containsExactly(3, 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 4097, 100_000})
  void theSampleSeesManyDuplicatesInAnyOrder(int n) {
    int crowd = (int) (8 * Math.sqrt(n));

    assertThat(seemCommon(n, i -> i >> 3)).as("side by side").isTrue();
    assertThat(seemCommon(n, i -> i % (n / 8))).as("far apart").isTrue();
    assertThat(seemCommon(n, i -> Math.min(i, n - crowd))).as("one crowd at the end").isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 36, 37, 1000, 100_000})
  void theSampleLetsAFewDuplicatesPass(int n) {
    assertThat(seemCommon(n, i -> i)).isFalse();
    assertThat(seemCommon(n, i -> i % 50 == 1 ? i - 1 : i)).isFalse();
  }

  private static boolean seemCommon(int n, IntToDoubleFunction value) {
    PointSet points = PointSet.ofRowMajor(IntStream.range(0, n).mapToDouble(value).toArray(), 1);
    return DuplicateSample.seemsCommon(points, Run.create(1));
  }

  private static IntStream copies(Duplicates duplicates, int distinct) {
    return IntStream.range(0, duplicates.copyCount(distinct))
        .map(rank -> duplicates.copy(distinct, rank));
  }
}
