package allknn.meb;

import java.util.ArrayList;
import java.util.List;

/**
 * The few points that fix a minimum ball, with weights that are not negative and sum to 1.
 *
 * <p>The weights that give the greatest variance make the weighted mean the ball's centre, and the
 * variance its radius squared. They are found by the active-set method: move straight towards the
 * weights of the circumcentre, and drop a point whose weight reaches 0 on the way. Even when the
 * arithmetic is poor, the mean stays in the convex hull.
 */
final class SupportSet {
  /** In a {@link LocalFrame}, a point this near the span of the others counts as lying in it. */
  private static final double FLAT = 1e-7;

  private final List<double[]> points = new ArrayList<>();
  private final double[] weights;
  private final int dimension;

  SupportSet(double[] first) {
    dimension = first.length;
    weights = new double[dimension + 2];
    points.add(first);
    weights[0] = 1;
  }

  /** Adds a point that lies outside the ball, and drops those that no longer fix it. */
  void add(double[] point) {
    weights[points.size()] = 0;
    points.add(point);
    while (true) {
      double[][] triangle = new double[points.size()][points.size()];
      int dependent = orthogonalize(triangle);
      boolean flat = dependent < points.size();
      double[] change = flat ? keepingTheMean(triangle, dependent) : toCircumcenter(triangle);
      if (!moveOrDrop(change, flat ? Double.POSITIVE_INFINITY : 1)) {
        return;
      }
    }
  }

  double[] center() {
    double total = 0;
    for (int i = 0; i < points.size(); i++) {
      total += weights[i];
    }
    double[] center = new double[dimension];
    for (int i = 0; i < points.size(); i++) {
      addMultiple(center, weights[i] / total, points.get(i));
    }
    return center;
  }

  double variance() {
    double[] center = center();
    double variance = 0;
    for (int i = 0; i < points.size(); i++) {
      variance += weights[i] * LocalFrame.squaredDistance(points.get(i), center);
    }
    return variance;
  }

  /**
   * Factors the edges from point 0 to the others as QR by Gram–Schmidt, with R in rows and columns
   * 1 and up. Stops at, and returns, the first point in the span of those before it, if any.
   */
  private int orthogonalize(double[][] triangle) {
    double[][] basis = new double[points.size()][];
    for (int j = 1; j < points.size(); j++) {
      double[] rest = points.get(j).clone();
      addMultiple(rest, -1, points.get(0));
      for (int i = 1; i < j; i++) {
        triangle[i][j] = dot(basis[i], rest);
        addMultiple(rest, -triangle[i][j], basis[i]);
      }
      triangle[j][j] = Math.sqrt(dot(rest, rest));
      if (j > dimension || triangle[j][j] <= FLAT) {
        return j;
      }
      basis[j] = new double[dimension];
      addMultiple(basis[j], 1 / triangle[j][j], rest);
    }
    return points.size();
  }

  /** Returns the change to the circumcentre's weights, which solve RᵀRy = |edge|² / 2. */
  private double[] toCircumcenter(double[][] triangle) {
    double[] change = new double[points.size()];
    for (int j = 1; j < change.length; j++) {
      change[j] = squaredEdge(j) / 2;
      for (int i = 1; i < j; i++) {
        change[j] -= triangle[i][j] * change[i];
      }
      change[j] /= triangle[j][j];
    }
    backSubstitute(triangle, change, change.length);
    for (int j = 1; j < change.length; j++) {
      change[j] -= weights[j];
      change[0] -= change[j];
    }
    return change;
  }

  /** Returns a change that trades a dependent point for others, so as to raise the variance. */
  private double[] keepingTheMean(double[][] triangle, int dependent) {
    double[] change = new double[points.size()];
    for (int i = 1; i < dependent; i++) {
      change[i] = -triangle[i][dependent];
    }
    backSubstitute(triangle, change, dependent);
    change[dependent] = 1;
    double gain = 0;
    for (int j = 1; j <= dependent; j++) {
      change[0] -= change[j];
      gain += change[j] * squaredEdge(j);
    }
    for (int j = 0; gain < 0 && j <= dependent; j++) {
      change[j] = -change[j];
    }
    return change;
  }

  /** Takes a step, cut short where a weight reaches 0, and returns whether that dropped a point. */
  private boolean moveOrDrop(double[] change, double fullStep) {
    double step = fullStep;
    int dropped = -1;
    for (int i = 0; i < change.length; i++) {
      if (change[i] < 0 && weights[i] < -change[i] * step) {
        step = weights[i] / -change[i];
        dropped = i;
      }
    }
    for (int i = 0; i < change.length; i++) {
      weights[i] = Math.max(0, weights[i] + step * change[i]);
    }
    if (dropped < 0) {
      return false;
    }
    points.remove(dropped);
    System.arraycopy(weights, dropped + 1, weights, dropped, points.size() - dropped);
    return true;
  }

  private double squaredEdge(int point) {
    return LocalFrame.squaredDistance(points.get(point), points.get(0));
  }

  /** Solves Ry = b in place, for the unknowns 1 to {@code end - 1}. */
  private static void backSubstitute(double[][] triangle, double[] values, int end) {
    for (int i = end - 1; i >= 1; i--) {
      for (int j = i + 1; j < end; j++) {
        values[i] -= triangle[i][j] * values[j];
      }
      values[i] /= triangle[i][i];
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] term) {
    for (int axis = 0; axis < sum.length; axis++) {
      sum[axis] += factor * term[axis];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += a[axis] * b[axis];
    }
    return sum;
  }
}
