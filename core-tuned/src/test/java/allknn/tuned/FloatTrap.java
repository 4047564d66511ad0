package allknn.tuned;

import allknn.api.PointSet;
import java.util.Random;

/** Kinds of point set on which float32 arithmetic alone ranks neighbours wrongly. */
public enum FloatTrap {
  LARGE_OFFSET,
  FAR_TIGHT_CLUSTERS,
  CLUSTERS_AT_FLOAT_PRECISION,
  TWO_CLUSTERS_A_FEW_FLOATS_WIDE,
  TIES_BROKEN_BELOW_FLOAT_PRECISION,
  TIES_BROKEN_IN_THE_LAST_BIT,
  AXES_OF_DIFFERENT_SCALE,
  SQUARES_THAT_UNDERFLOW,
  COORDINATES_THAT_UNDERFLOW,
  SCALES_AROUND_UNDERFLOW,
  FEW_FAR_OUTLIERS;

  public PointSet generate(int n, int d, Random random) {
    double[] x = new double[n * d];
    for (int i = 0; i < x.length; i++) {
      x[i] = coordinate(i / d, i % d, random);
    }
    return PointSet.ofRowMajor(x, d);
  }

  private double coordinate(int point, int axis, Random random) {
    double noise = random.nextGaussian();
    double cluster = Math.sin(point % 7 + 10.0 * axis);
    return switch (this) {
      case LARGE_OFFSET -> 1e13 + noise;
      case FAR_TIGHT_CLUSTERS -> 1e9 * cluster + noise;
      case CLUSTERS_AT_FLOAT_PRECISION -> cluster + Math.scalb(noise, -8 - 3 * (point % 7));
      case TWO_CLUSTERS_A_FEW_FLOATS_WIDE -> 1e7 * (point % 2) + noise;
      case TIES_BROKEN_BELOW_FLOAT_PRECISION -> 0.1 * random.nextInt(6) + 1e-9 * noise;
      case TIES_BROKEN_IN_THE_LAST_BIT -> 4 + random.nextInt(4) + random.nextInt(3) * Math.ulp(4.0);
      case AXES_OF_DIFFERENT_SCALE -> axis == 0 ? 1e7 * random.nextInt(9) : noise / axis;
      case SQUARES_THAT_UNDERFLOW -> Math.scalb(noise, point == 0 ? 0 : -119);
      case COORDINATES_THAT_UNDERFLOW -> Math.scalb(noise, point == 0 ? 0 : -194);
      case SCALES_AROUND_UNDERFLOW -> Math.scalb(noise, point == 0 ? 0 : -88 - point % 36);
      case FEW_FAR_OUTLIERS -> point % 40 == 0 ? 1e6 * noise : noise;
    };
  }
}
