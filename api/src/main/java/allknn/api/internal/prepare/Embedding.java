package allknn.api.internal.prepare;

import allknn.api.Metric;
import allknn.api.PointSet;
import allknn.api.Run;
import java.io.Serializable;

/**
 * The way from a metric's points to the coordinates that keys are computed on, and from keys back
 * to the metric's distances. Points can be compared only if they have the same embedding.
 *
 * @param metric decides how points are mapped, and what distance a key stands for
 * @param scale multiplies the mapped points
 */
public record Embedding(Metric metric, Scale scale) implements Serializable {
  /** The radius of the sphere that {@link Metric#HAVERSINE} measures on. */
  public static final double EARTH_RADIUS_KM = 6371.0088;

  /** Returns the points, not yet scaled, whose Euclidean graph has a metric's neighbours. */
  static PointSet map(PointSet points, Metric metric, Run run) {
    if (metric == Metric.EUCLIDEAN) {
      return points; // A switch on an enum loads a class, which the default can do without.
    }
    return switch (metric) {
      case EUCLIDEAN -> points;
      case HAVERSINE -> UnitVectors.ofPlaces(points, run);
      case COSINE -> UnitVectors.ofDirections(points, run);
    };
  }

  /**
   * Returns the distance that a key stands for. Each step is monotonic and has the same bits on
   * every JVM, so rows stay in order.
   */
  public double distance(double key) {
    int shift = scale.shift();
    return switch (metric) {
      case EUCLIDEAN -> Math.scalb(Math.sqrt(key), -shift);
      case HAVERSINE ->
          2
              * EARTH_RADIUS_KM
              * StrictMath.asin(Math.min(1, Math.scalb(Math.sqrt(key), -shift - 1)));
      case COSINE -> Math.min(2, Math.scalb(key, -2 * shift - 1));
    };
  }

  /** Replaces the keys in [from, to) with their distances. */
  public void toDistances(double[] keys, int from, int to) {
    if (metric == Metric.EUCLIDEAN && scale.shift() == 0) {
      for (int i = from; i < to; i++) {
        keys[i] = Math.sqrt(keys[i]); // the same values, from a loop that the JIT vectorises
      }
    } else {
      for (int i = from; i < to; i++) {
        keys[i] = distance(keys[i]);
      }
    }
  }
}
