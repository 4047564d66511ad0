package allknn.tuned.internal.tree;

import allknn.api.Run;
import java.util.Arrays;

/**
 * Cuts ranges of positions down to leaves. It sorts a range by the cells of a {@link MortonGrid},
 * which makes many levels of the tree at once; a cell that is still too full gets a grid of its
 * own. One thread owns it.
 */
final class MidpointSplit {
  static final int LEAF = BucketTree.MIDPOINT_LEAF;

  private static final int FIELDS = 3;
  private static final int[] ZEROS = new int[MortonGrid.cellsFor(Integer.MAX_VALUE)];

  private final TreeOrder order;
  private final Run run;
  private final MortonGrid grid;
  private final CellSort sort;

  /** The first position of each cell, and then the end of the last. */
  private final int[] cellStarts;

  /** A stack of the ranges that are still to be cut: start, end, and depth. */
  private int[] pending = new int[64 * FIELDS];

  private int top;
  private int leaves;
  private double[] rows = {};
  private int[] indices = {};

  MidpointSplit(TreeOrder order, char[] cellOf, Run run) {
    this.run = run;
    this.order = order;
    grid = new MortonGrid(order.dimension);
    sort = new CellSort(order, cellOf);
    cellStarts = new int[sort.cursors.length + 1];
  }

  /** Makes the cuts between cells that are already sorted, and leaves the full ones pending. */
  int[] cutTop(int[] starts) {
    System.arraycopy(starts, 0, cellStarts, 0, starts.length);
    cut(0, starts.length - 1, 1);
    order.countLeaves(leaves);
    return Arrays.copyOf(pending, top);
  }

  /** Finishes one of so many equal shares of the ranges that {@link #cutTop} returned. */
  void finish(int[] ranges, int share, int shares) {
    long count = ranges.length / FIELDS;
    for (long range = count * share / shares; range < count * (share + 1) / shares; range++) {
      int at = (int) range * FIELDS;
      push(ranges[at], ranges[at + 1], ranges[at + 2]);
    }
    while (top > 0) {
      run.checkCancelled();
      top -= FIELDS;
      split(pending[top], pending[top + 1], pending[top + 2]);
    }
    order.countLeaves(leaves);
  }

  private void split(int from, int to, int depth) {
    int size = to - from;
    int d = order.dimension;
    if (indices.length < size) {
      indices = new int[size];
      rows = new double[size * d];
    }
    System.arraycopy(order.rows, from * d, rows, 0, size * d);
    System.arraycopy(order.indices, from, indices, 0, size);
    grid.cover(order.rows, from, to);
    System.arraycopy(ZEROS, 0, sort.cursors, 0, grid.cells());
    sort.count(grid, order.rows, from, to);
    int fullest = placeCells(from, grid.cells());
    sort.moveCopies(rows, indices, from, to);
    if (fullest < size) {
      cut(0, grid.cells(), depth);
    } else {
      cutEvenly(from, to, depth);
    }
  }

  /** Turns the cells' sizes into their first positions, and returns the largest size. */
  private int placeCells(int position, int cells) {
    int[] cursors = sort.cursors;
    int fullest = 0;
    for (int cell = 0; cell < cells; cell++) {
      int size = cursors[cell];
      fullest = Math.max(fullest, size);
      cursors[cell] = position;
      cellStarts[cell] = position;
      position += size;
    }
    cellStarts[cells] = position;
    return fullest;
  }

  /** Makes the subtree of a power of two of cells, which are not all empty. */
  private void cut(int first, int cells, int depth) {
    int from = cellStarts[first];
    int to = cellStarts[first + cells];
    while (to - from > LEAF && cells > 1) {
      cells >>= 1;
      int middle = cellStarts[first + cells];
      if (middle == to) {
        continue;
      }
      if (middle > from) {
        order.cut(middle, depth++);
        cut(first, cells, depth);
      }
      first += cells;
      from = middle;
    }
    if (to - from > LEAF) {
      push(from, to, depth);
    } else {
      order.leaf(from, to);
      leaves++;
    }
  }

  /** Makes a balanced subtree of points that are all equal. */
  private void cutEvenly(int from, int to, int depth) {
    for (; to - from > LEAF; depth++) {
      int middle = (from + to) >>> 1;
      order.cut(middle, depth);
      cutEvenly(middle, to, depth + 1);
      to = middle;
    }
    order.leaf(from, to);
    leaves++;
  }

  private void push(int from, int to, int depth) {
    if (top == pending.length) {
      pending = Arrays.copyOf(pending, 2 * top);
    }
    pending[top++] = from;
    pending[top++] = to;
    pending[top++] = depth;
  }
}
