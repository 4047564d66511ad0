package allknn.io.internal.numpy;

import allknn.api.InvalidInputException;
import allknn.api.internal.Limits;
import allknn.io.internal.Messages;
import allknn.io.internal.columns.DoubleChunks;
import allknn.io.internal.columns.PointCollector;
import allknn.io.internal.number.NumberType;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.stream.Interrupts;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** Reads the numbers of a NumPy array, one by one or as a matrix. */
public final class NpyArray {
  private static final int BATCH = ByteInput.BLOCK / Double.BYTES;

  private final ByteInput in;
  private final NpyHeader header;
  private final NumberType type;
  private final ByteOrder order;

  public NpyArray(ByteInput in) throws IOException {
    this.in = in;
    header = NpyHeader.read(in);
    type = header.type();
    order = header.order();
  }

  /** Returns the length of an array that must have one dimension. */
  public long length() {
    if (header.shape().size() != 1) {
      throw Messages.invalid("an array has the shape %s, where a list is needed", shapeText());
    }
    return header.shape().get(0);
  }

  public double next() throws IOException {
    try {
      return type.read(in.take(type.bytes, order));
    } catch (EOFException e) {
      throw cutShort();
    }
  }

  /** Returns the number of columns, which is 1 for an array of one dimension. */
  public long width() {
    return header.shape().size() == 2 ? header.shape().get(1) : 1;
  }

  /** Reads an array that has a row for each point, and returns it in row-major order. */
  public double[] readMatrix() throws IOException {
    List<Long> shape = header.shape();
    if (shape.isEmpty() || shape.size() > 2) {
      throw Messages.invalid(
          "the array has the shape %s, but points need (n,) or (n, d); use reshape(n, -1)",
          shapeText());
    }
    long n = shape.get(0);
    long d = width();
    if (n == 0 || d == 0) {
      throw PointCollector.noPoints();
    }
    boolean sized = in.remaining() != ByteInput.UNKNOWN;
    if (sized && n > in.remaining() / type.bytes / d) {
      throw cutShort();
    }
    int count = Limits.coordinateCount(n, d);
    int copies = header.fortranOrder() ? 2 : 1;
    Limits.requireHeap((long) copies * count * Double.BYTES, "the points");
    double[] values = sized ? readInPlace(count) : readGrowing(count);
    if (in.has(1)) {
      throw Messages.invalid(
          "more follows the array of shape %s; save one array to a file", shapeText());
    }
    return header.fortranOrder() ? transposed(values, (int) n, (int) d) : values;
  }

  private double[] readInPlace(int count) throws IOException {
    double[] values = new double[count];
    for (int done = 0; done < count; ) {
      done += readBatch(values, done, count - done);
    }
    return values;
  }

  /** Allocates only for what has arrived, as a stream gives no way to check its header. */
  private double[] readGrowing(int count) throws IOException {
    DoubleChunks values = new DoubleChunks();
    double[] batch = new double[BATCH];
    while (values.size() < count) {
      values.addAll(batch, readBatch(batch, 0, count - values.size()));
    }
    return values.toArray();
  }

  /** Reads some of the values that are left, and returns how many. */
  private int readBatch(double[] into, int offset, int left) throws IOException {
    int count = Math.min(left, BATCH);
    try {
      type.read(in.take(count * type.bytes, order), into, offset, count);
    } catch (EOFException e) {
      throw cutShort();
    }
    return count;
  }

  private static double[] transposed(double[] columnMajor, int n, int d) {
    double[] rowMajor = new double[columnMajor.length];
    for (int row = 0; row < n; row++) {
      copyRow(columnMajor, row, n, d, rowMajor);
    }
    return rowMajor;
  }

  private static void copyRow(double[] columnMajor, int row, int n, int d, double[] rowMajor) {
    Interrupts.check("reading");
    for (int axis = 0; axis < d; axis++) {
      rowMajor[row * d + axis] = columnMajor[axis * n + row];
    }
  }

  private String shapeText() {
    return "(" + Messages.list(header.shape().stream().map(String::valueOf).toList()) + ")";
  }

  private InvalidInputException cutShort() {
    return Messages.invalid(
        "the header claims an array of shape %s, but the file is too short for it; copy or save it"
            + " again",
        shapeText());
  }
}
