package allknn.io.internal.number;

/**
 * Writes integers that are not negative, in decimal. Eight digits are made at once, one in each
 * byte of a long, so the writers may overwrite bytes past the end that they return.
 */
public final class Digits {
  /** The room that {@link #write} needs. */
  public static final int ROOM = 10;

  static final int EIGHT_DIGITS = 100_000_000;

  private static final long ASCII_ZEROS = 0x3030_3030_3030_3030L;

  private Digits() {}

  /** Writes a number from {@code at} on, and returns the place after it. */
  public static int write(int value, byte[] out, int at) {
    if (value >= EIGHT_DIGITS) {
      int end = write(value / EIGHT_DIGITS, out, at);
      store(spread(value % EIGHT_DIGITS), out, end);
      return end + 8;
    }
    long digits = spread(value);
    int leadingZeros = Long.numberOfTrailingZeros(digits | (1L << 56)) >>> 3;
    store(digits >>> (8 * leadingZeros), out, at);
    return at + 8 - leadingZeros;
  }

  /** Returns the eight digits of a number under 10^8, with the first in the lowest byte. */
  static long spread(long value) {
    // Splits into 2, 4 and then 8 lanes. The multiplications divide by 10,000, 100 and 10.
    long upper = (value * 109_951_163) >>> 40;
    long fours = upper | ((value - 10_000 * upper) << 32);
    upper = ((fours * 10_486) >>> 20) & 0x7f_0000_007fL;
    long twos = upper | ((fours - 100 * upper) << 16);
    upper = ((twos * 103) >>> 10) & 0xf_000f_000f_000fL;
    return upper | ((twos - 10 * upper) << 8);
  }

  /** Writes the eight digits that {@link #spread} made. */
  static void store(long digits, byte[] out, int at) {
    long ascii = digits | ASCII_ZEROS;
    out[at] = (byte) ascii;
    out[at + 1] = (byte) (ascii >>> 8);
    out[at + 2] = (byte) (ascii >>> 16);
    out[at + 3] = (byte) (ascii >>> 24);
    out[at + 4] = (byte) (ascii >>> 32);
    out[at + 5] = (byte) (ascii >>> 40);
    out[at + 6] = (byte) (ascii >>> 48);
    out[at + 7] = (byte) (ascii >>> 56);
  }
}
