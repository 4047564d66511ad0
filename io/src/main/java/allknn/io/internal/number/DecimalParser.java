package allknn.io.internal.number;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Parses plain decimal numbers from bytes, correctly rounded: an optional sign, digits with at most
 * one decimal mark, and an optional exponent. Java's own grammar would also take "1f" and "0x1p3",
 * and costs an exception for each cell of text.
 *
 * <p>Numbers of up to 19 digits are converted here, because loading the library that converts the
 * others takes longer than reading a small file. An instance serves one thread.
 */
public final class DecimalParser {
  /** As many digits as always fit in an unsigned long. */
  private static final int MAX_DIGITS = 19;

  /** Up to this power of ten, either way, those digits give a normal double. */
  private static final int MAX_EXPONENT = 288;

  private static final int HUGE_EXPONENT = 100_000_000;
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private int end;

  /** Returns the number, which is infinite if it is too large, or NaN if the bytes are none. */
  public double parse(byte[] b, int from, int to, char decimalMark) {
    double value = parsePrefix(b, from, to, decimalMark);
    return end == to ? value : Double.NaN;
  }

  /** Returns the number that the bytes start with, or NaN. {@link #end} then says where it ends. */
  public double parsePrefix(byte[] b, int from, int to, char decimalMark) {
    if (from == to) {
      return Double.NaN;
    }
    // Signs are often random, so they are handled without a branch.
    long negative = isEqual(b[from], '-');
    int first = from + (int) negative + isEqual(b[from], '+');
    long significand = 0;
    int p = first;
    for (int digit; p < to && (digit = (char) (b[p] - '0')) <= 9; p++) {
      significand = 10 * significand + digit;
    }
    int mark = p;
    int decimals = 0;
    if (p < to && b[p] == decimalMark) {
      p++;
      for (int digit; p < to && (digit = (char) (b[p] - '0')) <= 9; p++) {
        significand = 10 * significand + digit;
      }
      decimals = p - mark - 1;
    }
    int digits = mark - first + decimals;
    if (digits == 0) {
      return Double.NaN;
    }
    end = p;
    int exponent = (p < to && (b[p] | 0x20) == 'e' ? exponent(b, to) : 0) - decimals;
    boolean fits = digits <= MAX_DIGITS || digits - leadingZeros(b, first, p) <= MAX_DIGITS;
    double value = fits ? convert(significand, exponent) : Double.NaN;
    if (Double.isNaN(value)) {
      value = convertByLibrary(b, first, end, p > mark && decimalMark != '.' ? mark : -1);
    }
    return value * (double) (1 - 2 * negative);
  }

  /** Returns the place after the last number that was parsed. */
  public int end() {
    return end;
  }

  private static int isEqual(byte b, char ascii) {
    return (((b ^ ascii) & 0xff) - 1) >>> 31;
  }

  /**
   * Returns the value of a suffix such as e-7 at {@link #end}, and moves past it; 0 if it is none.
   */
  private int exponent(byte[] b, int to) {
    int p = end + 1;
    boolean negative = p < to && b[p] == '-';
    p += p < to && (negative || b[p] == '+') ? 1 : 0;
    int value = 0;
    while (p < to && b[p] >= '0' && b[p] <= '9') {
      value = Math.min(10 * value + b[p] - '0', HUGE_EXPONENT);
      end = ++p;
    }
    return negative ? -value : value;
  }

  private static int leadingZeros(byte[] b, int from, int to) {
    int zeros = 0;
    // Both decimal marks come before the digits in ASCII.
    for (int p = from; p < to && b[p] <= '0'; p++) {
      zeros += isEqual(b[p], '0');
    }
    return zeros;
  }

  /** Returns the double nearest to an unsigned significand times 10^exponent, or NaN if unsure. */
  private static double convert(long significand, int exponent) {
    if (significand >>> 53 == 0 && Math.abs(exponent) < EXACT_POWERS.length) {
      // Both operands are exact, so the one rounding is the right one (Clinger 1990).
      return exponent < 0
          ? (double) significand / EXACT_POWERS[-exponent]
          : (double) significand * EXACT_POWERS[exponent];
    }
    if (significand == 0) {
      return 0;
    }
    return Math.abs(exponent) <= MAX_EXPONENT
        ? multiply(significand, PowerOfTen.of(exponent))
        : Double.NaN;
  }

  /**
   * The method of Eisel and Lemire. The upper 128 bits of the 192-bit product differ from the true
   * value by less than 1: rounding the power up adds less than 1, and cutting the product off takes
   * less than 1 away. So they round as the true value does, unless they lie exactly halfway between
   * two doubles. Then the result is NaN.
   */
  private static double multiply(long significand, PowerOfTen power) {
    int shift = Long.numberOfLeadingZeros(significand);
    long factor = significand << shift;
    long middle = factor * power.high;
    long carried = PowerOfTen.multiplyHigh(factor, power.low);
    long high = PowerOfTen.multiplyHigh(factor, power.high) + PowerOfTen.carry(middle, carried);
    int dropped = 10 + (int) (high >>> 63);
    long offHalfway = (high << (64 - dropped)) ^ Long.MIN_VALUE;
    if ((offHalfway | (middle + carried)) == 0) {
      return Double.NaN;
    }
    long mantissa = ((high >>> (dropped - 1)) + 1) >>> 1;
    // The mantissa's leading bit adds 1 to the exponent, or 2 if the rounding carried into it.
    long biased = power.log2 - shift + dropped + 1075L;
    return Double.longBitsToDouble((biased << 52) + mantissa);
  }

  /** Converts any valid number. {@code comma} is the place of its decimal comma, or -1. */
  private static double convertByLibrary(byte[] b, int from, int to, int comma) {
    if (comma < 0) {
      return JavaDoubleParser.parseDouble(b, from, to - from);
    }
    byte[] pointed = Arrays.copyOfRange(b, from, to);
    pointed[comma - from] = '.';
    return JavaDoubleParser.parseDouble(pointed);
  }
}
