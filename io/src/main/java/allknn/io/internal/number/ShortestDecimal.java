package allknn.io.internal.number;

import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * Writes the decimal with the fewest digits that reads back to a double, laid out as {@link
 * Double#toString} lays it out. That method picks other digits on JDK 17 than on later ones, and is
 * several times slower. The method is R. Giulietti's Schubfach: scale the double and the two ends
 * of its rounding interval by one power of ten, such that the interval holds at least one integer
 * and at most one multiple of ten.
 */
public final class ShortestDecimal {
  /** The room that {@link #write} needs. It may overwrite bytes past the end that it returns. */
  public static final int ROOM = 24;

  /** The least number of 17 digits, which is the most that a double needs. */
  private static final long SEVENTEEN_DIGITS = 10_000_000_000_000_000L;

  private ShortestDecimal() {}

  static String toString(double value) {
    byte[] bytes = new byte[ROOM];
    return new String(bytes, 0, write(value, bytes, 0), US_ASCII);
  }

  /** Writes a double from {@code at} on, and returns the place after it. */
  public static int write(double value, byte[] out, int at) {
    long bits = Double.doubleToRawLongBits(value);
    long fraction = bits & ((1L << 52) - 1);
    int biased = (int) (bits >>> 52) & 0x7ff;
    if (value == 0 || biased == 0x7ff) {
      return writeSpecial(value, out, at);
    }
    long c = biased == 0 ? fraction : fraction | (1L << 52);
    int q = Math.max(biased, 1) - 1075;
    // Below a power of two, the doubles lie twice as close as above it.
    boolean closerBelow = fraction == 0 && biased > 1;
    // 1262611 / 2^22 is log10(2) and 524031 / 2^22 is -log10(3/4), near enough for every q.
    int k = (q * 1262611 - (closerBelow ? 524031 : 0)) >> 22;
    out[at] = '-';
    return layOut(shortest(c, q, k, closerBelow), k, out, at + (int) (bits >>> 63));
  }

  private static int writeSpecial(double value, byte[] out, int at) {
    byte[] text = Double.toString(value).getBytes(US_ASCII);
    System.arraycopy(text, 0, out, at, text.length);
    return at + text.length;
  }

  /**
   * Returns the multiple of 10^k that stands for c·2^q. The choices are too random for branches, so
   * each comparison is the sign of a difference, spread into a mask.
   */
  private static long shortest(long c, int q, int k, boolean closerBelow) {
    PowerOfTen power = PowerOfTen.of(-k);
    int shift = q + power.log2 + 1;
    // In quarters of 10^k. An odd significand does not own the ends of its interval.
    long middle = timesRoundedToOdd(power, (4 * c) << shift);
    long low = timesRoundedToOdd(power, (4 * c - (closerBelow ? 1 : 2)) << shift) + (c & 1);
    long high = timesRoundedToOdd(power, (4 * c + 2) << shift) - (c & 1);

    // Of the integers on either side: the one inside, else the nearer, else the even one.
    long below = middle >> 2;
    long belowOutside = (4 * below - low) >> 63;
    long aboveOutside = (high - 4 * below - 4) >> 63;
    long aboveNearer = (4 * below + 2 - middle - (below & 1)) >> 63;
    long integer = below - (belowOutside | (aboveNearer & ~aboveOutside));

    // A multiple of ten inside is a digit shorter, unless there is only one digit.
    long tenBelow = below / 10 * 10;
    long tenBelowOutside = (4 * tenBelow - low) >> 63;
    long tenAboveOutside = (high - 4 * tenBelow - 40) >> 63;
    long shorter = (tenBelowOutside ^ tenAboveOutside) & ((9 - below) >> 63);
    return (shorter & (tenBelow + (tenBelowOutside & 10))) | (~shorter & integer);
  }

  /** Returns the product over 2^128, with its last bit set if anything was cut off. */
  private static long timesRoundedToOdd(PowerOfTen power, long factor) {
    long middle = power.high * factor;
    long carried = PowerOfTen.multiplyHigh(power.low, factor);
    long whole = PowerOfTen.multiplyHigh(power.high, factor) + PowerOfTen.carry(middle, carried);
    // Rounding the power up can add one unit of the fraction to an exact product.
    return whole | (-((middle + carried) >>> 1) >>> 63);
  }

  /** Writes digits·10^k. */
  private static int layOut(long digits, int k, byte[] out, int at) {
    // Pads to 17 digits. A normal double has 16 or 17, at random, so the first step has no branch.
    long tooShort = (digits - SEVENTEEN_DIGITS) >> 63;
    long padded = digits + ((9 * digits) & tooShort);
    int point = k + 17 + (int) tooShort;
    for (; padded < SEVENTEEN_DIGITS; point--) {
      padded *= 10;
    }
    long nine = padded / Digits.EIGHT_DIGITS;
    int first = (int) nine / Digits.EIGHT_DIGITS;
    long middle = Digits.spread((int) nine - first * Digits.EIGHT_DIGITS);
    long last = Digits.spread(padded - nine * Digits.EIGHT_DIGITS);
    // Counts the digits without the zeros at their end.
    int zeroBits = Long.numberOfLeadingZeros(last);
    int length = 17 - ((zeroBits + (zeroBits >>> 6) * Long.numberOfLeadingZeros(middle)) >>> 3);

    if (point <= 0 && point > -3) {
      out[at] = out[at + 2] = out[at + 3] = '0';
      out[at + 1] = '.';
      int start = at + 2 - point;
      out[start] = (byte) ('0' + first);
      Digits.store(middle, out, start + 1);
      Digits.store(last, out, start + 9);
      return start + length;
    }
    boolean plain = point > 0 && point <= 7;
    int whole = plain ? point : 1;
    out[at] = (byte) ('0' + first);
    Digits.store(middle, out, at + 1);
    out[at + whole] = '.';
    Digits.store(middle >>> (8 * (whole - 1)), out, at + whole + 1);
    Digits.store(last, out, at + 10);
    int end = at + 1 + Math.max(length, whole + 1);
    return plain ? end : writeExponent(point - 1, out, end);
  }

  private static int writeExponent(int exponent, byte[] out, int at) {
    out[at] = 'E';
    out[at + 1] = '-';
    int p = exponent < 0 ? at + 2 : at + 1;
    int size = Math.abs(exponent);
    if (size >= 100) {
      out[p++] = (byte) ('0' + size / 100);
    }
    if (size >= 10) {
      out[p++] = (byte) ('0' + size / 10 % 10);
    }
    out[p] = (byte) ('0' + size % 10);
    return p + 1;
  }
}
