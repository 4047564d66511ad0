package allknn.bench.internal.report;

import allknn.api.InvalidInputException;
import allknn.bench.internal.rows.Row;
import allknn.bench.internal.rows.Timings;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What ratios are taken against: one rival, or on each set the quickest of several. */
public record Baseline(List<String> rivals) {
  /** Reads a rival's label, or several separated by commas. A label may hold commas itself. */
  public static Baseline parse(String text, List<String> labels) {
    List<String> rivals = split(text, labels);
    if (rivals.isEmpty()) {
      throw new InvalidInputException(
          "--against " + text + " must name rivals of this run: " + String.join("  ", labels));
    }
    return new Baseline(rivals);
  }

  /** Returns the baseline's row among the rows of one input, if any of its rivals finished. */
  Optional<Row> among(List<Row> rows, Function<Row, Timings> timings) {
    return rows.stream()
        .filter(row -> row.ok() && rivals.contains(row.rival()))
        .min(Comparator.comparingDouble(row -> timings.apply(row).median()));
  }

  @Override
  public String toString() {
    return (rivals.size() == 1 ? "" : "the quickest of ") + String.join(", ", rivals);
  }

  private static List<String> split(String text, List<String> labels) {
    if (labels.contains(text)) {
      return List.of(text);
    }
    for (String label : labels) {
      if (text.startsWith(label + ",")) {
        List<String> rest = split(text.substring(label.length() + 1), labels);
        if (!rest.isEmpty()) {
          return Stream.concat(Stream.of(label), rest.stream()).toList();
        }
      }
    }
    return List.of();
  }
}
