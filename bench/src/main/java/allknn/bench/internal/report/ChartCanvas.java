package allknn.bench.internal.report;

import static allknn.support.internal.drawing.SvgElement.number;

import allknn.support.internal.drawing.SvgElement;
import java.util.List;

/** The shapes, colours and type that a report's charts share. */
final class ChartCanvas {
  static final String PAPER = "#ffffff";
  static final String INK = "#1b1f24";
  static final String FAINT_INK = "#6a737d";
  static final String GRID = "#e1e5e9";

  /** The width of an average letter, to estimate that of a text. */
  static final double LETTER = 7.2;

  /** Okabe and Ito's colours, which readers with a colour deficiency can tell apart. */
  private static final List<String> COLORS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444");

  private final SvgElement root;

  ChartCanvas(double width, double height, String title) {
    root = SvgElement.picture(width, height, title);
    root.set("font-family", "Helvetica, Arial, sans-serif").set("font-size", 13);
    text(12, 18, "start", title).set("font-weight", "bold").set("font-size", 14);
  }

  static String color(int series) {
    return COLORS.get(series % COLORS.size());
  }

  String markup() {
    return root.markup();
  }

  void rectangle(double x, double y, double width, double height, String fill) {
    root.addRectangle(x, y, width, height).set("fill", fill);
  }

  SvgElement line(double x1, double y1, double x2, double y2, String color) {
    return polyline(List.of(new double[] {x1, y1}, new double[] {x2, y2}), color);
  }

  SvgElement polyline(List<double[]> points, String color) {
    List<String> pairs = points.stream().map(p -> number(p[0]) + "," + number(p[1])).toList();
    return root.add("polyline")
        .set("points", String.join(" ", pairs))
        .set("fill", "none")
        .set("stroke", color);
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
    root.add("path").set("d", path).set("fill", color(series));
  }

  /** Draws text whose middle is at height y; the anchor is start, middle or end. */
  SvgElement text(double x, double y, String anchor, String text) {
    return text(x, y, anchor, text, INK);
  }

  SvgElement text(double x, double y, String anchor, String text, String color) {
    return root.addText(x, y + 4.5, anchor, text).set("fill", color);
  }

  static double widthOf(List<String> texts) {
    return LETTER * texts.stream().mapToInt(String::length).max().orElse(0);
  }
}
