package allknn.tuned.internal.tree;

/**
 * A counting sort of a range of rows by their cells in a {@link MortonGrid}. One thread owns it.
 */
final class CellSort {
  /** So few that the JIT compiles the loops' methods whole, and not first for stack replacement. */
  private static final int ROWS_PER_CALL = 48;

  /** For each cell: after {@link #count} its size, and for a move its next free position. */
  final int[] cursors;

  private final TreeOrder order;
  private final int d;
  private final char[] cellOf;

  /** Takes an array with a place for every row, which it may share with sorts of other ranges. */
  CellSort(TreeOrder order, char[] cellOf) {
    this.order = order;
    this.cellOf = cellOf;
    d = order.dimension;
    cursors = new int[MortonGrid.cellsFor(order.size)];
  }

  /** Finds the cells of rows [from, to), and adds them to the cursors. */
  void count(MortonGrid grid, double[] rows, int from, int to) {
    for (int count; from < to; from += count) {
      count = Math.min(ROWS_PER_CALL, to - from);
      grid.locate(rows, from, from + count, cellOf, cursors);
    }
  }

  /** Moves the counted rows [from, to) of the input to their positions. */
  void moveInput(double[] input, int from, int to) {
    int[] indices = new int[ROWS_PER_CALL];
    for (int count; from < to; from += count) {
      count = Math.min(ROWS_PER_CALL, to - from);
      number(indices, from);
      move(input, from * d, indices, 0, from, count);
    }
  }

  /** Moves the counted rows [from, to) to their positions, from copies that start at offset 0. */
  void moveCopies(double[] rows, int[] indices, int from, int to) {
    for (int done = 0, count; done < to - from; done += count) {
      count = Math.min(ROWS_PER_CALL, to - from - done);
      move(rows, done * d, indices, done, from + done, count);
    }
  }

  private static void number(int[] indices, int first) {
    for (int i = 0; i < indices.length; i++) {
      indices[i] = first + i;
    }
  }

  private void move(double[] rows, int source, int[] indices, int index, int row, int count) {
    double[] sorted = order.rows;
    int middle = d >> 1;
    int last = d - 1;
    for (int end = source + count * d; source < end; source += d) {
      int position = cursors[cellOf[row++]]++;
      order.indices[position] = indices[index++];
      sorted[position * d] = rows[source];
      sorted[position * d + middle] = rows[source + middle];
      sorted[position * d + last] = rows[source + last];
    }
  }
}
