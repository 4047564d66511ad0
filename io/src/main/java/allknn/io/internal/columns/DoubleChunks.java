package allknn.io.internal.columns;

import allknn.api.internal.Limits;
import allknn.io.internal.Messages;
import java.util.ArrayList;
import java.util.List;

/** Collects an unknown number of doubles in blocks, so that each is copied only once. */
public final class DoubleChunks {
  private static final int BLOCK = 1 << 13;

  private final List<double[]> full = new ArrayList<>();
  private double[] block = new double[BLOCK];
  private int inBlock;

  public void add(double value) {
    if (inBlock == BLOCK) {
      nextBlock();
    }
    block[inBlock++] = value;
  }

  public int size() {
    return full.size() * BLOCK + inBlock;
  }

  public double[] toArray() {
    double[] all = new double[size()];
    for (int i = 0; i < full.size(); i++) {
      System.arraycopy(full.get(i), 0, all, i * BLOCK, BLOCK);
    }
    System.arraycopy(block, 0, all, full.size() * BLOCK, inBlock);
    return all;
  }

  private void nextBlock() {
    long capacity = (long) size() + BLOCK;
    if (capacity > Limits.MAX_ARRAY_LENGTH) {
      throw Messages.invalid(
          "the coordinates pass the %,d numbers that one Java array holds; use fewer points or"
              + " columns, or the Spark module",
          Limits.MAX_ARRAY_LENGTH);
    }
    // The blocks and their copy.
    Limits.requireHeap(2 * capacity * Double.BYTES, "reading the points");
    full.add(block);
    block = new double[BLOCK];
    inBlock = 0;
  }
}
