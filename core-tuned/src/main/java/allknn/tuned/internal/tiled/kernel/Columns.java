package allknn.tuned.internal.tiled.kernel;

/**
 * A range of vectors that serve as the columns of a product. They are copied on first use into the
 * layout that the kernel reads, and again if the kernel changes. One thread may use them at a time.
 */
public final class Columns {
  private final float[][] vectors;
  private final int first;
  final int count;
  final int length;

  private float[][] layout = {};

  /** The columns in each panel of the layout, 0 if it is by axis, or -1 if there is none yet. */
  private int panelWidth = -1;

  /** Takes {@code count} vectors, starting at {@code first}. */
  public Columns(float[][] vectors, int first, int count) {
    this.vectors = vectors;
    this.first = first;
    this.count = count;
    length = vectors[first].length;
  }

  /** Returns an array for each axis, indexed by column. */
  float[][] byAxis() {
    if (panelWidth != 0) {
      layout = transpose(vectors, first, count);
      panelWidth = 0;
    }
    return layout;
  }

  /** Returns an array for each panel of {@code width} columns, indexed by axis and then column. */
  float[][] inPanels(int width) {
    if (panelWidth != width) {
      layout = new float[TileKernel.padded(count) / width][length * width];
      for (int column = 0; column < count; column++) {
        interleave(vectors[first + column], layout[column / width], column % width, width);
      }
      panelWidth = width;
    }
    return layout;
  }

  /** Returns the transpose of {@code count} rows of a matrix, starting at {@code first}. */
  public static float[][] transpose(float[][] rows, int first, int count) {
    float[][] transposed = new float[rows[first].length][count];
    // Sixteen rows at a time fill a cache line of each array that is written.
    for (int from = 0; from < count; from += 16) {
      for (int axis = 0; axis < transposed.length; axis++) {
        gather(rows, first, from, Math.min(count, from + 16), axis, transposed[axis]);
      }
    }
    return transposed;
  }

  private static void gather(float[][] rows, int first, int from, int to, int axis, float[] out) {
    for (int i = from; i < to; i++) {
      out[i] = rows[first + i][axis];
    }
  }

  private static void interleave(float[] vector, float[] panel, int lane, int width) {
    for (int axis = 0; axis < vector.length; axis++) {
      panel[axis * width + lane] = vector[axis];
    }
  }
}
