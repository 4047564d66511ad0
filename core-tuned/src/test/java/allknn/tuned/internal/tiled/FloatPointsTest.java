package allknn.tuned.internal.tiled;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.testkit.Family;
import allknn.tuned.FloatTrap;
import allknn.tuned.internal.tiled.kernel.KernelSelector;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each derived bound against every pair, and not only against those that decide a row. */
class FloatPointsTest {
  private static final int SIZE = 96;

  static Stream<PointSet> traps() {
    Random random = new Random(0);
    Stream<PointSet> traps =
        Arrays.stream(FloatTrap.values())
            .flatMap(trap -> IntStream.of(1, 9, 70).mapToObj(d -> trap.generate(SIZE, d, random)));
    return Stream.concat(
        traps, Stream.of(Family.SPECTRUM.generate(SIZE, 200, 0), roundingErrorsOfOneSign()));
  }

  /** Nearly equal coordinates, whose products a long sum rounds the same way again and again. */
  private static PointSet roundingErrorsOfOneSign() {
    int d = 1500;
    double[] x = new double[SIZE * d];
    Arrays.setAll(
        x, i -> i / d < 54 ? 0 : 1.1 + 1e-6 * Math.floorDiv(i, d) + (i % d == i / d ? 1e-3 : 0));
    return PointSet.ofRowMajor(x, d);
  }

  @ParameterizedTest
  @MethodSource("traps")
  void everyKeyLiesBetweenItsBounds(PointSet points) {
    Rounded rounded = new Rounded(points);
    FloatPoints floats = rounded.floats;
    float[][] products = rounded.products.all(floats.rows, floats.rows);
    int violations = rounded.lowerBoundsTooHigh(floats.rows);
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        float lower = floats.lowerBound(i, j, products[i][j]);
        violations += rounded.halfKey(i, j) < floats.upperBound(i, j, lower) ? 0 : 1;
        violations += lower < floats.limitOf(points.squaredDistance(i, j)) ? 0 : 1;
      }
    }
    assertThat(violations).isZero();
  }

  @ParameterizedTest
  @MethodSource("traps")
  void noProjectionOverstatesAKey(PointSet points) {
    Rounded rounded = new Rounded(points);
    // With as many axes as directions, nothing is left over to hide a rounding error in.
    float[][] axes = PrincipalAxes.find(rounded.floats, 79, rounded.products);

    for (float[][] rows : rounded.project(axes, 4, 16, 80)) {
      assertThat(rounded.lowerBoundsTooHigh(rows)).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("traps")
  void axesNeedNotBeQuiteOrthonormal(PointSet points) {
    Rounded rounded = new Rounded(points);
    float[][] axes = PrincipalAxes.find(rounded.floats, 15, rounded.products);
    for (float[] axis : axes) {
      for (int i = 0; i < axis.length; i += 2) {
        axis[i] *= 1.005f;
      }
    }

    assertThat(rounded.lowerBoundsTooHigh(rounded.project(axes, 16)[0])).isZero();
  }

  @ParameterizedTest
  @MethodSource("traps")
  void noBoxOverstatesAKey(PointSet points) {
    Rounded rounded = new Rounded(points);
    float[][] rows =
        rounded.project(PrincipalAxes.find(rounded.floats, 15, rounded.products), 16)[0];
    int violations = 0;
    for (int blockSize : new int[] {1, 5}) {
      BlockBoxes boxes = new BlockBoxes(rows, rounded.floats.terms, blockSize);
      for (int i = 0; i < SIZE; i++) {
        for (int j = 0; j < SIZE; j++) {
          violations +=
              boxes.lowerBound(i / blockSize, i % blockSize, j / blockSize) < rounded.halfKey(i, j)
                  ? 0
                  : 1;
        }
      }
    }
    assertThat(violations).isZero();
  }

  @Test
  void axesFarFromOrthonormalAreNotUsed() {
    Rounded rounded = new Rounded(Family.SPECTRUM.generate(SIZE, 40, 0));
    float[][] axes = PrincipalAxes.find(rounded.floats, 15, rounded.products);
    axes[1] = axes[0];

    assertThat(
            Projection.shortRows(
                rounded.problem, rounded.floats, axes, new int[] {16}, rounded.products))
        .isEmpty();
  }

  private static final class Rounded {
    final PointSet points;
    final Problem problem;
    final Frame frame;
    final FloatPoints floats;
    final Products products;

    Rounded(PointSet points) {
      this.points = points;
      int[] all = IntStream.range(0, SIZE).toArray();
      problem = new Problem(points, 1, 0, Run.create(1));
      frame = new Frame(problem, all, Frame.centre(problem.coordinates, problem.d, all));
      floats = new FloatPoints(problem, all, frame);
      products = new Products(problem, KernelSelector.startJob(0));
    }

    double halfKey(int i, int j) {
      return points.squaredDistance(i, j) * frame.scale * frame.scale / 2;
    }

    float[][][] project(float[][] axes, int... lengths) {
      float[][][] levels = Projection.shortRows(problem, floats, axes, lengths, products);
      assertThat(levels.length).isEqualTo(lengths.length);
      return levels;
    }

    /** Tries both the products of tiles and lone ones, which are summed in different orders. */
    int lowerBoundsTooHigh(float[][] rows) {
      float[][] tiles = products.all(rows, rows);
      int violations = 0;
      for (int i = 0; i < SIZE; i++) {
        for (int j = 0; j < SIZE; j++) {
          float least = Math.min(tiles[i][j], KernelSelector.SCALAR.dot(rows[i], rows[j]));
          violations += floats.lowerBound(i, j, least) < halfKey(i, j) ? 0 : 1;
        }
      }
      return violations;
    }
  }
}
