package allknn.tuned;

import allknn.api.PointSet;
import java.util.Random;

/** Point sets made of clusters that differ in size, scale, offset and shape. */
public final class Mixtures {
  private Mixtures() {}

  public static PointSet generate(int n, int d, Random random) {
    double[] x = new double[n * d];
    int spread = new int[] {2, 12, 60, 200}[random.nextInt(4)];
    double unit = Math.scalb(1.0, random.nextInt(3) == 0 ? random.nextInt(1200) - 600 : 0);
    for (int from = 0, to; from < n; from = to) {
      to = Math.min(n, from + 1 + random.nextInt(1 << random.nextInt(11)));
      double width = Math.scalb(unit, -random.nextInt(spread));
      for (int axis = 0; axis < d; axis++) {
        // An offset of 2^52 widths leaves the cluster a few doubles wide.
        double offset = random.nextInt(3) == 0 ? -0.0 : Math.scalb(width, random.nextInt(55));
        offset *= random.nextBoolean() ? 1 : -1;
        int shape = random.nextInt(6);
        for (int i = from; i < to; i++) {
          x[i * d + axis] = offset + width * coordinate(shape, i - from, random);
        }
      }
    }
    return PointSet.ofRowMajor(x, d);
  }

  private static double coordinate(int shape, int point, Random random) {
    return switch (shape) {
      case 0 -> random.nextBoolean() ? 0.0 : -0.0;
      case 1 -> random.nextInt(12) - 6;
      case 2 -> 0.1 * point;
      case 3 -> StrictMath.tan(Math.PI * random.nextDouble());
      default -> random.nextGaussian();
    };
  }
}
