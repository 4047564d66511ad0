package allknn.io.internal.graphs;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.api.SparseGraph;
import allknn.io.internal.number.LocalizedNumbers;
import allknn.io.internal.stream.ByteOutput;
import allknn.io.internal.stream.Interrupts;
import allknn.io.internal.stream.Source;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A graph as a table in UTF-8, with a line of source, target and distance for each edge. */
final class EdgeTableFormat implements GraphCodec {
  @Override
  public String name() {
    return "csv";
  }

  @Override
  public boolean recognizes(Source source) {
    return source.hasExtension("csv");
  }

  @Override
  public SparseGraph read(Source source, int size, @Nullable LabelIndex labels) throws IOException {
    return EdgeTableParser.read(source.text(), size, labels);
  }

  @Override
  public void write(GraphContent content, ByteOutput out) throws IOException {
    SparseGraph graph = content.graph();
    out.text(graph.hasDistances() ? "source,target,distance\n" : "source,target\n");
    List<String> labels = content.labels();
    if (labels == null) {
      new EdgeLineWriter(content, ',', 0, out).write();
      return;
    }
    byte[][] cells = cells(labels);
    for (int point = 0; point < graph.size(); point++) {
      writeLabelledRow(graph, point, cells, out);
    }
  }

  private static void writeLabelledRow(SparseGraph graph, int point, byte[][] cells, ByteOutput out)
      throws IOException {
    for (int rank = 0; rank < graph.degree(point); rank++) {
      out.bytes(cells[point]);
      out.character(',');
      out.bytes(cells[graph.neighbor(point, rank)]);
      if (graph.hasDistances()) {
        out.character(',');
        out.number(graph.distance(point, rank));
      }
      out.character('\n');
    }
  }

  /** Puts an apostrophe before a label that a spreadsheet would run as a formula. */
  static String escapeFormula(String label) {
    String start = label.stripLeading();
    boolean formula =
        !start.isEmpty()
            && "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(start.charAt(0)) >= 0
            && Double.isNaN(LocalizedNumbers.value(start, '.'));
    return formula ? "'" + label : label;
  }

  private static byte[][] cells(List<String> labels) {
    byte[][] cells = new byte[labels.size()][];
    int i = 0;
    for (String label : labels) {
      Interrupts.check("writing");
      String text = escapeFormula(label);
      cells[i++] =
          (needsQuotes(text) ? '"' + text.replace("\"", "\"\"") + '"' : text).getBytes(UTF_8);
    }
    return cells;
  }

  /** Semicolons and tabs are quoted too, since a spreadsheet may split cells at them. */
  private static boolean needsQuotes(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == ',' || c == ';' || c == '"') {
        return true;
      }
    }
    return text.isEmpty() || text.startsWith("#") || text.startsWith(" ") || text.endsWith(" ");
  }
}
