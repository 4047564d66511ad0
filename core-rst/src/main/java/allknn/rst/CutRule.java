package allknn.rst;

import static com.google.common.base.Preconditions.checkArgument;

/** Says where to cut two or more points, given only their bounding rectangle. Immutable. */
interface CutRule {
  /** Returns a cut that leaves a point on each side. The arrays are the caller's to reuse. */
  Cut cut(double[] low, double[] high);

  /**
   * A plane across one axis.
   *
   * @param axis the axis that it crosses
   * @param at points with at most this coordinate lie below the plane
   * @param startsNode whether the points form a node, or are some of the children of one
   * @param next the rule for both sides
   */
  record Cut(int axis, double at, boolean startsNode, CutRule next) {}

  /** Returns the first axis on which a rectangle is longest. */
  static int longestAxis(double[] low, double[] high) {
    int longest = 0;
    for (int axis = 1; axis < low.length; axis++) {
      if (high[axis] - low[axis] > high[longest] - low[longest]) {
        longest = axis;
      }
    }
    double length = high[longest] - low[longest];
    checkArgument(
        length != 0 && length != Double.POSITIVE_INFINITY,
        "a tree needs distinct, scaled points; run its algorithm through KnnRunner");
    return longest;
  }

  /** Returns the middle of an interval; but of two adjacent doubles, always the lower. */
  static double middle(double low, double high) {
    double middle = low + (high - low) / 2;
    return middle < high ? middle : low;
  }
}
