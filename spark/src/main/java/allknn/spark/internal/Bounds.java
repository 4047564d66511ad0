package allknn.spark.internal;

import allknn.api.internal.Scale;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The scaled bounding boxes of the cells' points, in a tree of the shape that the cuts have. */
final class Bounds implements Serializable {
  private static final long serialVersionUID = 1;

  private final int from;
  private final double[] lower;
  private final double[] upper;
  private final @Nullable Bounds below;
  private final @Nullable Bounds above;

  /** Bounds cells [from, to). */
  private Bounds(List<Summary> cells, int from, int to, Scale scale) {
    this.from = from;
    if (to - from == 1) {
      below = null;
      above = null;
      lower = Arrays.stream(cells.get(from).lower).map(scale::apply).toArray();
      upper = Arrays.stream(cells.get(from).upper).map(scale::apply).toArray();
    } else {
      Bounds first = new Bounds(cells, from, Cuts.middle(from, to), scale);
      Bounds second = new Bounds(cells, Cuts.middle(from, to), to, scale);
      below = first;
      above = second;
      lower = new double[first.lower.length];
      upper = new double[first.upper.length];
      for (int axis = 0; axis < lower.length; axis++) {
        lower[axis] = Math.min(first.lower[axis], second.lower[axis]);
        upper[axis] = Math.max(first.upper[axis], second.upper[axis]);
      }
    }
  }

  static Bounds of(List<Summary> cells, Scale scale) {
    return new Bounds(cells, 0, cells.size(), scale);
  }

  int dimension() {
    return lower.length;
  }

  /** Names each cell but {@code home} that may hold a point within the limit of a row's point. */
  void reach(double[] points, int row, double limit, int home, IntConsumer cells) {
    if (keyToBox(points, row) > limit) {
      return;
    }
    if (below != null && above != null) {
      below.reach(points, row, limit, home, cells);
      above.reach(points, row, limit, home, cells);
    } else if (from != home) {
      cells.accept(from);
    }
  }

  /**
   * Returns the key of the box's nearest spot, in the contract's own arithmetic. Rounding is
   * monotone at each step, so no point in the box has a lower key, and no margin is needed.
   */
  private double keyToBox(double[] points, int row) {
    double key = 0;
    for (int axis = 0; axis < lower.length; axis++) {
      double value = points[row * lower.length + axis];
      double gap =
          value < lower[axis] ? lower[axis] - value : value > upper[axis] ? value - upper[axis] : 0;
      key += gap * gap;
    }
    return key;
  }
}
