package allknn.cli.internal.plot;

import allknn.api.SparseGraph;
import allknn.support.internal.drawing.AxisScale;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.eclipse.collections.api.set.primitive.MutableLongSet;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/** A picture of a graph, laid out in pixels for {@link SvgPlot} or {@link PngPlot} to draw. */
public final class Plot {
  static final int FONT_SIZE = 14;
  static final int EDGE_COLOR = 0x3b7dc4;
  public static final int POINT_COLOR = 0x14213d;
  static final int GRID_COLOR = 0xe6e8ec;
  static final int TEXT_COLOR = 0x444a55;
  static final double EDGE_OPACITY = 0.6;
  static final double EDGE_WIDTH = 0.8;

  private static final double WIDEST = 1280;
  private static final double TALLEST = 900;
  private static final double PADDING = 16;
  private static final double LEFT = 100;
  private static final double TOP = 48;
  private static final double RIGHT = 32;
  private static final double BOTTOM = 36;
  private static final double TICK_SPACING = 110;
  private static final int LONGEST_PLAIN_LABEL = 10;

  /** Both axes have one scale, unless one side would then be this many times the other. */
  private static final double MAX_ASPECT_RATIO = 5;

  record Dot(double x, double y, String label) {}

  /** Text whose baseline is at y. The anchor is 0 if it starts at x, and 1 if it ends there. */
  record Text(String text, double x, double y, double anchor) {}

  final String caption;
  final int width;
  final int height;
  final Rectangle2D frame;
  final List<Line2D> grid = new ArrayList<>();
  final List<Line2D> edges = new ArrayList<>();
  final List<Dot> dots = new ArrayList<>();
  final List<Text> texts = new ArrayList<>();

  private final PlotPlane plane;
  private final AxisScale x;
  private final AxisScale y;

  /** Lays out at most {@code maxPoints} points, each with all of its edges. */
  public Plot(
      PlotPlane plane, SparseGraph graph, IntFunction<String> labels, String title, int maxPoints) {
    this.plane = plane;
    DoubleSummaryStatistics xs = Arrays.stream(plane.x).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(plane.y).summaryStatistics();
    double aspect =
        AxisScale.halfSpan(xs.getMin(), xs.getMax()) / AxisScale.halfSpan(ys.getMin(), ys.getMax());
    if (!(aspect <= MAX_ASPECT_RATIO && aspect >= 1 / MAX_ASPECT_RATIO)) {
      aspect = WIDEST / TALLEST;
    }
    double inner = Math.min(WIDEST, TALLEST * aspect);
    frame =
        new Rectangle2D.Double(
            LEFT, TOP, Math.rint(inner + 2 * PADDING), Math.rint(inner / aspect + 2 * PADDING));
    x = AxisScale.linear(xs.getMin(), xs.getMax(), LEFT + PADDING, frame.getMaxX() - PADDING);
    y = AxisScale.linear(ys.getMin(), ys.getMax(), frame.getMaxY() - PADDING, TOP + PADDING);

    int[] shown = sample(graph.size(), maxPoints);
    caption = title + (shown.length < graph.size() ? ", " + shown.length + " points sampled" : "");
    width = (int) Math.max(frame.getMaxX() + RIGHT, LEFT + 0.6 * FONT_SIZE * caption.length());
    height = (int) (frame.getMaxY() + BOTTOM + 2 * FONT_SIZE);
    addAxes();
    addEdges(graph, shown);
    for (int point : shown) {
      dots.add(new Dot(x.at(plane.x[point]), y.at(plane.y[point]), labels.apply(point)));
    }
  }

  double dotRadius() {
    return dots.size() <= 300 ? 3 : dots.size() <= 5000 ? 1.6 : 0.9;
  }

  /** Picks points evenly at random, the same ones each time, in index order. */
  private static int[] sample(int n, int most) {
    int[] picked = new int[Math.min(n, most)];
    SplittableRandom random = new SplittableRandom(n);
    for (int point = 0, taken = 0; taken < picked.length; point++) {
      if (random.nextInt(n - point) < picked.length - taken) {
        picked[taken++] = point;
      }
    }
    return picked;
  }

  private void addAxes() {
    for (BigDecimal tick : x.ticks(TICK_SPACING)) {
      double pixel = x.at(tick.doubleValue());
      grid.add(new Line2D.Double(pixel, TOP, pixel, frame.getMaxY()));
      texts.add(new Text(label(tick), pixel, frame.getMaxY() + 1.5 * FONT_SIZE, 0.5));
    }
    for (BigDecimal tick : y.ticks(TICK_SPACING)) {
      double pixel = y.at(tick.doubleValue());
      grid.add(new Line2D.Double(LEFT, pixel, frame.getMaxX(), pixel));
      texts.add(new Text(label(tick), LEFT - FONT_SIZE / 2.0, pixel + FONT_SIZE / 3.0, 1));
    }
    texts.add(new Text(plane.xTitle, frame.getCenterX(), frame.getMaxY() + 3.2 * FONT_SIZE, 0.5));
    texts.add(new Text(plane.yTitle, FONT_SIZE, TOP - FONT_SIZE / 2.0, 0));
    texts.add(new Text(caption, LEFT, 1.4 * FONT_SIZE, 0));
  }

  private static String label(BigDecimal tick) {
    BigDecimal stripped = tick.stripTrailingZeros();
    String plain = stripped.toPlainString();
    return plain.length() <= LONGEST_PLAIN_LABEL ? plain : stripped.toString();
  }

  private void addEdges(SparseGraph graph, int[] shown) {
    MutableLongSet drawn = new LongHashSet();
    for (int from : shown) {
      for (int rank = 0; rank < graph.degree(from); rank++) {
        int to = graph.neighbor(from, rank);
        if (drawn.add((long) Math.min(from, to) * graph.size() + Math.max(from, to))) {
          // An edge that wraps leaves the frame on one side and comes back on the other.
          double wrap = plane.wrap(from, to);
          addEdge(from, 0, to, wrap);
          if (wrap != 0) {
            addEdge(from, -wrap, to, 0);
          }
        }
      }
    }
  }

  private void addEdge(int from, double fromShift, int to, double toShift) {
    edges.add(
        new Line2D.Double(
            x.at(plane.x[from] + fromShift), y.at(plane.y[from]),
            x.at(plane.x[to] + toShift), y.at(plane.y[to])));
  }
}
