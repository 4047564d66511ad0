package allknn.testkit;

import java.util.Random;

/** Generates the families with the flaws of ordinary tables. Each returns row-major points. */
final class DirtyData {
  private static final double NO_DATA = -9999;

  private DirtyData() {}

  static double[] fill(int n, int d, Random random) {
    double[] x = Family.gaussian(n * d, random);
    x[random.nextInt(x.length)] = Float.MAX_VALUE;
    return x;
  }

  static double[] missing(int n, int d, Random random) {
    double[] x = Family.gaussian(n * d, random);
    for (int i = 0; i < x.length; i++) {
      if (random.nextInt(100) == 0) {
        x[i] = NO_DATA;
      }
    }
    return x;
  }

  static double[] column(int n, int d, Random random) {
    double[] x = Family.gaussian(n * d, random);
    for (int i = 0; i < n; i++) {
      if (random.nextInt(10) < 3) {
        x[i * d + d / 2] = NO_DATA;
      }
    }
    return x;
  }

  static double[] oneHot(int n, int d, Random random) {
    int variables = Math.max(1, Math.min(3, d / 3));
    double[] x = new double[n * d];
    for (int i = 0; i < n; i++) {
      for (int variable = 0; variable < variables; variable++) {
        x[i * d + variable * (d / variables) + random.nextInt(d / variables)] = 1;
      }
    }
    return x;
  }

  static double[] twoHot(int n, int d, Random random) {
    double[] x = new double[n * d];
    for (int i = 0; i < 2 * n; i++) {
      x[i / 2 * d + random.nextInt(d)] = 1;
    }
    return x;
  }

  static double[] sparse(int n, int d, Random random) {
    double[] x = new double[n * d];
    for (int i = 0; i < n; i++) {
      for (int term = 0; term < 3; term++) {
        x[i * d + random.nextInt(d)] = 0.1 + random.nextDouble();
      }
    }
    return x;
  }

  static double[] collapsed(int n, int d, Random random) {
    double[] target = Family.gaussian(d, random);
    double[] x = Family.gaussian(n * d, random);
    for (int i = 0; i < n; i += 3) {
      for (int axis = 0; axis < d; axis++) {
        x[i * d + axis] = target[axis] + 1e-4 * x[i * d + axis];
      }
    }
    return x;
  }
}
