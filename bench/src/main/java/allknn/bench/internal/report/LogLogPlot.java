package allknn.bench.internal.report;

import allknn.support.internal.drawing.AxisScale;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Series on logarithmic axes, over dashed guides that show known rates of growth. */
final class LogLogPlot {
  private static final double LEFT = 66;
  private static final double RIGHT = 510;
  private static final double TOP = 40;
  private static final double BOTTOM = 340;
  private static final double WIDTH = 580;
  private static final double LEGEND_TOP = BOTTOM + 62;
  private static final double TICK_SPACING = 50;
  private static final double LEGEND_LINE = 19;
  private static final int GUIDE_STEPS = 200;
  private static final double ROOM_FOR_A_TICK = 30;

  private final String title;
  private final String xName;
  private final String yName;
  private final List<Guide> guides;
  private final List<Series> series = new ArrayList<>();

  LogLogPlot(String title, String xName, String yName, List<Guide> guides) {
    this.title = title;
    this.xName = xName;
    this.yName = yName;
    this.guides = guides;
  }

  /** Adds points with positive coordinates, in order of x. The style picks colour and mark. */
  void add(String label, int style, List<Point> points) {
    series.add(new Series(label, style, points));
  }

  boolean isEmpty() {
    return series.isEmpty();
  }

  ChartCanvas draw() {
    DoubleSummaryStatistics xs = points().mapToDouble(Point::x).summaryStatistics();
    double low = points().mapToDouble(Point::low).min().orElseThrow();
    double high = points().mapToDouble(Point::high).max().orElseThrow();
    AxisScale x = AxisScale.logarithmic(xs.getMin() / 1.12, xs.getMax() * 1.12, LEFT, RIGHT);
    AxisScale y = AxisScale.logarithmic(low / 1.5, high * 1.5, BOTTOM, TOP);

    double legendWidth =
        LEFT + 40 + ChartCanvas.widthOf(series.stream().map(Series::label).toList());
    ChartCanvas canvas =
        new ChartCanvas(
            Math.max(WIDTH, legendWidth), LEGEND_TOP + series.size() * LEGEND_LINE, title);
    drawAxes(canvas, x, y);
    Point first =
        points()
            .min(Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y))
            .orElseThrow();
    guides.forEach(guide -> drawGuide(canvas, guide, first, x, y));
    for (int i = 0; i < series.size(); i++) {
      drawSeries(canvas, series.get(i), x, y, LEGEND_TOP + i * LEGEND_LINE);
    }
    return canvas;
  }

  private void drawAxes(ChartCanvas canvas, AxisScale x, AxisScale y) {
    for (BigDecimal value : y.ticks(TICK_SPACING)) {
      double tick = value.doubleValue();
      canvas.line(LEFT, y.at(tick), RIGHT, y.at(tick), ChartCanvas.GRID);
      canvas.text(LEFT - 7, y.at(tick), "end", Figures.tick(tick));
    }
    double taken = 0;
    for (double tick : points().map(Point::x).distinct().sorted().toList()) {
      canvas.line(x.at(tick), TOP, x.at(tick), BOTTOM, ChartCanvas.GRID);
      if (x.at(tick) >= taken + ROOM_FOR_A_TICK) {
        canvas.text(x.at(tick), BOTTOM + 14, "middle", Figures.tick(tick));
        taken = x.at(tick);
      }
    }
    canvas.line(LEFT, TOP, LEFT, BOTTOM, ChartCanvas.INK);
    canvas.line(LEFT, BOTTOM, RIGHT, BOTTOM, ChartCanvas.INK);
    canvas.text((LEFT + RIGHT) / 2, BOTTOM + 35, "middle", xName);
    canvas.text(-(TOP + BOTTOM) / 2, 13, "middle", yName).set("transform", "rotate(-90)");
  }

  /** Draws from the lowest first point until the guide leaves the plot. */
  private static void drawGuide(
      ChartCanvas canvas, Guide guide, Point first, AxisScale x, AxisScale y) {
    List<double[]> path = new ArrayList<>();
    for (int step = 0; step <= GUIDE_STEPS; step++) {
      double at = first.x() * Math.pow(x.high() / first.x(), (double) step / GUIDE_STEPS);
      double value =
          first.y() * guide.growth().applyAsDouble(at) / guide.growth().applyAsDouble(first.x());
      if (step > 0 && !(value >= y.low() && value <= y.high())) {
        break;
      }
      path.add(new double[] {x.at(at), step == 0 ? y.at(first.y()) : y.at(value)});
    }
    double[] end = path.get(path.size() - 1);
    List<double[]> corners = new ArrayList<>();
    for (int step = 0; step < path.size(); step += GUIDE_STEPS / 10) {
      corners.add(path.get(step));
    }
    corners.add(end);
    canvas.polyline(corners, ChartCanvas.FAINT_INK).set("stroke-dasharray", "5 4");
    canvas
        .text(end[0] + 5, end[1] - 3, "start", guide.name(), ChartCanvas.FAINT_INK)
        .set("font-style", "italic");
  }

  private static void drawSeries(
      ChartCanvas canvas, Series series, AxisScale x, AxisScale y, double legendY) {
    String color = ChartCanvas.color(series.style());
    List<double[]> path =
        series.points().stream().map(p -> new double[] {x.at(p.x()), y.at(p.y())}).toList();
    canvas.polyline(path, color).set("stroke-width", 2);
    for (Point point : series.points()) {
      canvas.line(x.at(point.x()), y.at(point.low()), x.at(point.x()), y.at(point.high()), color);
      canvas.mark(x.at(point.x()), y.at(point.y()), series.style());
    }
    canvas.line(LEFT, legendY, LEFT + 24, legendY, color).set("stroke-width", 2);
    canvas.mark(LEFT + 12, legendY, series.style());
    canvas.text(LEFT + 31, legendY, "start", series.label());
  }

  private Stream<Point> points() {
    return series.stream().flatMap(one -> one.points().stream());
  }

  /** A measured value, and its spread. */
  record Point(double x, double y, double low, double high) {}

  record Guide(String name, DoubleUnaryOperator growth) {}

  private record Series(String label, int style, List<Point> points) {}
}
