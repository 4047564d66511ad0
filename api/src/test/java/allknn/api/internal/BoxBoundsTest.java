package allknn.api.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BoxBoundsTest {
  @Property(seed = "1", tries = 300)
  void eachBoundIsTheKeyOfTheNearestOrFarthestSpots(
      @ForAll @IntRange(min = 1, max = 6) int d, @ForAll long seed) {
    Random random = new Random(seed);
    double[] boxes = new double[4 * d];
    double[] point = random.doubles(d, -1, 2).toArray();
    double toPoint = 0;
    double least = 0;
    double greatest = 0;
    for (int axis = 0; axis < d; axis++) {
      double lowA = random.nextDouble();
      boxes[axis] = lowA;
      double highA = lowA + random.nextDouble() / 2;
      boxes[d + axis] = highA;
      double lowB = random.nextDouble();
      boxes[2 * d + axis] = lowB;
      double highB = lowB + random.nextDouble() / 2;
      boxes[3 * d + axis] = highB;
      toPoint += square(point[axis] - Math.max(lowA, Math.min(highA, point[axis])));
      least += square(Math.max(0, Math.max(lowA - highB, lowB - highA)));
      greatest += Math.max(square(highA - lowB), square(highB - lowA));
    }

    assertThat(BoxBounds.minKeyToPoint(boxes, 0, d, point, 0, d)).isEqualTo(toPoint);
    assertThat(BoxBounds.minKey(boxes, 0, 2 * d, d)).isEqualTo(least);
    assertThat(BoxBounds.maxKey(boxes, 0, 2 * d, d)).isEqualTo(greatest);
  }

  private static double square(double x) {
    return x * x;
  }
}
