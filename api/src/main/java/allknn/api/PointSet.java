package allknn.api;

import allknn.api.internal.Keys;
import allknn.api.internal.Limits;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One or more points with the same number of finite coordinates. Immutable and safe to share. */
public final class PointSet {
  /** Values for one call of a hot method: few, so that a new JVM compiles the method early. */
  private static final int CHUNK = 48;

  final double[] coordinates;

  /** The largest absolute value of a coordinate. */
  final double largest;

  /** The smallest absolute value of a coordinate that is not zero; infinite if there is none. */
  final double smallest;

  private final int size;
  private final int dimension;

  PointSet(double[] rowMajor, int dimension) {
    if (dimension < 1) {
      throw new InvalidInputException(
          "a point needs at least one coordinate, but the dimension is " + dimension);
    }
    if (rowMajor.length == 0) {
      throw noPoints();
    }
    if (rowMajor.length % dimension != 0) {
      throw new InvalidInputException(
          rowMajor.length + " numbers do not make whole rows of " + dimension + " coordinates");
    }
    double[] magnitudes = {Double.POSITIVE_INFINITY, 0};
    for (int from = 0, to; from < rowMajor.length; from = to) {
      to = from + Math.min(CHUNK, rowMajor.length - from);
      widen(magnitudes, rowMajor, from, to, dimension);
    }
    this.coordinates = rowMajor;
    this.dimension = dimension;
    this.size = rowMajor.length / dimension;
    this.largest = magnitudes[1];
    this.smallest = magnitudes[0];
  }

  /**
   * Copies one point from each row.
   *
   * @throws InvalidInputException if there are no rows, their lengths differ, or a value is not
   *     finite
   */
  public static PointSet of(double[][] rows) {
    if (rows.length == 0) {
      throw noPoints();
    }
    int d = lengthOfRow(rows, 0);
    Limits.requirePoints(rows.length, d);
    double[] flat = new double[rows.length * d];
    int rowsPerChunk = Math.max(1, CHUNK / Math.max(1, d));
    for (int from = 0, to; from < rows.length; from = to) {
      to = from + Math.min(rowsPerChunk, rows.length - from);
      copyRows(rows, from, to, flat, d);
    }
    return new PointSet(flat, d);
  }

  /**
   * Copies points whose coordinates lie one point after another.
   *
   * @throws InvalidInputException if there are no points, the last is cut short, or a value is not
   *     finite
   */
  public static PointSet ofRowMajor(double[] flat, int dimension) {
    return new PointSet(flat.clone(), dimension);
  }

  /** Returns the number of points. */
  public int size() {
    return size;
  }

  /** Returns the number of coordinates of each point. */
  public int dimension() {
    return dimension;
  }

  /** Returns one coordinate of one point. */
  public double coordinate(int point, int axis) {
    return coordinates[offset(point) + Objects.checkIndex(axis, dimension)];
  }

  /** Returns a copy of one point's coordinates. */
  public double[] point(int point) {
    int from = offset(point);
    return Arrays.copyOfRange(coordinates, from, from + dimension);
  }

  /** Returns a copy of all coordinates, one point after another. */
  public double[] toRowMajor() {
    return coordinates.clone();
  }

  /** Returns the key of a pair: its squared distance, summed as the result contract fixes. */
  public double squaredDistance(int a, int b) {
    return Keys.between(coordinates, offset(a), coordinates, offset(b), dimension);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PointSet that
        && dimension == that.dimension
        && Arrays.equals(coordinates, that.coordinates);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(coordinates) + dimension;
  }

  @Override
  public String toString() {
    return "PointSet[size=" + size + ", dimension=" + dimension + "]";
  }

  private int offset(int point) {
    return Objects.checkIndex(point, size) * dimension;
  }

  /**
   * Widens {smallest non-zero, largest} to cover the absolute values in [from, to), which must be
   * finite.
   */
  private static void widen(double[] magnitudes, double[] rowMajor, int from, int to, int d) {
    double low = magnitudes[0];
    double high = magnitudes[1];
    for (int i = from; i < to; i++) {
      double magnitude = Math.abs(rowMajor[i]);
      if (!(magnitude <= high)) {
        if (!Double.isFinite(magnitude)) {
          throw notFinite(rowMajor[i], i / d, i % d);
        }
        high = magnitude;
      }
      if (magnitude < low && magnitude != 0) {
        low = magnitude;
      }
    }
    magnitudes[0] = low;
    magnitudes[1] = high;
  }

  private static void copyRows(double[][] rows, int from, int to, double[] flat, int d) {
    for (int i = from; i < to; i++) {
      if (lengthOfRow(rows, i) != d) {
        throw new InvalidInputException(
            "ragged rows: row "
                + i
                + " has "
                + rows[i].length
                + " coordinates, but row 0 has "
                + d);
      }
      System.arraycopy(rows[i], 0, flat, i * d, d);
    }
  }

  private static int lengthOfRow(double[][] rows, int i) {
    if (rows[i] == null) {
      throw new InvalidInputException("row " + i + " is null");
    }
    return rows[i].length;
  }

  private static InvalidInputException noPoints() {
    return new InvalidInputException("there are no points; a graph needs at least two");
  }

  private static InvalidInputException notFinite(double value, int row, int column) {
    return new InvalidInputException(
        "row "
            + row
            + ", column "
            + column
            + " (counted from 0) is "
            + value
            + "; every coordinate must be finite");
  }
}
