package allknn.tuned.internal.tree;

import allknn.api.InvalidInputException;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.BoxBounds;
import allknn.api.internal.Limits;

/**
 * A binary split tree with tight bounding boxes, whose leaves are nearly all full.
 *
 * <p>Points are copied into tree order: leaf j owns the <em>positions</em> from 16j, and its unused
 * ones come last. Nodes are numbered in order, so leaf j is node 2j and inner nodes are odd. A
 * search relies on the boxes alone; the splits only say which child to try first.
 */
public final class BucketTree {
  public static final int LEAF = 16;

  /** No path is longer: 12 sampled levels, and then halvings of fewer than 2^27 leaves. */
  public static final int MAX_DEPTH = 40;

  public static final int NONE = -1;

  private static final int LEFT = 0;
  private static final int RIGHT = 1;
  private static final int AXIS = 2;
  private static final int LINKS = 3;

  public final int size;
  public final int dimension;
  public final int leaves;

  /** The axes of a box: at least three, so that one kernel serves up to three dimensions. */
  public final int boxAxes;

  /** The coordinates at each position, row-major. */
  public final double[] rows;

  /** The input index at each position, or {@link #NONE}. */
  public final int[] indices;

  /** For each node, the low corner and then the high corner. */
  public final double[] boxes;

  private final int[] parents;
  private final int[] links;
  private final double[] splits;
  private int root;

  BucketTree(int size, int dimension, int leaves) {
    this.size = size;
    this.dimension = dimension;
    this.leaves = leaves;
    boxAxes = Math.max(3, dimension);
    if ((long) leaves * LEAF * boxAxes > Limits.MAX_ARRAY_LENGTH) {
      throw new InvalidInputException(
          "the tree of "
              + size
              + " points in "
              + dimension
              + " dimensions passes what one Java array holds; use fewer points, or the Spark module");
    }
    int positions = leaves * LEAF;
    rows = new double[positions * dimension];
    indices = new int[positions];
    boxes = new double[box(2 * leaves - 1)];
    parents = new int[2 * leaves - 1];
    links = new int[leaves * LINKS];
    splits = new double[leaves];
  }

  /** Builds the tree on all the run's threads, in expected O(n (d + log n)) time. */
  public static BucketTree build(PointSet points, Run run) {
    return TreeBuild.build(points, run);
  }

  public static boolean isLeaf(int node) {
    return (node & 1) == 0;
  }

  public int root() {
    return root;
  }

  public int parent(int node) {
    return parents[node];
  }

  public int left(int node) {
    return links[(node >> 1) * LINKS + LEFT];
  }

  public int right(int node) {
    return links[(node >> 1) * LINKS + RIGHT];
  }

  public int sibling(int node) {
    return otherChild(parents[node], node);
  }

  /** Returns the child on the side of the point that starts at {@code coordinates[offset]}. */
  public int nearChild(int node, double[] coordinates, int offset) {
    int inner = node >> 1;
    int link = inner * LINKS;
    double past = splits[inner] - coordinates[offset + links[link + AXIS]];
    return links[link + (int) (Double.doubleToRawLongBits(past) >>> 63)];
  }

  public int otherChild(int node, int child) {
    int link = (node >> 1) * LINKS;
    return links[link + LEFT] + links[link + RIGHT] - child;
  }

  /** Returns where a node's box starts in {@link #boxes}. */
  public int box(int node) {
    return node * 2 * boxAxes;
  }

  /** Returns a lower bound on the keys between a point and the points of a node. */
  public double boxKey(int node, double[] coordinates, int offset) {
    int low = box(node);
    return BoxBounds.minKeyToPoint(boxes, low, low + boxAxes, coordinates, offset, dimension);
  }

  public int leafSize(int leaf) {
    int count = LEAF;
    while (indices[leaf * LEAF + count - 1] == NONE) {
      count--;
    }
    return count;
  }

  /** Makes two finished subtrees the children of an inner node. */
  void join(int node, int left, int right, int axis, double split) {
    int link = (node >> 1) * LINKS;
    links[link + LEFT] = left;
    links[link + RIGHT] = right;
    links[link + AXIS] = axis;
    splits[node >> 1] = split;
    parents[left] = node;
    parents[right] = node;
    int to = box(node);
    int a = box(left);
    int b = box(right);
    for (int low = 0, high = boxAxes; low < dimension; low++, high++) {
      boxes[to + low] = Math.min(boxes[a + low], boxes[b + low]);
      boxes[to + high] = Math.max(boxes[a + high], boxes[b + high]);
    }
  }

  void setRoot(int node) {
    root = node;
    parents[node] = NONE;
  }
}
