package allknn.spark.internal;

import allknn.api.InvalidInputException;
import com.google.common.collect.AbstractIterator;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableLongArray;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.jspecify.annotations.Nullable;

/** Checks the rows of {@link PointRows} and packs them into blocks. It stops at the first fault. */
final class BlockPacker extends AbstractIterator<BlockPacker.Packed> {
  private static final int ID = 0;
  private static final int FEATURES = 1;
  private static final int FAULT = 2;

  private final Iterator<InternalRow> rows;
  private boolean failed;

  // Those of the partition's first point; the dimension is 0 until it is read.
  private long firstId;
  private int dimension;

  BlockPacker(Iterator<InternalRow> rows) {
    this.rows = rows;
  }

  @Override
  protected @Nullable Packed computeNext() {
    if (failed || !rows.hasNext()) {
      return endOfData();
    }
    try {
      return new Packed(nextBlock(), null);
    } catch (InvalidInputException e) {
      failed = true;
      return new Packed(null, e.getMessage());
    }
  }

  static String ragged(long id, int dimension, long otherId, int otherDimension) {
    return "ragged features: id "
        + id
        + " has "
        + dimension
        + ", but id "
        + otherId
        + " has "
        + otherDimension;
  }

  private PointBlock nextBlock() {
    ImmutableLongArray.Builder ids = ImmutableLongArray.builder();
    ImmutableDoubleArray.Builder coordinates = ImmutableDoubleArray.builder();
    int size = 0;
    do {
      InternalRow row = rows.next();
      long id = idOf(row);
      ArrayData features = featuresOf(row, id);
      for (int axis = 0; axis < dimension; axis++) {
        coordinates.add(finite(features, axis, id));
      }
      ids.add(id);
    } while (++size < blockRows() && rows.hasNext());
    return new PointBlock(ids.build().toArray(), coordinates.build().toArray(), dimension);
  }

  private int blockRows() {
    return Router.blockRows(dimension + 1L);
  }

  private static long idOf(InternalRow row) {
    if (!row.isNullAt(FAULT)) {
      throw new InvalidInputException(row.getString(FAULT));
    }
    if (row.isNullAt(ID)) {
      throw new InvalidInputException("a point's id is null; every point needs a unique id");
    }
    return row.getLong(ID);
  }

  private ArrayData featuresOf(InternalRow row, long id) {
    if (row.isNullAt(FEATURES)) {
      throw new InvalidInputException(
          "the features of id " + id + " are null; drop the row or fill it in");
    }
    ArrayData features = row.getArray(FEATURES);
    int length = features.numElements();
    if (length == 0) {
      throw new InvalidInputException(
          "the features of id " + id + " are empty; a point needs at least one coordinate");
    }
    if (dimension == 0) {
      firstId = id;
      dimension = length;
    } else if (length != dimension) {
      throw new InvalidInputException(ragged(id, length, firstId, dimension));
    }
    return features;
  }

  private static double finite(ArrayData features, int axis, long id) {
    boolean missing = features.isNullAt(axis);
    double value = missing ? Double.NaN : features.getDouble(axis);
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(
          "id "
              + id
              + ", feature "
              + axis
              + " (counted from 0) is "
              + (missing ? "null" : String.valueOf(value))
              + "; every coordinate must be finite");
    }
    return value;
  }

  /**
   * A block, or why there is none. A fault travels as a value because Spark would retry a task that
   * threw it, and bury the message in stack traces.
   */
  static final class Packed implements Serializable {
    private static final long serialVersionUID = 1;

    private final @Nullable PointBlock block;
    final @Nullable String fault;

    private Packed(@Nullable PointBlock block, @Nullable String fault) {
      this.block = block;
      this.fault = fault;
    }

    PointBlock block() {
      if (block == null) {
        throw new InvalidInputException(String.valueOf(fault));
      }
      return block;
    }
  }
}
