package allknn.tuned.internal.tiled;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.tuned.FloatTrap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each derived bound against every pair, and not only against those that decide a row. */
class FloatPointsTest {
  private static final int SIZE = 96;

  static Stream<PointSet> traps() {
    Random random = new Random(0);
    return Arrays.stream(FloatTrap.values())
        .flatMap(trap -> IntStream.of(1, 3, 9).mapToObj(d -> trap.generate(SIZE, d, random)));
  }

  @ParameterizedTest
  @MethodSource("traps")
  void aTileLimitLetsEveryNearerPairThrough(PointSet points) {
    FloatPoints floats = new FloatPoints(points, SIZE, Run.create(1));
    int violations = 0;
    for (int i = 0; i < SIZE; i++) {
      int point = i;
      Comparator<Integer> byKey = Comparator.comparingDouble(j -> points.squaredDistance(point, j));
      float highest = 0;
      for (int j : IntStream.range(0, SIZE).boxed().sorted(byKey).toList()) {
        float estimate = Math.max(0, estimate(floats, i, j));
        highest = Math.max(highest, estimate);
        violations += highest < floats.limitAfterKey(points.squaredDistance(i, j)) ? 0 : 1;
        violations += highest < floats.limitAfterEstimate(i, estimate) ? 0 : 1;
      }
    }
    assertThat(violations).isZero();
  }

  private static float estimate(FloatPoints floats, int i, int j) {
    int d = floats.dimension;
    float sum = 0;
    for (int axis = 0; axis < d; axis++) {
      sum += floats.rows[i * d + axis] * (-2 * floats.rows[j * d + axis]);
    }
    return sum + floats.terms[j] + floats.terms[i];
  }
}
