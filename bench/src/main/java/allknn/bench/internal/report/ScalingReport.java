package allknn.bench.internal.report;

import static allknn.bench.internal.report.ComparisonReport.grouped;
import static allknn.bench.internal.report.ComparisonReport.line;

import allknn.bench.internal.report.LogLogPlot.Point;
import allknn.bench.internal.rows.Row;
import com.google.common.collect.Iterables;
import com.google.common.math.PairedStatsAccumulator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The report of {@code scaling}: fitted exponents, a plot of each measure, and every row. */
public final class ScalingReport {
  private static final Measure TIME =
      new Measure("time", "seconds", true, row -> row.warm().median());
  private static final Measure WORK = new Measure("work", "counted work", true, Row::work);
  private static final Measure HEAP =
      new Measure(
          "heap",
          "peak heap, MB",
          false,
          row -> row.peakHeapBytes() == null ? 0 : row.peakHeapBytes() / (double) (1 << 20));

  private static final List<Measure> MAIN = List.of(TIME, WORK, HEAP);

  private final List<Row> rows;
  private final SweepAxis axis;
  private final List<String> rivals;
  private final List<Measure> counters;
  private final Report report;

  private ScalingReport(List<Row> rows, SweepAxis axis) {
    this.rows = rows;
    this.axis = axis;
    this.rivals = rows.stream().map(Row::rival).distinct().toList();
    this.report = new Report("allknn: growth with " + axis, rows);
    this.counters =
        rows.stream()
            .flatMap(row -> row.counters().keySet().stream())
            .distinct()
            .map(ScalingReport::counter)
            .toList();
  }

  /** Makes the report of a sweep along an axis. */
  public static Report of(List<Row> rows, SweepAxis axis) {
    ScalingReport growth = new ScalingReport(rows, axis);
    growth.addExponents();
    Map<String, List<Row>> panels = grouped(rows, axis::panel);
    panels.forEach((panel, ofPanel) -> growth.addPlots(panel, ofPanel, panels.size() > 1));
    TimesTable.addTo(growth.report, rows);
    return growth.report;
  }

  /** Returns the slope of the least-squares line through the points on logarithmic axes. */
  private static double exponent(List<Point> points) {
    PairedStatsAccumulator fit = new PairedStatsAccumulator();
    points.forEach(point -> fit.add(Math.log(point.x()), Math.log(point.y())));
    boolean spread = points.stream().map(Point::x).distinct().count() > 1;
    return spread ? fit.leastSquaresFit().slope() : Double.NaN;
  }

  private void addExponents() {
    Table main =
        new Table(
            line(
                List.of("points", "rival", "fitted on"),
                MAIN.stream().map(Measure::name).toList()));
    Table counts = new Table(line(List.of("points", "counter"), rivals));
    for (Map.Entry<String, List<Row>> panel : grouped(rows, axis::panel).entrySet()) {
      Map<String, List<Row>> byRival = grouped(panel.getValue(), Row::rival);
      byRival.forEach(
          (rival, series) ->
              main.add(
                  line(
                      List.of(panel.getKey(), rival, range(series)),
                      MAIN.stream().map(measure -> slope(series, measure)).toList())));
      for (Measure counter : counters) {
        List<String> slopes =
            rivals.stream().map(r -> slope(byRival.getOrDefault(r, List.of()), counter)).toList();
        counts.add(line(List.of(panel.getKey(), counter.name()), slopes));
      }
    }
    String title = "Exponents of growth with " + axis;
    report.section(
        title,
        "Slopes of least-squares lines on logarithmic axes. Work is distances, points touched in"
            + " building the tree, and set operations, added up.");
    report.table(title, main);
    if (!counters.isEmpty()) {
      report.table("Exponents of each counter", counts);
    }
  }

  private String slope(List<Row> series, Measure measure) {
    return Figures.twoDecimals(exponent(points(series, measure)));
  }

  private String range(List<Row> series) {
    List<Point> points = points(series, TIME);
    return points.isEmpty()
        ? "nothing"
        : "%s from %s to %s"
            .formatted(
                axis,
                Figures.tick(points.get(0).x()),
                Figures.tick(points.get(points.size() - 1).x()));
  }

  private void addPlots(String panel, List<Row> ofPanel, boolean several) {
    report.section(panel, "Dashed guides start at the lowest first point. Slopes are as fitted.");
    for (Measure measure : Iterables.concat(MAIN, counters)) {
      boolean costly = measure.cost() && (axis != SweepAxis.THREADS || measure.equals(TIME));
      LogLogPlot plot =
          new LogLogPlot(
              measure.name() + ": " + panel,
              axis.caption(),
              measure.caption(),
              costly ? axis.costGuides() : axis.sizeGuides());
      for (List<Row> series : grouped(ofPanel, Row::rival).values()) {
        String rival = series.get(0).rival();
        List<Point> points = points(series, measure);
        if (!points.isEmpty()) {
          String slope = points.size() > 1 ? ", slope " + slope(series, measure) : "";
          plot.add(rival + slope, rivals.indexOf(rival), points);
        }
      }
      if (!plot.isEmpty()) {
        report.plot(measure.name() + (several ? "-" + panel.replace("=", "") : ""), plot.draw());
      }
    }
  }

  private List<Point> points(List<Row> series, Measure measure) {
    List<Point> points = new ArrayList<>();
    for (Row row : series) {
      double value = measure.value().applyAsDouble(row);
      if (row.ok() && value > 0) {
        boolean timed = measure.equals(TIME);
        points.add(
            new Point(
                axis.of(row),
                value,
                timed ? row.warm().min() : value,
                timed ? row.warm().max() : value));
      }
    }
    points.sort(Comparator.comparingDouble(Point::x));
    return points;
  }

  private static Measure counter(String name) {
    return new Measure(
        name, name, Row.WORK_COUNTERS.contains(name), row -> row.counters().getOrDefault(name, 0L));
  }

  /** Something measured, which is either a cost or a size. It is 0 where a row lacks it. */
  private record Measure(String name, String caption, boolean cost, ToDoubleFunction<Row> value) {}
}
