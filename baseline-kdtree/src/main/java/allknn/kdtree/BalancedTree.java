package allknn.kdtree;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.RunStats;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A complete binary tree over a reordered copy of the points. The root is node 1, and the children
 * of node i are 2i and 2i + 1. Each node halves its points by count, so that its range follows from
 * its number, and no data makes the tree deeper than log n.
 */
final class BalancedTree {
  static final int ROOT = 1;

  private static final int BUCKET_SIZE = 16;

  /** A subtree of this many levels is built by one thread, while its points are in cache. */
  private static final int LEVELS_PER_TASK = 8;

  final int dimension;

  /** The points in tree order, row by row, and the input index of each. */
  final double[] coordinates;

  final int[] indices;

  /**
   * For each inner node: its axis, and on it its low child's maximum and its high child's minimum.
   */
  final int[] axes;

  final double[] lowEnds;
  final double[] highStarts;

  final int firstLeaf;
  private final int depth;

  private BalancedTree(PointSet points) {
    dimension = points.dimension();
    coordinates = points.toRowMajor();
    indices = new int[points.size()];
    Arrays.setAll(indices, i -> i);
    depth = Integer.SIZE - Integer.numberOfLeadingZeros((points.size() - 1) / BUCKET_SIZE);
    firstLeaf = 1 << depth;
    axes = new int[firstLeaf];
    lowEnds = new double[firstLeaf];
    highStarts = new double[firstLeaf];
  }

  static BalancedTree build(PointSet points, Run run) {
    BalancedTree tree = new BalancedTree(points);
    int topLevels = Math.max(0, tree.depth - LEVELS_PER_TASK);
    try (Run.Phase phase = run.phase("build", (long) tree.depth * points.size())) {
      for (int level = 0; level < topLevels; level++) {
        tree.splitLevels(level, 1, run, phase);
      }
      tree.splitLevels(topLevels, tree.depth - topLevels, run, phase);
    }
    run.count(RunStats.TREE_NODES, 2L * tree.firstLeaf - 1);
    run.peak(RunStats.TREE_DEPTH, tree.depth);
    return tree;
  }

  /** Returns the position of a leaf's first point; for the leaf after the last, n. */
  int leafStart(int leaf) {
    return (int) (((long) (leaf - firstLeaf) * indices.length) >> depth);
  }

  private void splitLevels(int level, int levels, Run run, Run.Phase phase) {
    run.parallel(
        1 << level,
        () ->
            task -> {
              Splitter splitter = new Splitter((1 << level) + task, run);
              int points = splitter.split((1 << level) + task, depth - level, levels);
              run.count(RunStats.TREE_POINTS_TOUCHED, splitter.touched);
              phase.advance((long) levels * points);
            });
  }

  /** Builds one piece of the tree. Its pivots depend on the piece, and not on the thread. */
  private final class Splitter {
    long touched;
    private final SplittableRandom random;
    private final Run run;
    private final double[] lows = new double[dimension];
    private final double[] highs = new double[dimension];

    Splitter(long seed, Run run) {
      this.random = new SplittableRandom(seed);
      this.run = run;
    }

    /** Splits some levels from a node that is {@code height} above the leaves; returns its size. */
    int split(int node, int height, int levels) {
      int from = leafStart(node << height);
      int to = leafStart((node + 1) << height);
      if (levels > 0) {
        int middle = leafStart((2 * node + 1) << (height - 1));
        int axis = widestAxis(from, to);
        select(axis, from, to, middle);
        axes[node] = axis;
        lowEnds[node] = highest(axis, from, middle);
        highStarts[node] = coordinate(middle, axis);
        split(2 * node, height - 1, levels - 1);
        split(2 * node + 1, height - 1, levels - 1);
      }
      return to - from;
    }

    private int widestAxis(int from, int to) {
      Arrays.fill(lows, Double.POSITIVE_INFINITY);
      Arrays.fill(highs, Double.NEGATIVE_INFINITY);
      for (int position = from; position < to; position++) {
        for (int axis = 0; axis < dimension; axis++) {
          double x = coordinate(position, axis);
          if (x < lows[axis]) {
            lows[axis] = x;
          }
          if (x > highs[axis]) {
            highs[axis] = x;
          }
        }
      }
      touched += to - from;
      int widest = 0;
      for (int axis = 1; axis < dimension; axis++) {
        if (highs[axis] - lows[axis] > highs[widest] - lows[widest]) {
          widest = axis;
        }
      }
      return widest;
    }

    private double highest(int axis, int from, int to) {
      double highest = Double.NEGATIVE_INFINITY;
      for (int position = from; position < to; position++) {
        highest = Math.max(highest, coordinate(position, axis));
      }
      touched += to - from;
      return highest;
    }

    /**
     * Hoare's selection: puts at {@code target} the point that sorting would. Random pivots keep it
     * linear on ordered data, and stopping at equal values keeps it linear on ties.
     */
    private void select(int axis, int from, int to, int target) {
      for (int first = from, last = to - 1; first < last; ) {
        run.checkCancelled();
        touched += last - first + 1;
        double pivot = coordinate(random.nextInt(first, last + 1), axis);
        int up = first;
        int down = last;
        while (up <= down) {
          while (coordinate(up, axis) < pivot) {
            up++;
          }
          while (coordinate(down, axis) > pivot) {
            down--;
          }
          if (up <= down) {
            swap(up++, down--);
          }
        }
        if (down < target) {
          first = up;
        }
        if (target < up) {
          last = down;
        }
      }
    }

    private double coordinate(int position, int axis) {
      return coordinates[position * dimension + axis];
    }

    private void swap(int a, int b) {
      int index = indices[a];
      indices[a] = indices[b];
      indices[b] = index;
      for (int axis = 0; axis < dimension; axis++) {
        double x = coordinates[a * dimension + axis];
        coordinates[a * dimension + axis] = coordinates[b * dimension + axis];
        coordinates[b * dimension + axis] = x;
      }
    }
  }
}
