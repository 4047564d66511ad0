package allknn.neighbors;

import allknn.api.NeighborStore;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.SplitTree;
import allknn.api.TreeBuilder;
import allknn.api.internal.Limits;

/**
 * Vaidya's geometry: nodes are boxes, with Dmin and Dmax between them, and each vouches for all its
 * points. Those two are taken between bounding rectangles, which lie inside the cubes and exist in
 * any tree.
 *
 * <p>Bounds are squared distances, summed just as a key is. Rounding is monotone, so they bound the
 * computed keys with no margin.
 */
final class BoxRules implements Rules {
  /** A reading of Dmax(r), the one function in which the two forms of the algorithm differ. */
  enum Diameter {
    CUBE_DIAGONAL,
    FARTHEST_PAIR
  }

  private final SplitTree tree;
  private final int dimension;
  private final Diameter reading;
  private final Run run;

  /**
   * Each node's least and greatest coordinates, axis by axis, so that one cache line serves all.
   */
  private final double[] sides;

  /** Those besides {@link #separation}, which the caller counts. */
  private long evaluations;

  BoxRules(SplitTree tree, Diameter reading, Run run) {
    this.tree = tree;
    this.dimension = tree.points().dimension();
    this.reading = reading;
    this.run = run;
    sides = new double[Limits.coordinateCount(tree.nodeCount(), 2L * dimension)];
    for (int node = 0, at = 0; node < tree.nodeCount(); node++) {
      run.checkCancelled();
      for (int axis = 0; axis < dimension; axis++) {
        sides[at++] = tree.low(node, axis);
        sides[at++] = tree.high(node, axis);
      }
    }
  }

  /** Runs Vaidya's algorithm under one reading. */
  static NeighborTable search(
      Diameter reading, TreeBuilder builder, NeighborStore store, PointSet points, int k, Run run) {
    Refinement.requireRoom(points, 2L * points.size(), k);
    SplitTree tree = builder.build(points, run);
    BoxRules rules = new BoxRules(tree, reading, run);
    NeighborTable table = new Refinement(tree, rules, store, k, run).solve();
    run.count(RunStats.DISTANCES, rules.evaluations);
    return table;
  }

  @Override
  public int smallestKeptNode() {
    return 2;
  }

  /** Returns the side of the smallest cube around a node. */
  @Override
  public double extent(int node) {
    double side = 0;
    for (int axis = 0; axis < dimension; axis++) {
      side = Math.max(side, high(node, axis) - low(node, axis));
    }
    return side;
  }

  @Override
  public double diameter(int node) {
    return switch (reading) {
      case CUBE_DIAGONAL -> cubeDiagonal(node);
      case FARTHEST_PAIR -> farthestPair(node);
    };
  }

  /** Returns Dmin. */
  @Override
  public double separation(int owner, int member) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double above = low(member, axis) - high(owner, axis);
      double below = low(owner, axis) - high(member, axis);
      double least = Math.max(0, Math.max(above, below));
      sum += least * least;
    }
    return sum;
  }

  @Override
  public double gap(double separation, int member) {
    return separation;
  }

  @Override
  public double reach(int owner, double threshold) {
    return threshold;
  }

  /** Returns Dmax. */
  @Override
  public double quality(double separation, int owner, int member) {
    evaluations++;
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double above = high(member, axis) - low(owner, axis);
      double below = high(owner, axis) - low(member, axis);
      double greatest = Math.max(above, below);
      sum += greatest * greatest;
    }
    return sum;
  }

  @Override
  public int weight(int member) {
    return tree.size(member);
  }

  private double low(int node, int axis) {
    return sides[2 * (node * dimension + axis)];
  }

  private double high(int node, int axis) {
    return sides[2 * (node * dimension + axis) + 1];
  }

  private double cubeDiagonal(int node) {
    evaluations++;
    double side = extent(node);
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      sum += side * side;
    }
    return sum;
  }

  private double farthestPair(int node) {
    double farthest = 0;
    for (int a = tree.start(node), end = tree.end(node); a < end; a++) {
      run.checkCancelled();
      for (int b = a + 1; b < end; b++) {
        double key = tree.points().squaredDistance(a, b);
        if (key > farthest) {
          farthest = key;
        }
      }
      evaluations += end - a - 1;
    }
    return farthest;
  }
}
