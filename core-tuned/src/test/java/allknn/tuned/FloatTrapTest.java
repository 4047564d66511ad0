package allknn.tuned;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.KnnAlgorithm;
import allknn.api.KnnRunner;
import allknn.api.PointSet;
import allknn.testkit.Reference;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FloatTrapTest {
  @ParameterizedTest
  @EnumSource
  void blockedIsExactWhereFloat32IsNot(FloatTrap trap) {
    assertExact(new Blocked(), trap);
  }

  @ParameterizedTest
  @EnumSource
  void tiledIsExactWhereFloat32IsNot(FloatTrap trap) {
    assertExact(new Tiled(), trap);
  }

  private static void assertExact(KnnAlgorithm engine, FloatTrap trap) {
    Random random = new Random(trap.name().hashCode());
    for (int d : new int[] {1, 2, 3, 5, 17, 70}) {
      PointSet points = trap.generate(40 + random.nextInt(d <= 3 ? 300 : 80), d, random);
      int k = 1 + random.nextInt(12);
      var graph = KnnRunner.of(engine).withThreads(1).run(points, k).graph();

      assertThat(Reference.of(points, k).firstDifference(graph))
          .as("%s, k=%d", points, k)
          .isEmpty();
    }
  }
}
