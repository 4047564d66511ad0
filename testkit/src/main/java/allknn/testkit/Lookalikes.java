package allknn.testkit;

import java.util.Arrays;
import java.util.Random;

/** Generates the families that imitate a kind of real data. Each returns row-major points. */
final class Lookalikes {
  /** The Hurst exponent of a coast, whose fractal dimension is then 1.25. */
  private static final double ROUGHNESS = 0.8;

  private static final double REPEATED_PLACES = 0.07;
  private static final int CAUSES = 3;
  private static final int MODES = 6;
  private static final int CLASSES = 10;
  private static final int MOST_DIRECTIONS = 96;

  private Lookalikes() {}

  /** Strings the points along closed curves: a few long ones and many short ones. */
  static double[] coast(int n, int d, Random random) {
    double[] x = new double[(n + 1) * d];
    for (int first = 0; first < n; ) {
      int length = 16 + (int) (n / 8.0 * StrictMath.pow(random.nextDouble(), 24));
      int end = Math.min(n, first + length);
      for (int axis = 0; axis < d; axis++) {
        x[first * d + axis] = random.nextDouble();
        x[end * d + axis] = x[first * d + axis];
      }
      displaceMidpoints(x, d, first, end, random);
      first = end;
    }
    return Arrays.copyOf(x, n * d);
  }

  private static void displaceMidpoints(double[] x, int d, int from, int to, Random random) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    double spread = 0.5 * StrictMath.pow((double) (to - from) * d / x.length, ROUGHNESS);
    for (int axis = 0; axis < d; axis++) {
      double between = (x[from * d + axis] + x[to * d + axis]) / 2;
      x[middle * d + axis] = between + spread * random.nextGaussian();
    }
    displaceMidpoints(x, d, from, middle, random);
    displaceMidpoints(x, d, middle, to, random);
  }

  /** Scatters cities around regions and places around cities, to four decimals of a degree. */
  static double[] places(int n, int d, Random random) {
    double[] regions = scatter(new double[d], 40, d, 50, random);
    double[] cities = scatter(regions, n / 50 + 1, d, 3, random);
    double[] x = scatter(cities, n, d, 0.1, random);
    Arrays.setAll(x, i -> Math.rint(x[i] * 1e4) / 1e4);
    for (int i = 1; i < n; i++) {
      if (random.nextDouble() < REPEATED_PLACES) {
        System.arraycopy(x, random.nextInt(i) * d, x, i * d, d);
      }
    }
    return x;
  }

  /** The first parents get the most children, whose distances from them are log-normal. */
  private static double[] scatter(double[] parents, int n, int d, double spread, Random random) {
    int parentCount = parents.length / d;
    double[] x = new double[n * d];
    for (int i = 0; i < n; i++) {
      int parent = (int) (parentCount * StrictMath.pow(random.nextDouble(), 3));
      double radius = spread * StrictMath.exp(0.8 * random.nextGaussian());
      for (int axis = 0; axis < d; axis++) {
        x[i * d + axis] = parents[parent * d + axis] + radius * random.nextGaussian();
      }
    }
    return x;
  }

  /** Two columns in three follow three hidden causes. The third is near zero, but for spikes. */
  static double[] sensors(int n, int d, Random random) {
    double[] gains = Family.gaussian(d * CAUSES, random);
    double[] modes = Family.gaussian(MODES * CAUSES, random);
    double[] causes = new double[CAUSES];
    double[] x = new double[n * d];
    for (int i = 0; i < n; i++) {
      int mode = (int) (MODES * StrictMath.pow(random.nextDouble(), 3));
      Arrays.setAll(causes, c -> 12 * modes[mode * CAUSES + c] + 4 * random.nextGaussian());
      for (int axis = 0; axis < d; axis++) {
        double reading;
        if (axis % 3 == 1) {
          reading = random.nextGaussian() * (random.nextInt(500) == 0 ? 3000 : 0.8);
        } else {
          reading = 50 + 0.3 * random.nextGaussian();
          for (int c = 0; c < CAUSES; c++) {
            reading += gains[axis * CAUSES + c] * causes[c];
          }
        }
        x[i * d + axis] = (double) Math.round(reading);
      }
    }
    return x;
  }

  /** The variance along the j-th of some random directions is 1/j^1.5, above a little noise. */
  static double[] spectrum(int n, int d, Random random) {
    int directions = Math.min(d, MOST_DIRECTIONS);
    double[] basis = Family.gaussian(directions * d, random);
    double[] centers = Family.gaussian(CLASSES * directions, random);
    double[] deviations = new double[directions];
    Arrays.setAll(deviations, j -> StrictMath.pow(j + 1, -0.75));
    double[] x = Family.gaussian(n * d, random);
    Arrays.setAll(x, i -> 0.25 * x[i]);
    for (int i = 0; i < n; i++) {
      int center = random.nextInt(CLASSES) * directions;
      for (int j = 0; j < directions; j++) {
        double weight = deviations[j] * (centers[center + j] + random.nextGaussian());
        for (int axis = 0; axis < d; axis++) {
          x[i * d + axis] += weight * basis[j * d + axis];
        }
      }
    }
    return x;
  }
}
