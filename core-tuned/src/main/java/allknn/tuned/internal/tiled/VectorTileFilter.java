package allknn.tuned.internal.tiled;

import static allknn.tuned.internal.simd.Kernels.LANES;
import static allknn.tuned.internal.simd.Species.FLOATS;
import static allknn.tuned.internal.simd.Species.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Multiplies tiles of six rows by two vectors of columns: 12 sums, which fit 16 registers. */
final class VectorTileFilter implements TileFilter {
  private static final int ROWS = 6;
  private static final int COLUMNS = 2 * LANES;
  private static final int TILE = ROWS * COLUMNS;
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
    Strip strip = new Strip(columnBlock);
    for (int row = rowBlock * blockSize; row < (rowBlock + 1) * blockSize; row += ROWS) {
      strip.compare(row, lists);
    }
  }

  /**
   * Six rows against a whole block. Each stage runs over all the tiles before the next begins, so
   * that none waits on a result or a branch of the one before.
   */
  private final class Strip {
    private final int tiles = blockSize / COLUMNS;
    private final float[] products = new float[tiles * TILE];
    private final int[] hits = new int[tiles * LANES];
    private final int[] markedLanes = new int[tiles];
    private final int[] markedTiles = new int[tiles];
    private final float[] panel;
    private final int first;

    Strip(int block) {
      panel = panels[block];
      first = block * blockSize;
    }

    void compare(int row, Shortlists.Editor lists) {
      int from = Math.max(0, row - first) / COLUMNS;
      for (int tile = from; tile < tiles; tile++) {
        multiply(row * d, panel, tile * COLUMNS * d, products, tile * TILE);
      }
      int marked = 0;
      for (int tile = from; tile < tiles; tile++) {
        markedLanes[tile] = sift(row, first + tile * COLUMNS, products, hits, tile);
        markedTiles[marked] = tile;
        marked += -markedLanes[tile] >>> 31;
      }
      for (int i = 0; i < marked; i++) {
        offer(row, markedTiles[i], lists);
      }
    }

    private void offer(int row, int tile, Shortlists.Editor lists) {
      for (int lanes = markedLanes[tile]; lanes != 0; lanes &= lanes - 1) {
        int lane = Integer.numberOfTrailingZeros(lanes);
        for (int marks = hits[tile * LANES + lane]; marks != 0; marks &= marks - 1) {
          int vector = Integer.numberOfTrailingZeros(marks);
          int i = row + (vector >> 1);
          int j = first + tile * COLUMNS + (vector & 1) * LANES + lane;
          if (i < j) {
            lists.offer(i, j, products[tile * TILE + vector * LANES + lane] + terms[j] + terms[i]);
          }
        }
      }
    }
  }

  private void multiply(int from, float[] panel, int at, float[] out, int to) {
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
    a0.intoArray(out, to);
    b0.intoArray(out, to + LANES);
    a1.intoArray(out, to + 2 * LANES);
    b1.intoArray(out, to + 3 * LANES);
    a2.intoArray(out, to + 4 * LANES);
    b2.intoArray(out, to + 5 * LANES);
    a3.intoArray(out, to + 6 * LANES);
    b3.intoArray(out, to + 7 * LANES);
    a4.intoArray(out, to + 8 * LANES);
    b4.intoArray(out, to + 9 * LANES);
    a5.intoArray(out, to + 10 * LANES);
    b5.intoArray(out, to + 11 * LANES);
  }

  /**
   * Marks the tile's pairs that are under a limit: bit v of a lane's hits stands for that lane of
   * the tile's v-th vector. Returns a bit for each lane with a mark.
   */
  private int sift(int row, int column, float[] products, int[] hits, int tile) {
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
          FloatVector.fromArray(FLOATS, products, tile * TILE + r * COLUMNS)
              .add(leftTerms)
              .add(term)
              .sub(leftLimits.max(limit).reinterpretAsFloats())
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, 31);
      IntVector right =
          FloatVector.fromArray(FLOATS, products, tile * TILE + r * COLUMNS + LANES)
              .add(rightTerms)
              .add(term)
              .sub(rightLimits.max(limit).reinterpretAsFloats())
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, 31);
      marks = marks.lanewise(VectorOperators.LSHL, 2).add(right.add(right).add(left));
    }
    marks.intoArray(hits, tile * LANES);
    return marks
        .neg()
        .lanewise(VectorOperators.ASHR, 31)
        .and(IntVector.fromArray(INTS, LANE_BITS, 0))
        .reduceLanes(VectorOperators.OR);
  }
}
