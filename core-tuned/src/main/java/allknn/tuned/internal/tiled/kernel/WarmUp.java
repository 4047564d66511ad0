package allknn.tuned.internal.tiled.kernel;

/**
 * Gets all of the vector kernel compiled, on small made-up inputs. Real ones would run emulated for
 * far longer; their long loops would be compiled by on-stack replacement, which boxes vectors; and
 * a job that had begun by multiplying would meet the other methods uncompiled.
 */
final class WarmUp {
  private static final int LENGTH = 16;
  private static final int TILE_COLUMNS = 64;
  private static final int COLUMNS = 128;

  private final float[][] rows = new float[TILE_COLUMNS][LENGTH];
  private final Columns scalarColumns = new Columns(rows, 0, TILE_COLUMNS);
  private final Columns vectorColumns = new Columns(rows, 0, TILE_COLUMNS);
  private final float[][] products = new float[TileKernel.STRIP][COLUMNS];
  private final float[] terms = new float[COLUMNS];
  private final float[] limits = new float[COLUMNS];
  private final float[] longRow = new float[2 * COLUMNS + 1];
  private final int[] selected = new int[COLUMNS];

  WarmUp() {
    // Some pairs pass, so that the compiled code keeps every branch.
    for (int column = 0; column < COLUMNS; column += 37) {
      limits[column] = 1;
    }
  }

  /** Runs one round, and returns whether the vector kernel was the quicker. */
  boolean overtakes(TileKernel vector, TileKernel scalar) {
    // The first run of either finds nothing in the cache.
    long scalarNanos = Math.min(time(scalar, scalarColumns), time(scalar, scalarColumns));
    long vectorNanos = time(vector, vectorColumns);
    return vectorNanos < 4 * scalarNanos && time(vector, vectorColumns) < scalarNanos;
  }

  private long time(TileKernel kernel, Columns columns) {
    long start = System.nanoTime();
    kernel.multiply(rows, 0, TileKernel.STRIP, columns, 0, products);
    for (int r = 0; r < TileKernel.STRIP; r++) {
      kernel.select(products[r], terms, limits, 1, 0, r % 3, COLUMNS - r, selected);
      products[r][0] += kernel.dot(longRow, longRow);
    }
    return System.nanoTime() - start;
  }
}
