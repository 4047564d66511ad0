package allknn.cli.internal.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import java.awt.geom.Line2D;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** Draws a plot as SVG. A browser shows a point's label when the pointer rests on it. */
public final class SvgPlot {
  /** XML parsers refuse very long attributes. */
  private static final int LINES_PER_PATH = 500;

  private final Writer out;

  private SvgPlot(Writer out) {
    this.out = out;
  }

  public static void write(Plot plot, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    new SvgPlot(out).draw(plot);
    out.flush();
  }

  private void draw(Plot plot) throws IOException {
    line(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'>",
        plot.width, plot.height);
    line("<title>%s</title>", escape(plot.caption));
    line("<rect width='100%%' height='100%%' fill='white'/>");
    String frame =
        String.format(
            Locale.ROOT,
            "x='%.0f' y='%.0f' width='%.0f' height='%.0f'",
            plot.frame.getX(),
            plot.frame.getY(),
            plot.frame.getWidth(),
            plot.frame.getHeight());
    line("<clipPath id='frame'><rect %s/></clipPath>", frame);
    line("<g id='grid' stroke='#%06x' fill='none'><rect %s/>", Plot.GRID_COLOR, frame);
    paths(plot.grid);
    line(
        "</g><g id='edges' clip-path='url(#frame)' fill='none' stroke='#%06x' stroke-opacity='%s' stroke-width='%s'>",
        Plot.EDGE_COLOR, Plot.EDGE_OPACITY, Plot.EDGE_WIDTH);
    paths(plot.edges);
    line("</g><g id='points' fill='#%06x'>", Plot.POINT_COLOR);
    for (Plot.Dot dot : plot.dots) {
      line(
          "<circle cx='%s' cy='%s' r='%s'><title>%s</title></circle>",
          rounded(dot.x()), rounded(dot.y()), plot.dotRadius(), escape(dot.label()));
    }
    line(
        "</g><g fill='#%06x' font-family='sans-serif' font-size='%d'>",
        Plot.TEXT_COLOR, Plot.FONT_SIZE);
    for (Plot.Text text : plot.texts) {
      String anchor = text.anchor() == 0 ? "start" : text.anchor() == 1 ? "end" : "middle";
      line(
          "<text x='%s' y='%s' text-anchor='%s'>%s</text>",
          rounded(text.x()), rounded(text.y()), anchor, escape(text.text()));
    }
    line("</g></svg>");
  }

  private void paths(List<Line2D> lines) throws IOException {
    for (int from = 0; from < lines.size(); from += LINES_PER_PATH) {
      out.write("<path d='");
      for (Line2D line : lines.subList(from, Math.min(lines.size(), from + LINES_PER_PATH))) {
        out.write("M" + rounded(line.getX1()) + " " + rounded(line.getY1()));
        out.write("L" + rounded(line.getX2()) + " " + rounded(line.getY2()));
      }
      line("'/>");
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void line(String format, Object... arguments) throws IOException {
    out.write(String.format(Locale.ROOT, format, arguments));
    out.write('\n');
  }

  private static double rounded(double pixel) {
    return Math.rint(pixel * 100) / 100;
  }

  private static String escape(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }
}
