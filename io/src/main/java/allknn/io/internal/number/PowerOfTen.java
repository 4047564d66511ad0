package allknn.io.internal.number;

import org.jspecify.annotations.Nullable;

/** The leading 128 bits of a power of ten, rounded up, and the floor of its binary logarithm. */
final class PowerOfTen {
  static final int MIN_EXPONENT = -292;
  static final int MAX_EXPONENT = 324;

  private static final long LIMB_MASK = 0xffff_ffffL;

  /** Filled as needed. Threads may race, as an entry is immutable and always the same. */
  private static final @Nullable PowerOfTen[] CACHE =
      new PowerOfTen[MAX_EXPONENT - MIN_EXPONENT + 1];

  final long high;
  final long low;
  final int log2;

  /**
   * Multiplies or divides a power of two by 5 again and again, in 32-bit limbs with the least
   * first. Loading BigInteger would take longer than a small file does.
   */
  private PowerOfTen(int exponent) {
    int steps = Math.abs(exponent);
    // 5^13 is under 2^32, so at least 128 bits remain either way.
    long[] limbs = new long[steps / 13 + 7];
    int one = exponent < 0 ? limbs.length - 1 : 4;
    limbs[one] = 1;
    for (int i = 0; i < steps; i++) {
      if (exponent < 0) {
        divideByFive(limbs);
      } else {
        multiplyByFive(limbs);
      }
    }
    int top = limbs.length - 1;
    while (limbs[top] == 0) {
      top--;
    }
    int length = 32 * top + Long.SIZE - Long.numberOfLeadingZeros(limbs[top]);
    // A power of five is odd, so it is exact only if all its bits are kept.
    boolean exact = exponent >= 0 && length - 32 * one <= 128;
    low = bits(limbs, length - 128) + (exact ? 0 : 1);
    high = bits(limbs, length - 64) + (!exact && low == 0 ? 1 : 0);
    log2 = length - 1 - 32 * one + exponent;
  }

  static PowerOfTen of(int exponent) {
    PowerOfTen power = CACHE[exponent - MIN_EXPONENT];
    return power != null ? power : create(exponent);
  }

  /** Returns the upper half of the product of two unsigned numbers. */
  static long multiplyHigh(long a, long b) {
    return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }

  /** Returns the carry out of the unsigned addition {@code a + b}. */
  static long carry(long a, long b) {
    return ((a & b) | ((a | b) & ~(a + b))) >>> 63;
  }

  private static PowerOfTen create(int exponent) {
    PowerOfTen power = new PowerOfTen(exponent);
    CACHE[exponent - MIN_EXPONENT] = power;
    return power;
  }

  private static void multiplyByFive(long[] limbs) {
    long carry = 0;
    for (int i = 0; i < limbs.length; i++) {
      long product = 5 * limbs[i] + carry;
      limbs[i] = product & LIMB_MASK;
      carry = product >>> 32;
    }
  }

  private static void divideByFive(long[] limbs) {
    long remainder = 0;
    for (int i = limbs.length - 1; i >= 0; i--) {
      long dividend = (remainder << 32) | limbs[i];
      limbs[i] = dividend / 5;
      remainder = dividend % 5;
    }
  }

  /** Returns the 64 bits from bit {@code from} up. */
  private static long bits(long[] limbs, int from) {
    int limb = from / 32;
    int shift = from % 32;
    long third = shift == 0 ? 0 : limbs[limb + 2] << (64 - shift);
    return ((limbs[limb] | (limbs[limb + 1] << 32)) >>> shift) | third;
  }
}
