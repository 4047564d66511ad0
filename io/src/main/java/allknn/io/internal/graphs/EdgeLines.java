package allknn.io.internal.graphs;

import allknn.api.SparseGraph;
import allknn.io.internal.number.Digits;
import allknn.io.internal.number.ShortestDecimal;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a range of a graph's edges into lines of source, target and any distance. For one thread.
 */
final class EdgeLines {
  /** The most bytes that a line needs. */
  static final int ROOM = 2 * Digits.ROOM + ShortestDecimal.ROOM + 3;

  /** The edges for one call of the inner loop. Many short calls get it compiled early. */
  private static final int BATCH = 64;

  private final IntBuffer rowStarts;
  private final IntBuffer neighbors;
  private final @Nullable DoubleBuffer distances;
  private final byte separator;
  private final int base;
  private final int[] batchNeighbors = new int[BATCH];
  private final double[] batchDistances = new double[BATCH];

  /** The current row, where it ends, and the text that starts each of its lines. */
  private int source;

  private int rowEnd;
  private final byte[] prefix = new byte[Digits.ROOM + 1];
  private int prefixLength;

  /**
   * Prepares to format a graph.
   *
   * @param base what the file calls the first point
   */
  EdgeLines(SparseGraph graph, char separator, int base) {
    this.rowStarts = graph.rowStarts();
    this.neighbors = graph.neighbors();
    this.distances = graph.hasDistances() ? graph.distances() : null;
    this.separator = (byte) separator;
    this.base = base;
  }

  /**
   * Formats {@code count} edges from edge {@code first} on, and returns the length of the text.
   * Each call must start after the edges of the one before.
   */
  int format(int first, int count, byte[] text) {
    int length = 0;
    for (int done = 0; done < count; done += BATCH) {
      length = formatBatch(first + done, Math.min(count - done, BATCH), text, length);
    }
    return length;
  }

  private int formatBatch(int first, int count, byte[] text, int at) {
    neighbors.get(first, batchNeighbors, 0, count);
    if (distances != null) {
      distances.get(first, batchDistances, 0, count);
    }
    int p = at;
    for (int i = 0; i < count; i++) {
      if (first + i >= rowEnd) {
        moveToRowOf(first + i);
      }
      p = formatLine(i, text, p);
    }
    return p;
  }

  private int formatLine(int inBatch, byte[] text, int at) {
    System.arraycopy(prefix, 0, text, at, prefixLength);
    int p = Digits.write(batchNeighbors[inBatch] + base, text, at + prefixLength);
    if (distances != null) {
      text[p] = separator;
      p = ShortestDecimal.write(batchDistances[inBatch], text, p + 1);
    }
    text[p] = '\n';
    return p + 1;
  }

  private void moveToRowOf(int edge) {
    for (rowEnd = rowStarts.get(source + 1); edge >= rowEnd; rowEnd = rowStarts.get(source + 1)) {
      source++;
    }
    prefixLength = Digits.write(source + base, prefix, 0) + 1;
    prefix[prefixLength - 1] = separator;
  }
}
