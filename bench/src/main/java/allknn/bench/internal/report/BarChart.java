package allknn.bench.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Ratios as groups of horizontal bars, one colour a rival, with a line at 1. */
final class BarChart {
  private static final double BAR = 16;
  private static final double GAP = 12;
  private static final double PLOT_WIDTH = 480;
  private static final double LEGEND_LINE = 20;

  private final String title;
  private final List<String> series = new ArrayList<>();
  private final List<String> colors = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();

  BarChart(String title) {
    this.title = title;
  }

  /** Adds a series, whose style picks its colour. */
  void addSeries(String name, int style) {
    series.add(name);
    colors.add(ChartCanvas.color(style));
  }

  /** Adds one bar for each series. */
  void add(String label, boolean summary, List<Bar> bars) {
    groups.add(new Group(label, summary, bars));
  }

  ChartCanvas draw() {
    double left = 28 + ChartCanvas.widthOf(groups.stream().map(Group::label).toList());
    double width =
        Math.max(
            left + PLOT_WIDTH + 12 + ChartCanvas.widthOf(bars().map(Bar::text).toList()),
            30 + 1.1 * ChartCanvas.widthOf(List.of(title)));
    List<double[]> keys = legendPlaces(width);
    double top = keys.get(keys.size() - 1)[1] + 18;
    double bottom = top + groups.size() * (series.size() * BAR + GAP);
    double longest = bars().mapToDouble(Bar::high).filter(Double::isFinite).reduce(1, Math::max);
    Scale x = new Scale(0, longest * 1.02, left, left + PLOT_WIDTH, false);

    ChartCanvas svg = new ChartCanvas(width, bottom + 48, title);
    for (int i = 0; i < series.size(); i++) {
      svg.rectangle(keys.get(i)[0], keys.get(i)[1] - 6, 12, 12, colors.get(i));
      svg.text(keys.get(i)[0] + 17, keys.get(i)[1], "start", series.get(i));
    }
    for (double tick : x.ticks()) {
      svg.line(x.at(tick), top, x.at(tick), bottom, ChartCanvas.GRID);
      svg.text(x.at(tick), bottom + 12, "middle", Figures.tick(tick), ChartCanvas.FAINT_INK);
    }
    svg.line(x.at(1), top, x.at(1), bottom, ChartCanvas.INK).attr("stroke-dasharray", "4 3");
    for (int i = 0; i < groups.size(); i++) {
      drawGroup(svg, groups.get(i), x, top + GAP / 2 + i * (series.size() * BAR + GAP));
    }
    String caption = "times as fast as the baseline (dashed line)";
    svg.text(left + PLOT_WIDTH / 2, bottom + 33, "middle", caption, ChartCanvas.FAINT_INK);
    return svg;
  }

  private void drawGroup(ChartCanvas svg, Group group, Scale x, double top) {
    svg.text(x.start() - 10, top + series.size() * BAR / 2, "end", group.label())
        .condAttr(group.summary(), "font-weight", "bold");
    for (int i = 0; i < series.size(); i++) {
      Bar bar = group.bars().get(i);
      double middle = top + (i + 0.5) * BAR;
      double end = x.start();
      if (Double.isFinite(bar.value())) {
        svg.rectangle(end, middle - BAR / 2 + 1, x.at(bar.value()) - end, BAR - 2, colors.get(i));
        svg.line(x.at(bar.low()), middle, x.at(bar.high()), middle, ChartCanvas.INK);
        end = x.at(bar.high());
      }
      svg.rectangle(
          end + 3,
          middle - BAR / 2 + 1,
          ChartCanvas.widthOf(List.of(bar.text())),
          BAR - 2,
          ChartCanvas.PAPER);
      svg.text(end + 5, middle, "start", bar.text()).attr("font-size", 12);
    }
  }

  private Stream<Bar> bars() {
    return groups.stream().flatMap(group -> group.bars().stream());
  }

  private List<double[]> legendPlaces(double width) {
    List<double[]> places = new ArrayList<>();
    double x = 12;
    double y = 44;
    for (String name : series) {
      double room = 34 + ChartCanvas.widthOf(List.of(name));
      if (x > 12 && x + room > width) {
        x = 12;
        y += LEGEND_LINE;
      }
      places.add(new double[] {x, y});
      x += room;
    }
    return places;
  }

  /** A ratio with its spread, and what to write beside it. The value is NaN if there is none. */
  record Bar(double value, double low, double high, String text) {}

  private record Group(String label, boolean summary, List<Bar> bars) {}
}
