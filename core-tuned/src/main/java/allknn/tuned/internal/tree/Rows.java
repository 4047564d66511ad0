package allknn.tuned.internal.tree;

/** Operations on row-major coordinates, unrolled for two and three axes. */
public final class Rows {
  private Rows() {}

  /** Returns the contract's key of the rows that start at {@code x[i]} and {@code y[j]}. */
  public static double key(double[] x, int i, double[] y, int j, int d) {
    double first = x[i] - y[j];
    double sum = first * first;
    if (d == 2 || d == 3) {
      double second = x[i + 1] - y[j + 1];
      sum += second * second;
      if (d == 3) {
        double third = x[i + 2] - y[j + 2];
        sum += third * third;
      }
      return sum;
    }
    for (int axis = 1; axis < d; axis++) {
      double difference = x[i + axis] - y[j + axis];
      sum += difference * difference;
    }
    return sum;
  }

  public static void copy(double[] from, int i, double[] to, int j, int d) {
    if (d == 2 || d == 3) {
      to[j] = from[i];
      to[j + 1] = from[i + 1];
      to[j + d - 1] = from[i + d - 1];
    } else {
      System.arraycopy(from, i, to, j, d);
    }
  }
}
