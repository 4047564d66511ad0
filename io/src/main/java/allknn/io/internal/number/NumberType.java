package allknn.io.internal.number;

import allknn.io.internal.Messages;
import java.nio.ByteBuffer;

/** The types of binary numbers. Each is widened to a double exactly, or refused. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  public final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  public double read(ByteBuffer in) {
    return switch (this) {
      case INT8 -> in.get();
      case UINT8 -> in.get() & 0xff;
      case INT16 -> in.getShort();
      case UINT16 -> in.getShort() & 0xffff;
      case INT32 -> in.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt());
      case INT64 -> signed(in.getLong());
      case UINT64 -> unsigned(in.getLong());
      case FLOAT16 -> half(in.getShort());
      case FLOAT32 -> in.getFloat();
      case FLOAT64 -> in.getDouble();
    };
  }

  public void read(ByteBuffer in, double[] into, int offset, int count) {
    if (this == FLOAT64) {
      in.asDoubleBuffer().get(into, offset, count);
      in.position(in.position() + count * bytes);
    } else {
      for (int i = 0; i < count; i++) {
        into[offset + i] = read(in);
      }
    }
  }

  private static double signed(long value) {
    return value < 0 ? -unsigned(-value) : unsigned(value);
  }

  private static double unsigned(long value) {
    int shift = Long.numberOfTrailingZeros(value) & 63;
    if (value >>> shift >>> 53 != 0) {
      throw Messages.invalid(
          "an integer of size %s has more digits than a double holds; subtract an offset, or round"
              + " with astype(float)",
          Long.toUnsignedString(value));
    }
    return shift == 0 ? (double) value : Math.scalb((double) (value >>> shift), shift);
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
