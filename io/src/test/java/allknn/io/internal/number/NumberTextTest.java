package allknn.io.internal.number;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0",
        "-0.0",
        "1.0",
        "-12.5",
        "100.0",
        "0.1",
        "0.001",
        "9.99E-4",
        "9999999.0",
        "1.0E7",
        "2.0E23",
        "1.4142135623730951",
        "5.0E-324",
        "-2.2250738585072014E-308",
        "1.7976931348623157E308"
      })
  void layoutIsFixed(String text) {
    assertThat(ShortestDecimal.toString(Double.parseDouble(text))).isEqualTo(text);
  }

  @Test
  void digitsAreTheFewestAndNearestAtEveryExponent() {
    SplittableRandom random = new SplittableRandom(1);
    for (int exponent = -1073; exponent <= 1023; exponent++) {
      double power = Math.scalb(1.0, exponent);
      assertShortest(power);
      assertShortest(Math.nextDown(power));
      assertShortest(power * random.nextDouble(1, 2));
      assertShortest(random.nextInt(1, 1_000_000) / 1000.0);
    }
  }

  @Test
  void parsingRoundsAsTheJdkDoes() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 30_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(1, 24), 0, 10).forEach(text::append);
      text.insert(random.nextInt(text.length() + 1), '.');
      text.insert(0, i % 2 == 0 ? "-" : "");
      text.append(i % 3 == 0 ? "" : "e" + random.nextInt(-30, 30) * (i % 3 == 1 ? 1 : 12));
      Double expected = Double.valueOf(text.toString());
      assertThat(parse(text.toString(), '.')).as("%s", text).isEqualTo(expected);
      assertThat(parse(text.toString().replace('.', ','), ',')).isEqualTo(expected);
    }
  }

  @Test
  void numbersAtAndBesideHalfwayRoundAsTheJdkDoes() {
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 3000; i++) {
      double low =
          Math.scalb(
              random.nextDouble(1, 2),
              i % 2 == 0 ? random.nextInt(50, 64) : random.nextInt(-1000, 1000));
      BigDecimal halfway = new BigDecimal(low).add(new BigDecimal(Math.ulp(low) / 2));
      for (RoundingMode mode : new RoundingMode[] {RoundingMode.FLOOR, RoundingMode.CEILING}) {
        String text = halfway.round(new MathContext(19, mode)).toString();
        assertThat(parse(text, '.')).as("%s", text).isEqualTo(Double.valueOf(text));
      }
    }
  }

  @Test
  void everyPowerOfTenIsRoundedUpTo128Bits() {
    for (int e = PowerOfTen.MIN_EXPONENT; e <= PowerOfTen.MAX_EXPONENT; e++) {
      PowerOfTen power = PowerOfTen.of(e);
      BigDecimal scale =
          new BigDecimal(power.log2 < 127 ? "2" : "0.5").pow(Math.abs(127 - power.log2));
      BigInteger bits = scale.scaleByPowerOfTen(e).setScale(0, RoundingMode.CEILING).toBigInteger();
      assertThat(bits.bitLength()).as("10^%d", e).isEqualTo(128);
      assertThat(power.high).as("10^%d", e).isEqualTo(bits.shiftRight(64).longValue());
      assertThat(power.low).as("10^%d", e).isEqualTo(bits.longValue());
    }
  }

  @Test
  void indicesOfEveryLengthAreWrittenAsTheJdkDoes() {
    SplittableRandom random = new SplittableRandom(4);
    byte[] text = new byte[Digits.ROOM];
    for (long power = 1; power <= 10_000_000_000L; power *= 10) {
      for (long near : new long[] {power - 1, power, power + 1, random.nextLong(power)}) {
        int value = (int) Math.min(near, Integer.MAX_VALUE);
        assertThat(new String(text, 0, Digits.write(value, text, 0), US_ASCII))
            .isEqualTo(Integer.toString(value));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1,5", "1d", "0x10", "NaN"})
  void otherTextIsNoNumber(String text) {
    assertThat(parse(text, '.')).isNaN();
  }

  private static Double parse(String text, char mark) {
    return new DecimalParser().parse(text.getBytes(US_ASCII), 0, text.length(), mark);
  }

  private static void assertShortest(double value) {
    String text = ShortestDecimal.toString(value);
    assertThat(Double.parseDouble(text)).isEqualTo(value);
    BigDecimal written = new BigDecimal(text).stripTrailingZeros();
    BigDecimal exact = new BigDecimal(value);
    BigDecimal nearest = exact.round(new MathContext(written.precision(), RoundingMode.HALF_EVEN));
    if (Double.parseDouble(nearest.toString()) == value) {
      assertThat(written).isEqualByComparingTo(nearest);
    }
    if (written.precision() > 1) {
      for (RoundingMode mode : new RoundingMode[] {RoundingMode.FLOOR, RoundingMode.CEILING}) {
        BigDecimal shorter = exact.round(new MathContext(written.precision() - 1, mode));
        assertThat(Double.parseDouble(shorter.toString())).isNotEqualTo(value);
      }
    }
  }
}
