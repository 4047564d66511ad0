package allknn.tuned.internal;

import static allknn.tuned.internal.Kernels.LANES;
import static allknn.tuned.internal.Species.FLOATS;
import static allknn.tuned.internal.Species.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Multiplies tiles of six rows by two vectors of columns: 12 sums, which fit 16 registers. */
final class VectorTileFilter implements TileFilter {
  private static final int ROWS = 6;
  private static final int COLUMNS = 2 * LANES;
  private static final int[] LANE_BITS = new int[LANES];

  static {
    for (int lane = 0; lane < LANES; lane++) {
      LANE_BITS[lane] = 1 << lane;
    }
  }

  private final float[] rows;
  private final float[] terms;
  private final float[] limits;
  private final int d;
  private final int blockSize;

  /** For each block, −2 times the coordinates: panel after panel, then axis, then column. */
  private final float[][] panels;

  VectorTileFilter(FloatPoints points, float[] limits, int blockSize) {
    this.limits = limits;
    this.blockSize = blockSize;
    rows = points.rows;
    terms = points.terms;
    d = points.dimension;
    panels = new float[terms.length / blockSize][];
  }

  @Override
  public void pack(int block) {
    float[] packed = new float[blockSize * d];
    for (int column = 0; column < blockSize; column++) {
      int from = (block * blockSize + column) * d;
      int to = column / COLUMNS * COLUMNS * d + column % COLUMNS;
      for (int axis = 0; axis < d; axis++) {
        packed[to + axis * COLUMNS] = -2 * rows[from + axis];
      }
    }
    panels[block] = packed;
  }

  @Override
  public void compare(int rowBlock, int columnBlock, Shortlists.Editor lists) {
    float[] tile = new float[ROWS * COLUMNS];
    int[] hits = new int[LANES];
    for (int row = rowBlock * blockSize; row < (rowBlock + 1) * blockSize; row += ROWS) {
      compareRows(row, columnBlock, tile, hits, lists);
    }
  }

  private void compareRows(int row, int block, float[] tile, int[] hits, Shortlists.Editor lists) {
    int first = block * blockSize;
    for (int at = Math.max(0, row - first) / COLUMNS * COLUMNS; at < blockSize; at += COLUMNS) {
      multiply(row * d, panels[block], at * d, tile);
      int lanes = sift(row, first + at, tile, hits);
      if (lanes != 0) {
        offer(row, first + at, lanes, tile, hits, lists);
      }
    }
  }

  private void multiply(int from, float[] panel, int at, float[] tile) {
    FloatVector a0 = FloatVector.zero(FLOATS);
    FloatVector a1 = a0;
    FloatVector a2 = a0;
    FloatVector a3 = a0;
    FloatVector a4 = a0;
    FloatVector a5 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector b2 = a0;
    FloatVector b3 = a0;
    FloatVector b4 = a0;
    FloatVector b5 = a0;
    for (int axis = 0; axis < d; axis++) {
      FloatVector left = FloatVector.fromArray(FLOATS, panel, at + axis * COLUMNS);
      FloatVector right = FloatVector.fromArray(FLOATS, panel, at + axis * COLUMNS + LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, rows[from + axis]);
      a0 = x.fma(left, a0);
      b0 = x.fma(right, b0);
      x = FloatVector.broadcast(FLOATS, rows[from + d + axis]);
      a1 = x.fma(left, a1);
      b1 = x.fma(right, b1);
      x = FloatVector.broadcast(FLOATS, rows[from + 2 * d + axis]);
      a2 = x.fma(left, a2);
      b2 = x.fma(right, b2);
      x = FloatVector.broadcast(FLOATS, rows[from + 3 * d + axis]);
      a3 = x.fma(left, a3);
      b3 = x.fma(right, b3);
      x = FloatVector.broadcast(FLOATS, rows[from + 4 * d + axis]);
      a4 = x.fma(left, a4);
      b4 = x.fma(right, b4);
      x = FloatVector.broadcast(FLOATS, rows[from + 5 * d + axis]);
      a5 = x.fma(left, a5);
      b5 = x.fma(right, b5);
    }
    a0.intoArray(tile, 0);
    b0.intoArray(tile, LANES);
    a1.intoArray(tile, 2 * LANES);
    b1.intoArray(tile, 3 * LANES);
    a2.intoArray(tile, 4 * LANES);
    b2.intoArray(tile, 5 * LANES);
    a3.intoArray(tile, 6 * LANES);
    b3.intoArray(tile, 7 * LANES);
    a4.intoArray(tile, 8 * LANES);
    b4.intoArray(tile, 9 * LANES);
    a5.intoArray(tile, 10 * LANES);
    b5.intoArray(tile, 11 * LANES);
  }

  /**
   * Marks the tile's pairs that are under a limit: bit v of {@code hits[lane]} stands for that lane
   * of the tile's v-th vector. Returns a bit for each lane with a mark.
   */
  private int sift(int row, int column, float[] tile, int[] hits) {
    FloatVector leftTerms = FloatVector.fromArray(FLOATS, terms, column);
    FloatVector rightTerms = FloatVector.fromArray(FLOATS, terms, column + LANES);
    IntVector leftLimits = FloatVector.fromArray(FLOATS, limits, column).reinterpretAsInts();
    IntVector rightLimits =
        FloatVector.fromArray(FLOATS, limits, column + LANES).reinterpretAsInts();
    IntVector marks = IntVector.zero(INTS);
    for (int r = ROWS - 1; r >= 0; r--) {
      FloatVector term = FloatVector.broadcast(FLOATS, terms[row + r]);
      // Limits are not negative, so they compare as ints; a pair's mark is a difference's sign.
      IntVector limit = FloatVector.broadcast(FLOATS, limits[row + r]).reinterpretAsInts();
      IntVector left =
          FloatVector.fromArray(FLOATS, tile, r * COLUMNS)
              .add(leftTerms)
              .add(term)
              .sub(leftLimits.max(limit).reinterpretAsFloats())
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, 31);
      IntVector right =
          FloatVector.fromArray(FLOATS, tile, r * COLUMNS + LANES)
              .add(rightTerms)
              .add(term)
              .sub(rightLimits.max(limit).reinterpretAsFloats())
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, 31);
      marks = marks.lanewise(VectorOperators.LSHL, 2).add(right.add(right).add(left));
    }
    marks.intoArray(hits, 0);
    return marks
        .neg()
        .lanewise(VectorOperators.ASHR, 31)
        .and(IntVector.fromArray(INTS, LANE_BITS, 0))
        .reduceLanes(VectorOperators.OR);
  }

  private void offer(
      int row, int column, int lanes, float[] tile, int[] hits, Shortlists.Editor lists) {
    for (; lanes != 0; lanes &= lanes - 1) {
      int lane = Integer.numberOfTrailingZeros(lanes);
      for (int marks = hits[lane]; marks != 0; marks &= marks - 1) {
        int vector = Integer.numberOfTrailingZeros(marks);
        int i = row + (vector >> 1);
        int j = column + (vector & 1) * LANES + lane;
        if (i < j) {
          lists.offer(i, j, tile[vector * LANES + lane] + terms[j] + terms[i]);
        }
      }
    }
  }
}
