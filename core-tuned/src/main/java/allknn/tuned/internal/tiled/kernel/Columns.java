package allknn.tuned.internal.tiled.kernel;

/**
 * A range of vectors that serve as the columns of a product. They are copied on first use into the
 * layout that the kernel reads, and again if the kernel changes. One thread may use them at a time.
 */
public final class Columns {
  private static final int NO_LAYOUT = -1;
  private static final int BY_AXIS = 0;

  private final float[][] vectors;
  private final int length;
  private int first;
  private int count;
  private float[][] layout = {};

  /** The columns in each panel of the layout, or one of the two constants. */
  private int panelWidth = NO_LAYOUT;

  /** Takes {@code count} vectors, starting at {@code first}. */
  public Columns(float[][] vectors, int first, int count) {
    this.vectors = vectors;
    this.first = first;
    this.count = count;
    length = vectors[first].length;
  }

  /** Takes another range of the vectors, for which the layout's arrays are used again. */
  public Columns moveTo(int first, int count) {
    if (first != this.first || count != this.count) {
      this.first = first;
      this.count = count;
      panelWidth = NO_LAYOUT;
    }
    return this;
  }

  int count() {
    return count;
  }

  /** Returns the transpose: an array for each axis, indexed by column. */
  public float[][] byAxis() {
    if (panelWidth != BY_AXIS) {
      shape(length, count);
      // Sixteen columns at a time fill a cache line of each array that is written.
      for (int from = 0; from < count; from += 16) {
        for (int axis = 0; axis < length; axis++) {
          gather(from, Math.min(count, from + 16), axis);
        }
      }
      panelWidth = BY_AXIS;
    }
    return layout;
  }

  /** Returns an array for each panel of {@code width} columns, indexed by axis and then column. */
  float[][] inPanels(int width) {
    if (panelWidth != width) {
      shape(TileKernel.padded(count) / width, length * width);
      for (int column = 0; column < count; column++) {
        interleave(vectors[first + column], layout[column / width], column % width, width);
      }
      panelWidth = width;
    }
    return layout;
  }

  private void shape(int arrays, int arrayLength) {
    if (layout.length != arrays || layout[0].length != arrayLength) {
      layout = new float[arrays][arrayLength];
    }
  }

  private void gather(int from, int to, int axis) {
    float[] out = layout[axis];
    for (int column = from; column < to; column++) {
      out[column] = vectors[first + column][axis];
    }
  }

  private static void interleave(float[] vector, float[] panel, int lane, int width) {
    for (int axis = 0; axis < vector.length; axis++) {
      panel[axis * width + lane] = vector[axis];
    }
  }
}
