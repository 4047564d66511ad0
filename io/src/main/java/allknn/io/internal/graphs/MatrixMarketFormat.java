package allknn.io.internal.graphs;

import allknn.api.InvalidInputException;
import allknn.api.SparseGraph;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.stream.ByteOutput;
import allknn.io.internal.stream.Source;
import allknn.io.internal.text.CellScanner;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A graph as a Matrix Market coordinate matrix: a banner, the sizes, and a line an entry. */
final class MatrixMarketFormat implements GraphCodec {
  private static final String MAGIC = "%%MatrixMarket";

  @Override
  public String name() {
    return "mtx";
  }

  @Override
  public boolean recognizes(Source source) throws IOException {
    return source.head().startsWith(MAGIC) || source.hasExtension("mtx");
  }

  @Override
  public void write(GraphContent content, ByteOutput out) throws IOException {
    SparseGraph graph = content.graph();
    String field = graph.hasDistances() ? "real" : "pattern";
    out.text(MAGIC + " matrix coordinate " + field + " general\n");
    out.text(graph.size() + " " + graph.size() + " " + graph.edgeCount() + "\n");
    new EdgeLineWriter(content, ' ', 1, out).write();
  }

  @Override
  public SparseGraph read(Source source, int size, @Nullable LabelIndex labels) throws IOException {
    ByteInput in = source.text();
    CellScanner line = new CellScanner(in, CellScanner.SPACES, '%', 1);
    Matcher banner = banner(line);
    boolean hasDistances = !banner.group(1).equals("pattern");
    boolean mirrored = banner.group(2).equals("symmetric");
    EdgeList edges = new EdgeList(size, hasDistances);
    if (!line.nextDataRecord()) {
      throw new InvalidInputException("the file ends before its sizes; copy or make it again");
    }
    requireCells(line, 3);
    edges.requireShape(line.finite(0, '.'), line.finite(1, '.'));
    double claimed = line.finite(2, '.');
    long entries = 0;
    for (; line.nextDataRecord(); entries++) {
      requireCells(line, hasDistances ? 3 : 2);
      int row = edges.index(line.finite(0, '.'), 1, "line", line.line());
      int column = edges.index(line.finite(1, '.'), 1, "line", line.line());
      double distance = hasDistances ? line.finite(2, '.') : 0;
      edges.add(row, column, distance);
      if (mirrored && row != column) {
        edges.add(column, row, distance);
      }
    }
    if ((double) entries != claimed) {
      throw Messages.invalid(
          "the header claims %,.0f entries, but %,d follow; copy or make the file again",
          claimed, entries);
    }
    return edges.toGraph();
  }

  private static Matcher banner(CellScanner line) throws IOException {
    StringBuilder words = new StringBuilder();
    for (int word = line.next() ? 0 : line.size(); word < line.size(); word++) {
      words.append(line.text(word).toLowerCase(Locale.ROOT)).append(' ');
    }
    Matcher banner =
        Pattern.compile(
                "%%matrixmarket matrix coordinate (real|double|integer|pattern) (general|symmetric) ")
            .matcher(words);
    if (!banner.matches()) {
      throw Messages.invalid(
          "line 1 must be '%s matrix coordinate', then real, integer or pattern, then general or"
              + " symmetric",
          MAGIC);
    }
    return banner;
  }

  private static void requireCells(CellScanner line, int cells) {
    if (line.size() != cells) {
      throw Messages.invalid(
          "line %d has %d values, where %d are needed", line.line(), line.size(), cells);
    }
  }
}
