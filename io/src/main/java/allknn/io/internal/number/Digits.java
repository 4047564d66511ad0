package allknn.io.internal.number;

/** Writes whole numbers that are not negative, in decimal and two digits at a time. */
public final class Digits {
  private static final long[] POWERS = new long[19];
  private static final byte[] PAIRS = new byte[200];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
    for (int i = 0; i < 100; i++) {
      PAIRS[2 * i] = (byte) ('0' + i / 10);
      PAIRS[2 * i + 1] = (byte) ('0' + i % 10);
    }
  }

  private Digits() {}

  static int count(long value) {
    // 1233 / 4096 is just under log10(2), so the guess is right or one short.
    int guess = ((64 - Long.numberOfLeadingZeros(value)) * 1233) >>> 12;
    return value >= POWERS[guess] ? guess + 1 : Math.max(guess, 1);
  }

  /** Writes a number from {@code at} on, and returns the place after it. */
  public static int write(long value, byte[] out, int at) {
    return write(value, count(value), out, at);
  }

  /** Writes a number that has {@code count} digits. */
  public static int write(long value, int count, byte[] out, int at) {
    long left = value;
    int p = at + count;
    for (; p - at >= 2; p -= 2) {
      long rest = left / 100;
      int pair = 2 * (int) (left - 100 * rest);
      out[p - 2] = PAIRS[pair];
      out[p - 1] = PAIRS[pair + 1];
      left = rest;
    }
    if (p > at) {
      out[at] = (byte) ('0' + left);
    }
    return at + count;
  }
}
