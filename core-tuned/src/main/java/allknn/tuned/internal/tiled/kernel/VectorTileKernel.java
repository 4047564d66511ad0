package allknn.tuned.internal.tiled.kernel;

import static allknn.tuned.internal.simd.Kernels.LANES;
import static allknn.tuned.internal.simd.Species.FLOATS;
import static allknn.tuned.internal.simd.Species.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** Multiplies tiles of six rows by two vectors of columns: 12 sums, which fit 16 registers. */
final class VectorTileKernel implements TileKernel {
  private static final int TILE_ROWS = 6;

  private final float[][] strip = new float[STRIP][];
  private final int[] marks = new int[LANES];

  // Where the next tile goes. As arguments, these would take registers that its loop needs.
  private float[][] out = {};
  private int row;
  private int column;

  @Override
  public void multiply(
      float[][] rows, int from, int count, Columns columns, int firstColumn, float[][] products) {
    float[][] panels = columns.inPanels(LANES);
    for (int r = 0; r < STRIP; r++) {
      strip[r] = rows[from + Math.min(r, count - 1)];
    }
    out = products;
    for (column = firstColumn & -(2 * LANES); column < columns.count(); column += 2 * LANES) {
      for (row = 0; row < count; row += TILE_ROWS) {
        multiplyTile(panels[column / LANES], panels[column / LANES + 1]);
      }
    }
  }

  private void multiplyTile(float[] leftPanel, float[] rightPanel) {
    float[] x0 = strip[row];
    float[] x1 = strip[row + 1];
    float[] x2 = strip[row + 2];
    float[] x3 = strip[row + 3];
    float[] x4 = strip[row + 4];
    float[] x5 = strip[row + 5];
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
    for (int axis = 0; axis < x0.length; axis++) {
      FloatVector left = FloatVector.fromArray(FLOATS, leftPanel, axis * LANES);
      FloatVector right = FloatVector.fromArray(FLOATS, rightPanel, axis * LANES);
      FloatVector x = FloatVector.broadcast(FLOATS, x0[axis]);
      a0 = x.fma(left, a0);
      b0 = x.fma(right, b0);
      x = FloatVector.broadcast(FLOATS, x1[axis]);
      a1 = x.fma(left, a1);
      b1 = x.fma(right, b1);
      x = FloatVector.broadcast(FLOATS, x2[axis]);
      a2 = x.fma(left, a2);
      b2 = x.fma(right, b2);
      x = FloatVector.broadcast(FLOATS, x3[axis]);
      a3 = x.fma(left, a3);
      b3 = x.fma(right, b3);
      x = FloatVector.broadcast(FLOATS, x4[axis]);
      a4 = x.fma(left, a4);
      b4 = x.fma(right, b4);
      x = FloatVector.broadcast(FLOATS, x5[axis]);
      a5 = x.fma(left, a5);
      b5 = x.fma(right, b5);
    }
    a0.intoArray(out[row], column);
    b0.intoArray(out[row], column + LANES);
    a1.intoArray(out[row + 1], column);
    b1.intoArray(out[row + 1], column + LANES);
    a2.intoArray(out[row + 2], column);
    b2.intoArray(out[row + 2], column + LANES);
    a3.intoArray(out[row + 3], column);
    b3.intoArray(out[row + 3], column + LANES);
    a4.intoArray(out[row + 4], column);
    b4.intoArray(out[row + 4], column + LANES);
    a5.intoArray(out[row + 5], column);
    b5.intoArray(out[row + 5], column + LANES);
  }

  @Override
  public int select(
      float[] products,
      float[] terms,
      float[] limits,
      int position,
      int first,
      int from,
      int to,
      int[] selected) {
    int count = 0;
    for (int start = from / LANES * LANES; start < to; start += Integer.SIZE * LANES) {
      int vectors = Math.min(Integer.SIZE, (to - start + LANES - 1) / LANES);
      mark(products, terms, limits, position, first, start, vectors);
      int last = start + (vectors - 1) * LANES;
      for (int lane = 0; lane < LANES; lane++) {
        for (int bits = marks[lane]; bits != 0; bits &= bits - 1) {
          int marked = last - Integer.numberOfTrailingZeros(bits) * LANES + lane;
          if (marked >= from) {
            selected[count++] = marked;
          }
        }
      }
    }
    return count;
  }

  /** Shifts one bit a vector into each lane's marks: whether that pair is under a limit. */
  private void mark(
      float[] products,
      float[] terms,
      float[] limits,
      int position,
      int first,
      int start,
      int vectors) {
    FloatVector term = FloatVector.broadcast(FLOATS, terms[position]);
    IntVector limit = IntVector.broadcast(INTS, Float.floatToRawIntBits(limits[position]));
    IntVector bits = IntVector.zero(INTS);
    for (int c = start; c < start + vectors * LANES; c += LANES) {
      FloatVector greaterLimit =
          FloatVector.fromArray(FLOATS, limits, first + c)
              .reinterpretAsInts()
              .max(limit)
              .reinterpretAsFloats();
      IntVector sign =
          FloatVector.fromArray(FLOATS, terms, first + c)
              .add(term)
              .sub(FloatVector.fromArray(FLOATS, products, c))
              .sub(greaterLimit)
              .reinterpretAsInts()
              .lanewise(VectorOperators.LSHR, 31);
      bits = bits.add(bits).add(sign);
    }
    bits.intoArray(marks, 0);
  }

  @Override
  public float dot(float[] x, float[] y) {
    FloatVector even = FloatVector.zero(FLOATS);
    FloatVector odd = even;
    int end = x.length & -(2 * LANES);
    for (int axis = 0; axis < end; axis += 2 * LANES) {
      even =
          FloatVector.fromArray(FLOATS, x, axis).fma(FloatVector.fromArray(FLOATS, y, axis), even);
      odd =
          FloatVector.fromArray(FLOATS, x, axis + LANES)
              .fma(FloatVector.fromArray(FLOATS, y, axis + LANES), odd);
    }
    float rest = 0;
    for (int axis = end; axis < x.length; axis++) {
      rest += x[axis] * y[axis];
    }
    return even.add(odd).reduceLanes(VectorOperators.ADD) + rest;
  }
}
