package allknn.io.internal.number;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Parses plain decimal numbers from bytes, correctly rounded. The grammar is checked here, as
 * Java's takes "1f" and "0x1p3" for numbers, and costs an exception for each cell of text.
 */
public final class DecimalParser {
  private static final int DIGITS_IN_A_LONG = 18;
  private static final int HUGE_EXPONENT = 100_000_000;
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private DecimalParser() {}

  /** Returns the number, which is infinite if it is too large, or NaN if the bytes are none. */
  public static double parse(byte[] b, int from, int to, char decimalMark) {
    if (from == to) {
      return Double.NaN;
    }
    int first = b[from] == '-' || b[from] == '+' ? from + 1 : from;
    int mark = -1;
    long significand = 0;
    int p = first;
    for (; p < to; p++) {
      int digit = b[p] - '0';
      if (digit >= 0 && digit <= 9) {
        significand = 10 * significand + digit;
      } else if (b[p] == decimalMark && mark < 0) {
        mark = p;
      } else {
        break;
      }
    }
    int digits = p - first - (mark < 0 ? 0 : 1);
    int written = p == to ? 0 : exponent(b, p, to);
    if (digits == 0 || written == Integer.MIN_VALUE) {
      return Double.NaN;
    }
    int exponent = written - (mark < 0 ? 0 : p - mark - 1);
    if (digits > DIGITS_IN_A_LONG
        || significand > 1L << 53
        || Math.abs(exponent) >= EXACT_POWERS.length) {
      return parseLong(b, from, to, mark);
    }
    // Both operands are exact, so the one rounding is the right one (Clinger 1990).
    double value =
        exponent < 0
            ? (double) significand / EXACT_POWERS[-exponent]
            : (double) significand * EXACT_POWERS[exponent];
    return b[from] == '-' ? -value : value;
  }

  /** Returns whether a number can count or index something in an array. */
  public static boolean isIndex(double value) {
    return value >= 0 && value == (int) value;
  }

  /** Returns the value of a suffix such as e-7, or the least int if it is no such suffix. */
  private static int exponent(byte[] b, int from, int to) {
    int p = from + 1;
    boolean negative = p < to && b[p] == '-';
    p += p < to && (negative || b[p] == '+') ? 1 : 0;
    if ((b[from] != 'e' && b[from] != 'E') || p == to) {
      return Integer.MIN_VALUE;
    }
    int value = 0;
    for (; p < to; p++) {
      if (b[p] < '0' || b[p] > '9') {
        return Integer.MIN_VALUE;
      }
      value = Math.min(10 * value + b[p] - '0', HUGE_EXPONENT);
    }
    return negative ? -value : value;
  }

  private static double parseLong(byte[] b, int from, int to, int mark) {
    if (mark < 0 || b[mark] == '.') {
      return JavaDoubleParser.parseDouble(b, from, to - from);
    }
    byte[] pointed = Arrays.copyOfRange(b, from, to);
    pointed[mark - from] = '.';
    return JavaDoubleParser.parseDouble(pointed);
  }
}
