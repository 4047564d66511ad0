package allknn.bench.internal.report;

import java.util.ArrayList;
import java.util.List;

/**
 * Maps values from {@code low} to {@code high} onto positions from {@code start} to {@code end}.
 */
record Scale(double low, double high, double start, double end, boolean logarithmic) {
  private static final int MOST_TICKS = 9;

  double at(double value) {
    double share =
        logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return start + share * (end - start);
  }

  /** Returns round values in the range: as many as fit. */
  List<Double> ticks() {
    return logarithmic ? logarithmicTicks() : evenTicks();
  }

  private List<Double> logarithmicTicks() {
    List<Double> ticks = multiples(1, 1, 2, 5);
    if (ticks.size() < 3) {
      return evenTicks();
    }
    for (int decades = 1; ticks.size() > MOST_TICKS; decades++) {
      ticks = multiples(decades, 1);
    }
    return ticks;
  }

  private List<Double> multiples(int decades, double... factors) {
    List<Double> ticks = new ArrayList<>();
    for (double power = Math.floor(Math.log10(low)); power <= Math.log10(high); power += decades) {
      for (double factor : factors) {
        double tick = factor * Math.pow(10, power);
        if (tick >= low && tick <= high) {
          ticks.add(tick);
        }
      }
    }
    return ticks;
  }

  private List<Double> evenTicks() {
    double rough = (high - low) / (MOST_TICKS - 1);
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step = decade * (rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
    List<Double> ticks = new ArrayList<>();
    for (double i = Math.ceil(low / step); i * step <= high; i++) {
      ticks.add(i * step);
    }
    return ticks;
  }
}
