package allknn.neighbors;

import allknn.api.NeighborStore;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.SplitTree;
import allknn.api.TreeBuilder;
import allknn.api.internal.BoxBounds;
import allknn.api.internal.Limits;

/**
 * Vaidya's geometry: nodes are boxes, with Dmin and Dmax between them, and Dmax bounds the distance
 * to all of a box's points. Both are taken between bounding rectangles, which lie inside the cubes
 * and exist in any tree.
 *
 * <p>Bounds are keys from {@link BoxBounds}, and so need no margin.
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

  /** Each node's low corner and then its high corner, so that one cache line serves both. */
  private final double[] boxes;

  /** Distance evaluations other than {@link #separation}, which the caller counts. */
  private long evaluations;

  BoxRules(SplitTree tree, Diameter reading, Run run) {
    this.tree = tree;
    this.dimension = tree.points().dimension();
    this.reading = reading;
    this.run = run;
    boxes = new double[Limits.coordinateCount(tree.nodeCount(), 2L * dimension)];
    for (int node = 0; node < tree.nodeCount(); node++) {
      run.checkCancelled();
      for (int axis = 0; axis < dimension; axis++) {
        boxes[box(node) + axis] = tree.low(node, axis);
        boxes[box(node) + dimension + axis] = tree.high(node, axis);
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
      side = Math.max(side, boxes[box(node) + dimension + axis] - boxes[box(node) + axis]);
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
    return BoxBounds.minKey(boxes, box(owner), box(member), dimension);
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
    return BoxBounds.maxKey(boxes, box(owner), box(member), dimension);
  }

  @Override
  public int weight(int member) {
    return tree.size(member);
  }

  private int box(int node) {
    return 2 * node * dimension;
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
