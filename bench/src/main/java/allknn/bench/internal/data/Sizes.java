package allknn.bench.internal.data;

import allknn.api.InvalidInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes the short forms of sizes: {@code 200k}, {@code 4k..64k}, {@code 2g}. */
public final class Sizes {
  private static final Pattern COUNT = Pattern.compile("(\\d+(?:\\.\\d+)?)([km]?)");
  private static final Pattern BYTES = Pattern.compile("([1-9]\\d{0,6})([mg])b?");

  private Sizes() {}

  /** Reads a count of at least 1, where k is a thousand and M a million. */
  public static int count(String text) {
    Matcher parts = COUNT.matcher(text.toLowerCase(Locale.ROOT));
    if (parts.matches()) {
      int zeros = parts.group(2).isEmpty() ? 0 : parts.group(2).equals("k") ? 3 : 6;
      double value = new BigDecimal(parts.group(1)).scaleByPowerOfTen(zeros).doubleValue();
      if (value >= 1 && value == (int) value) {
        return (int) value;
      }
    }
    throw new InvalidInputException(
        "'" + text + "' is not a count from 1 to 2147483647, such as 500, 200k or 1.5M");
  }

  /** Reads counts separated by commas, where {@code a..b} doubles from a up to b. */
  public static List<Integer> counts(String text) {
    List<Integer> counts = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] ends = item.split("\\.\\.", 2);
      int first = count(ends[0]);
      int last = count(ends[ends.length - 1]);
      if (last < first) {
        throw new InvalidInputException("the range '" + item + "' must start at its lower end");
      }
      for (long value = first; value <= last; value *= 2) {
        counts.add((int) value);
      }
    }
    return counts.stream().distinct().sorted().toList();
  }

  /** Reads an amount of memory as {@code -Xmx} does. */
  public static long bytes(String text) {
    Matcher parts = BYTES.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new InvalidInputException("'" + text + "' is not a memory size, such as 500m or 2g");
    }
    return Long.parseLong(parts.group(1)) << (parts.group(2).equals("g") ? 30 : 20);
  }

  /** Writes a count in the shortest form that {@link #count} reads back. */
  public static String brief(long count) {
    if (count % 1_000_000 == 0) {
      return count / 1_000_000 + "M";
    }
    return count % 1000 == 0 ? count / 1000 + "k" : Long.toString(count);
  }
}
