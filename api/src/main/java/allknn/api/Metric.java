package allknn.api;

import allknn.api.internal.PairDistance;
import allknn.api.internal.Scale;

/**
 * How distance is measured. Each metric maps the points to ones whose Euclidean distance grows with
 * its own, so every algorithm serves every metric. The result contract holds for the mapped points.
 */
public enum Metric {
  /** The straight-line distance, in the units of the coordinates. */
  EUCLIDEAN,

  /**
   * The great-circle distance in kilometres, on a sphere of the Earth's mean radius, 6,371.0088 km.
   * A point is a latitude from −90 to 90 and then a longitude, in degrees.
   */
  HAVERSINE,

  /** One minus the cosine of the angle between two vectors, from 0 to 2. No vector may be zero. */
  COSINE;

  static final double EARTH_RADIUS_KM = 6371.0088;

  /** Returns the points whose Euclidean graph has this metric's neighbours. */
  PointSet embed(PointSet points, Run run) {
    return switch (this) {
      case EUCLIDEAN -> points;
      case HAVERSINE -> UnitVectors.ofPlaces(points, run);
      case COSINE -> UnitVectors.ofDirections(points, run);
    };
  }

  /** Returns this metric's distances among embedded points. */
  PairDistance among(PointSet embedded) {
    Scale scale = Scale.of(embedded.largest, embedded.smallest, embedded.dimension());
    PointSet scaled = scale.apply(embedded);
    return (a, b) -> distance(scaled.squaredDistance(a, b), scale);
  }

  /**
   * Turns the key of two embedded and scaled points into their distance. Each step is monotonic and
   * has the same bits on every JVM, so rows stay in order.
   */
  double distance(double key, Scale scale) {
    int shift = scale.shift();
    return switch (this) {
      case EUCLIDEAN -> Math.scalb(Math.sqrt(key), -shift);
      case HAVERSINE ->
          2
              * EARTH_RADIUS_KM
              * StrictMath.asin(Math.min(1, Math.scalb(Math.sqrt(key), -shift - 1)));
      case COSINE -> Math.min(2, Math.scalb(key, -2 * shift - 1));
    };
  }
}
