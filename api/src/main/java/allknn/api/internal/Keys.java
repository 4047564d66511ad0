package allknn.api.internal;

/**
 * The key of the result contract: the sum of a pair's squared coordinate differences, in float64,
 * in axis order, without fused multiply-add. {@link BoxBounds} bounds it.
 */
public final class Keys {
  private Keys() {}

  /** Returns the key of the d-dimensional points that start at {@code x[i]} and {@code y[j]}. */
  public static double between(double[] x, int i, double[] y, int j, int d) {
    double first = x[i] - y[j];
    double sum = first * first;
    if (d == 2 || d == 3) { // unrolled, because setting up a loop costs more than these two steps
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
}
