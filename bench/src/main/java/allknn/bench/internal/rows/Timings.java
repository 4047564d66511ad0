package allknn.bench.internal.rows;

import com.google.common.math.Quantiles;
import java.util.List;

/** The seconds of repeated runs. Each statistic is NaN if there are none. */
public record Timings(List<Double> seconds) {
  static final Timings NONE = new Timings(List.of());

  public double median() {
    return seconds.isEmpty() ? Double.NaN : Quantiles.median().compute(seconds);
  }

  public double min() {
    return seconds.stream().min(Double::compare).orElse(Double.NaN);
  }

  public double max() {
    return seconds.stream().max(Double::compare).orElse(Double.NaN);
  }

  public double sum() {
    return seconds.stream().mapToDouble(Double::doubleValue).sum();
  }
}
