package allknn.io.internal.number;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes the decimal with the fewest digits that reads back to a double, laid out as {@link
 * Double#toString} lays it out. That method picks other digits on JDK 17 than on later ones, and is
 * several times slower. The method is R. Giulietti's Schubfach: scale the double and the two ends
 * of its rounding interval by one power of ten, such that the interval holds at least one integer
 * and at most one multiple of ten.
 */
public final class ShortestDecimal {
  /** The most bytes that a double takes. */
  public static final int MAX_LENGTH = 24;

  private static final int MIN_POWER = -292;
  private static final int MAX_POWER = 324;

  /** Filled as needed. Threads may race, as an entry is immutable and always the same. */
  private static final @Nullable Power[] POWERS = new Power[MAX_POWER - MIN_POWER + 1];

  private ShortestDecimal() {}

  public static String toString(double value) {
    byte[] bytes = new byte[MAX_LENGTH];
    return new String(bytes, 0, write(value, bytes, 0), US_ASCII);
  }

  /** Writes a double from {@code at} on, and returns the place after it. */
  public static int write(double value, byte[] out, int at) {
    if (value == 0 || !Double.isFinite(value)) {
      byte[] text = Double.toString(value).getBytes(US_ASCII);
      System.arraycopy(text, 0, out, at, text.length);
      return at + text.length;
    }
    int p = at;
    if (value < 0) {
      out[p++] = '-';
    }
    long bits = Double.doubleToRawLongBits(value);
    long fraction = bits & ((1L << 52) - 1);
    int biased = (int) (bits >>> 52) & 0x7ff;
    long significand = biased == 0 ? fraction : fraction | (1L << 52);
    return write(significand, Math.max(biased, 1) - 1075, fraction == 0 && biased > 1, out, p);
  }

  /** Writes c·2^q. Below a power of two, the doubles lie twice as close as above it. */
  private static int write(long c, int q, boolean closerBelow, byte[] out, int at) {
    // 1262611 / 2^22 is log10(2) and 524031 / 2^22 is -log10(3/4), near enough for every q.
    int k = (q * 1262611 - (closerBelow ? 524031 : 0)) >> 22;
    Power power = power(-k);
    int shift = q + power.log2 + 1;
    // In quarters of 10^k. An odd significand does not own the ends of its interval.
    long middle = power.timesRoundedToOdd((4 * c) << shift);
    long low = power.timesRoundedToOdd((4 * c - (closerBelow ? 1 : 2)) << shift) + (c & 1);
    long high = power.timesRoundedToOdd((4 * c + 2) << shift) - (c & 1);

    long below = middle >> 2;
    long tensBelow = below / 10 * 10;
    boolean lowerFits = low <= 4 * tensBelow;
    if (below >= 10 && lowerFits != (4 * tensBelow + 40 <= high)) {
      return layOut(lowerFits ? tensBelow : tensBelow + 10, k, out, at);
    }
    lowerFits = low <= 4 * below;
    if (lowerFits != (4 * below + 4 <= high)) {
      return layOut(lowerFits ? below : below + 1, k, out, at);
    }
    // The nearer of two that fit, and the even one of two as near.
    return layOut(below + (middle + (below & 1) > 4 * below + 2 ? 1 : 0), k, out, at);
  }

  /** Writes digits·10^k. */
  private static int layOut(long digits, int k, byte[] out, int at) {
    int length = Digits.count(digits);
    int point = length + k;
    if (point <= 0 && point > -3) {
      out[at] = '0';
      out[at + 1] = '.';
      out[at + 2] = out[at + 3] = '0';
      return trimZeros(out, Digits.write(digits, length, out, at + 2 - point));
    }
    boolean plain = point > 0 && point <= 7;
    int whole = plain ? point : 1;
    int end = Digits.write(digits, length, out, at + 1);
    for (int i = at; i < at + whole; i++) {
      out[i] = out[i + 1];
    }
    out[at + whole] = '.';
    if (length == whole) {
      out[end++] = '0';
    }
    end = trimZeros(out, end);
    if (plain) {
      return end;
    }
    out[end++] = 'E';
    if (point < 1) {
      out[end++] = '-';
    }
    return Digits.write(Math.abs(point - 1), out, end);
  }

  private static int trimZeros(byte[] out, int end) {
    int p = end;
    while (out[p - 1] == '0' && out[p - 2] != '.') {
      p--;
    }
    return p;
  }

  private static Power power(int exponent) {
    Power power = POWERS[exponent - MIN_POWER];
    if (power == null) {
      power = Power.ofTen(exponent);
      POWERS[exponent - MIN_POWER] = power;
    }
    return power;
  }

  /** The leading 128 bits of a power of ten, rounded up, and the floor of its binary logarithm. */
  private record Power(long high, long low, int log2) {
    static Power ofTen(int exponent) {
      BigInteger ten = BigInteger.TEN.pow(Math.abs(exponent));
      int log2 = exponent >= 0 ? ten.bitLength() - 1 : -ten.bitLength();
      BigInteger top = (exponent >= 0 ? ten : BigInteger.ONE).shiftLeft(Math.max(127 - log2, 0));
      BigInteger bottom = (exponent >= 0 ? BigInteger.ONE : ten).shiftLeft(Math.max(log2 - 127, 0));
      BigInteger bits = top.add(bottom).subtract(BigInteger.ONE).divide(bottom);
      return new Power(bits.shiftRight(64).longValue(), bits.longValue(), log2);
    }

    /** Returns the product over 2^128, with its last bit set if anything was cut off. */
    long timesRoundedToOdd(long factor) {
      long carried = unsignedHigh(low, factor);
      long fraction = high * factor + carried;
      long whole =
          unsignedHigh(high, factor) + (Long.compareUnsigned(fraction, carried) < 0 ? 1 : 0);
      // Rounding the power up can add one unit of the fraction to an exact product.
      return whole | (fraction >>> 1 != 0 ? 1 : 0);
    }

    private static long unsignedHigh(long unsigned, long positive) {
      return Math.multiplyHigh(unsigned, positive) + ((unsigned >> 63) & positive);
    }
  }
}
