package allknn.api.internal.verify;

import allknn.api.KnnGraph;
import allknn.api.internal.prepare.PreparedPoints;

/**
 * What a graph is checked against: an exact search's neighbours, with distances worked out anew.
 */
final class TrueNeighbors {
  private final PreparedPoints points;
  private final KnnGraph exact;
  private final Tolerance ties;

  /**
   * Takes the Euclidean graph of the prepared points, for one more than any k that will be asked.
   */
  TrueNeighbors(PreparedPoints points, KnnGraph exact, Tolerance ties) {
    this.exact = exact;
    this.ties = ties;
    this.points = points;
  }

  int size() {
    return exact.size();
  }

  int neighbor(int point, int rank) {
    return exact.neighbor(point, rank);
  }

  double distance(int a, int b) {
    return points.distance(a, b);
  }

  /** Returns the distance from a point to its k-th nearest. */
  double radius(int point, int k) {
    return distance(point, exact.neighbor(point, k - 1));
  }

  /** Returns whether {@code a} is farther than {@code b}, and not by rounding alone. */
  boolean isFarther(double a, double b) {
    return ties.exceeds(a, b);
  }

  /** Returns whether every valid choice of a point's k nearest has all points at this distance. */
  boolean mustChoose(int point, int k, double distance) {
    return k == size() - 1 || isFarther(radius(point, k + 1), distance);
  }

  /** Returns whether some valid choice of a point's k nearest has a point at this distance. */
  boolean mayChoose(int point, int k, double distance) {
    return !isFarther(distance, radius(point, k));
  }
}
