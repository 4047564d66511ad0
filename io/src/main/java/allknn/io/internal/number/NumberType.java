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

  /** Reads many numbers. The common types are copied in bulk, which needs no compiled code. */
  public void read(ByteBuffer in, double[] into, int offset, int count) {
    int end = in.position() + count * bytes;
    if (this == FLOAT64) {
      in.asDoubleBuffer().get(into, offset, count);
    } else if (this == FLOAT32) {
      float[] floats = new float[count];
      in.asFloatBuffer().get(floats);
      widen(floats, into, offset);
    } else if (this == INT32) {
      int[] ints = new int[count];
      in.asIntBuffer().get(ints);
      widen(ints, into, offset);
    } else if (this == UINT8) {
      byte[] unsigned = new byte[count];
      in.get(unsigned);
      widen(unsigned, into, offset);
    } else {
      for (int i = 0; i < count; i++) {
        into[offset + i] = read(in);
      }
    }
    in.position(end);
  }

  private static void widen(float[] values, double[] into, int offset) {
    for (int i = 0; i < values.length; i++) {
      into[offset + i] = values[i];
    }
  }

  private static void widen(int[] values, double[] into, int offset) {
    for (int i = 0; i < values.length; i++) {
      into[offset + i] = values[i];
    }
  }

  private static void widen(byte[] values, double[] into, int offset) {
    for (int i = 0; i < values.length; i++) {
      into[offset + i] = values[i] & 0xff;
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
