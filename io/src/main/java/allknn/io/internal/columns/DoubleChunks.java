package allknn.io.internal.columns;

import allknn.api.internal.Limits;
import allknn.io.internal.Messages;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects an unknown number of doubles in chunks, which unlike a growing array copies each only
 * once.
 */
public final class DoubleChunks {
  private static final int CHUNK = 1 << 13;

  private final List<double[]> full = new ArrayList<>();
  private double[] chunk = new double[CHUNK];
  private int inChunk;

  public void add(double value) {
    if (inChunk == CHUNK) {
      nextChunk();
    }
    chunk[inChunk++] = value;
  }

  /** Adds the first {@code count} values. */
  public void addAll(double[] values, int count) {
    for (int done = 0; done < count; ) {
      if (inChunk == CHUNK) {
        nextChunk();
      }
      int step = Math.min(count - done, CHUNK - inChunk);
      System.arraycopy(values, done, chunk, inChunk, step);
      inChunk += step;
      done += step;
    }
  }

  public int size() {
    return full.size() * CHUNK + inChunk;
  }

  public double[] toArray() {
    double[] all = new double[size()];
    for (int i = 0; i < full.size(); i++) {
      System.arraycopy(full.get(i), 0, all, i * CHUNK, CHUNK);
    }
    System.arraycopy(chunk, 0, all, full.size() * CHUNK, inChunk);
    return all;
  }

  private void nextChunk() {
    long capacity = (long) size() + CHUNK;
    if (capacity > Limits.MAX_ARRAY_LENGTH) {
      throw Messages.invalid(
          "the coordinates pass the %,d numbers that one Java array holds; use fewer points or"
              + " columns, or the Spark module",
          Limits.MAX_ARRAY_LENGTH);
    }
    // The chunks and their copy.
    Limits.requireHeap(2 * capacity * Double.BYTES, "reading the points");
    full.add(chunk);
    chunk = new double[CHUNK];
    inChunk = 0;
  }
}
