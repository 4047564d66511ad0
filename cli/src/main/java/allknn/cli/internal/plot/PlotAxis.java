package allknn.cli.internal.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Maps a range of values to pixels. It works on halves, whose differences cannot overflow. */
record PlotAxis(String title, double low, double high, double lowPixel, double highPixel) {
  private static final double PIXELS_PER_TICK = 110;

  /** A round value and its place. */
  record Tick(String label, double pixel) {}

  /** Returns half of a range's length. */
  static double halfSpan(double low, double high) {
    return high / 2 - low / 2;
  }

  double pixel(double value) {
    double span = halfSpan(low, high);
    double share = span == 0 ? 0.5 : halfSpan(low, value) / span;
    return lowPixel + share * (highPixel - lowPixel);
  }

  /** Returns the multiples within the range of a step of 1, 2 or 5 times a power of ten. */
  List<Tick> ticks() {
    double wanted = Math.max(3, Math.abs(highPixel - lowPixel) / PIXELS_PER_TICK);
    double rough = halfSpan(low, high) / wanted * 2;
    if (rough < Double.MIN_NORMAL) {
      return List.of(tick(BigDecimal.valueOf(low)));
    }
    int exponent = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(
            leading < 1.5 ? 1 : leading < 3.5 ? 2 : leading < 7.5 ? 5 : 10, -exponent);
    List<Tick> ticks = new ArrayList<>();
    BigDecimal value = BigDecimal.valueOf(low).divideToIntegralValue(step).multiply(step);
    for (; value.compareTo(BigDecimal.valueOf(high)) <= 0; value = value.add(step)) {
      if (value.doubleValue() >= low) {
        ticks.add(tick(value));
      }
    }
    return ticks;
  }

  private Tick tick(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    String plain = stripped.toPlainString();
    return new Tick(plain.length() <= 10 ? plain : stripped.toString(), pixel(value.doubleValue()));
  }
}
