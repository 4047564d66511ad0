package allknn.io.internal.number;

import java.math.BigDecimal;

/** Checks and prints what a file means as integers: counts, indices and numeric labels. */
public final class WholeNumbers {
  private WholeNumbers() {}

  /** Returns whether a number can count or index something in an array. */
  public static boolean isIndex(double value) {
    return value >= 0 && value == (int) value;
  }

  /** Returns whether text is 1 to 18 digits, and so a count that fits in a long. */
  public static boolean isCount(String text) {
    return !text.isEmpty() && text.length() <= 18 && digitsEnd(text, 0) == text.length();
  }

  /** Returns whether text is only digits, after an optional minus. */
  public static boolean isInteger(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    return text.length() > first && digitsEnd(text, first) == text.length();
  }

  /** Returns the place after the digits that start at {@code from}. */
  static int digitsEnd(String text, int from) {
    int p = from;
    while (p < text.length() && text.charAt(p) >= '0' && text.charAt(p) <= '9') {
      p++;
    }
    return p;
  }

  /** Returns a number as text, without a fraction if it is whole. */
  public static String toString(double value) {
    return Math.abs(value) < 1e20 && value == Math.rint(value)
        ? new BigDecimal(value).toPlainString()
        : ShortestDecimal.toString(value);
  }
}
