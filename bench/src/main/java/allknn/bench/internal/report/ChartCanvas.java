package allknn.bench.internal.report;

import static j2html.TagCreator.tag;

import j2html.tags.ContainerTag;
import java.util.List;
import java.util.Locale;

/** A drawing on white, with real text, that stands alone or in a page. */
final class ChartCanvas {
  static final String PAPER = "#ffffff";
  static final String INK = "#1b1f24";
  static final String FAINT_INK = "#6a737d";
  static final String GRID = "#e1e5e9";

  /** The width of an average letter, for making room. */
  static final double LETTER = 7.2;

  /** Okabe and Ito's colours, which readers with a colour deficiency can tell apart. */
  private static final List<String> COLORS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444");

  private final ContainerTag<?> root;

  ChartCanvas(double width, double height, String title) {
    root = tag("svg");
    root.attr("xmlns", "http://www.w3.org/2000/svg");
    root.attr("viewBox", "0 0 " + number(width) + " " + number(height));
    root.attr("width", number(width)).attr("height", number(height)).attr("role", "img");
    root.attr("font-family", "Helvetica, Arial, sans-serif").attr("font-size", 13);
    root.with(tag("title").withText(title));
    rectangle(0, 0, width, height, PAPER);
    text(12, 18, "start", title).attr("font-weight", "bold").attr("font-size", 14);
  }

  static String color(int series) {
    return COLORS.get(series % COLORS.size());
  }

  ContainerTag<?> root() {
    return root;
  }

  void rectangle(double x, double y, double width, double height, String fill) {
    ContainerTag<?> rectangle = add("rect", x, y);
    rectangle.attr("width", number(width)).attr("height", number(height)).attr("fill", fill);
  }

  ContainerTag<?> line(double x1, double y1, double x2, double y2, String color) {
    return polyline(List.of(new double[] {x1, y1}, new double[] {x2, y2}), color);
  }

  ContainerTag<?> polyline(List<double[]> points, String color) {
    List<String> pairs = points.stream().map(p -> number(p[0]) + "," + number(p[1])).toList();
    ContainerTag<?> line = tag("polyline");
    line.attr("points", String.join(" ", pairs)).attr("fill", "none").attr("stroke", color);
    root.with(line);
    return line;
  }

  /** Draws a series' mark. Marks differ in shape too, for print in grey. */
  void mark(double x, double y, int series) {
    List<String> shapes =
        List.of(
            "m-4,0a4,4 0 1 0 8,0a4,4 0 1 0-8,0z",
            "m-3.6,-3.6h7.2v7.2h-7.2z",
            "m0,-5l4.8,8.5h-9.6z",
            "m0,-5l5,5l-5,5l-5,-5z",
            "m0,5l4.8,-8.5h-9.6z");
    String path = "M" + number(x) + "," + number(y) + shapes.get(series % shapes.size());
    root.with(tag("path").attr("d", path).attr("fill", color(series)));
  }

  /** Draws text whose middle is at height y; the anchor is start, middle or end. */
  ContainerTag<?> text(double x, double y, String anchor, String text) {
    return text(x, y, anchor, text, INK);
  }

  ContainerTag<?> text(double x, double y, String anchor, String text, String color) {
    ContainerTag<?> element = add("text", x, y + 4.5);
    element.withText(text).attr("text-anchor", anchor).attr("fill", color);
    return element;
  }

  static double widthOf(List<String> texts) {
    return LETTER * texts.stream().mapToInt(String::length).max().orElse(0);
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.1f", value).replaceAll("\\.0$", "");
  }

  private ContainerTag<?> add(String name, double x, double y) {
    ContainerTag<?> element = tag(name);
    element.attr("x", number(x)).attr("y", number(y));
    root.with(element);
    return element;
  }
}
