package allknn.meb;

/**
 * Measures how far rounding displaces a centre that is moved. The error scales with the size of the
 * coordinates, not with the radius, so far from the origin no relative margin covers it.
 */
final class CenterError {
  private double squared;

  /** Returns one moved coordinate, and notes the part of the step that rounding lost. */
  double add(double coordinate, double step) {
    double moved = coordinate + step;
    double lost = step - (moved - coordinate);
    squared += lost * lost;
    return moved;
  }

  /** Returns the displacement, to within a few ulps of the length of the step. */
  double length() {
    return Math.sqrt(squared);
  }
}
