package allknn.bench.internal.report;

import allknn.bench.internal.data.Sizes;
import allknn.bench.internal.report.LogLogPlot.Guide;
import allknn.bench.internal.rows.Row;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a sweep varies. */
public enum SweepAxis {
  N,
  D,
  K,
  THREADS;

  int of(Row row) {
    return switch (this) {
      case N -> row.n();
      case D -> row.d();
      case K -> row.k();
      case THREADS -> row.threads();
    };
  }

  String caption() {
    return switch (this) {
      case N -> "points, n";
      case D -> "dimension, d";
      case K -> "neighbours, k";
      case THREADS -> "threads";
    };
  }

  /** Returns the guides for time and work. */
  List<Guide> costGuides() {
    return switch (this) {
      case N -> List.of(new Guide("n log n", n -> n * Math.log(n)), new Guide("n²", n -> n * n));
      case D, K -> List.of(new Guide(toString(), x -> x), new Guide(this + "²", x -> x * x));
      case THREADS -> List.of(new Guide("ideal", threads -> 1 / threads));
    };
  }

  /** Returns the guides for space and other sizes. */
  List<Guide> sizeGuides() {
    return this == THREADS ? List.of() : List.of(new Guide(toString(), x -> x));
  }

  /** Names a row's points, and the sizes that this sweep holds fixed. */
  String panel(Row row) {
    return Stream.of(N, D, K)
        .filter(axis -> axis != this)
        .map(axis -> axis + "=" + Sizes.brief(axis.of(row)))
        .collect(Collectors.joining(", ", row.data() + ", ", ""));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
