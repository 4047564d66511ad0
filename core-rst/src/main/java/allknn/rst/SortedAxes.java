package allknn.rst;

import java.util.Arrays;

/**
 * Points, numbered from 0, in one sorted list for each axis. A range of positions can be
 * distributed among smaller ranges, each of which is then sorted too.
 */
final class SortedAxes {
  private final double[] rows;
  private final int dimension;
  private final int firstRow;
  private final VisitCounter counter;
  private final int[][] lists;
  private final int[] destination;
  private final int[] cursor;
  private final int[] scratch;

  /** Sorts the points in rows {@code from} to {@code to - 1}. */
  SortedAxes(double[] rows, int dimension, int from, int to, VisitCounter counter) {
    this.rows = rows;
    this.dimension = dimension;
    this.firstRow = from;
    this.counter = counter;
    destination = new int[to - from];
    cursor = new int[to - from];
    scratch = new int[to - from];
    lists = new int[dimension][to - from];
    for (int axis = 0; axis < dimension; axis++) {
      Arrays.setAll(lists[axis], point -> point);
      mergeSort(axis, 0, to - from);
    }
  }

  int dimension() {
    return dimension;
  }

  /** Returns the point at each position of an axis's list, which the caller must not change. */
  int[] list(int axis) {
    return lists[axis];
  }

  double coordinate(int point, int axis) {
    return rows[(firstRow + point) * dimension + axis];
  }

  /** Says that {@link #distribute} is to move a point to the range that begins at a position. */
  void assign(int point, int rangeStart) {
    destination[point] = rangeStart;
  }

  /** Moves each point of a range to its assigned part of that range, in O(d) time a point. */
  void distribute(int from, int to) {
    for (int[] list : lists) {
      for (int position = from; position < to; position++) {
        cursor[position] = position;
      }
      for (int position = from; position < to; position++) {
        scratch[cursor[destination[list[position]]]++] = list[position];
      }
      System.arraycopy(scratch, from, list, from, to - from);
      counter.add(to - from);
    }
  }

  private void mergeSort(int axis, int from, int to) {
    if (to - from == 1) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(axis, from, middle);
    mergeSort(axis, middle, to);
    int[] list = lists[axis];
    for (int out = from, left = from, right = middle; out < to; out++) {
      boolean takeLeft =
          right == to
              || (left < middle && coordinate(list[left], axis) <= coordinate(list[right], axis));
      scratch[out] = takeLeft ? list[left++] : list[right++];
    }
    System.arraycopy(scratch, from, list, from, to - from);
    counter.add(to - from);
  }
}
