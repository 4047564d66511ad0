package allknn.io.internal.graphs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import allknn.api.InvalidInputException;
import allknn.api.SparseGraph;
import allknn.io.internal.Messages;
import allknn.io.internal.number.LocalizedNumbers;
import allknn.io.internal.number.WholeNumbers;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.text.CellScanner;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of edges. Its columns are source, target and perhaps distance, in that order unless
 * a header names them.
 */
final class EdgeTableParser {
  private static final Set<String> SOURCE = Set.of("source", "src", "from", "row", "i");
  private static final Set<String> TARGET = Set.of("target", "dst", "to", "col", "j", "neighbor");
  private static final Set<String> DISTANCE = Set.of("distance", "dist", "weight", "length");

  private final CellScanner row;
  private final char separator;
  private final int size;
  private int source = 0;
  private int target = 1;
  private int distance;
  private int width;

  private EdgeTableParser(ByteInput in, int size) throws IOException {
    this.separator = separator(in);
    this.row = new CellScanner(in, separator, '#', 1);
    this.size = size;
  }

  static SparseGraph read(ByteInput in, int size, @Nullable LabelIndex labels) throws IOException {
    EdgeTableParser reader = new EdgeTableParser(in, size);
    if (!reader.readHeader(labels)) {
      throw new InvalidInputException("there are no edges; give a graph file");
    }
    boolean labelled = labels != null && (reader.namesPoints(labels) || !reader.hasIndices());
    return reader.readEdges(labelled ? labels : null);
  }

  /** Returns the first separator that splits the first line. */
  private static char separator(ByteInput in) throws IOException {
    byte[] head = in.peek(ByteInput.BLOCK);
    String text = new String(head, ISO_8859_1);
    for (char separator : "\t;,".toCharArray()) {
      if (text.indexOf(separator) >= 0 && splitsFirstLine(head, separator)) {
        return separator;
      }
    }
    return CellScanner.SPACES;
  }

  private static boolean splitsFirstLine(byte[] head, char separator) throws IOException {
    try {
      CellScanner first = new CellScanner(new ByteArrayInputStream(head), separator, '#', 1);
      return first.nextDataRecord() && first.size() > 1;
    } catch (InvalidInputException quoteCutOff) {
      return false;
    }
  }

  /** Finds the columns, and moves to the first edge if there is one. */
  private boolean readHeader(@Nullable LabelIndex labels) throws IOException {
    if (!row.nextDataRecord()) {
      return false;
    }
    List<String> names = new ArrayList<>();
    width = row.filledSize();
    for (int cell = 0; cell < width; cell++) {
      names.add(row.text(cell).toLowerCase(Locale.ROOT));
    }
    if (find(SOURCE, names) >= 0 && find(TARGET, names) >= 0) {
      source = find(SOURCE, names);
      target = find(TARGET, names);
      distance = find(DISTANCE, names);
      if (distance < 0 && width == 3 && source + target == 1 && !names.get(2).equals("rank")) {
        distance = 2;
      }
      return row.nextDataRecord();
    }
    if (width < 2 || width > 3) {
      throw Messages.invalid(
          "line %d is not source, target and perhaps distance; start a title with #, or name more"
              + " columns in a header",
          row.line());
    }
    distance = width == 3 ? 2 : -1;
    boolean isEdge =
        names.stream().anyMatch(LocalizedNumbers::isNumber)
            || (labels != null && namesPoints(labels));
    return isEdge || row.nextDataRecord();
  }

  private static int find(Set<String> wanted, List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      if (wanted.contains(names.get(i))) {
        return i;
      }
    }
    return -1;
  }

  private boolean namesPoints(LabelIndex labels) {
    requireCells();
    return labels.contains(row.text(source)) && labels.contains(row.text(target));
  }

  private boolean hasIndices() {
    return WholeNumbers.isIndex(row.number(source, '.'))
        && WholeNumbers.isIndex(row.number(target, '.'));
  }

  private SparseGraph readEdges(@Nullable LabelIndex labels) throws IOException {
    EdgeList edges = new EdgeList(size, distance >= 0);
    do {
      requireCells();
      edges.add(point(source, edges, labels), point(target, edges, labels), length());
    } while (row.nextDataRecord());
    return labels == null ? edges.toGraph() : labels.resolve(edges.toGraph());
  }

  private void requireCells() {
    if (row.size() < width || row.filledSize() > width) {
      throw Messages.invalid(
          "line %d has %d cells, but the first line has %d", row.line(), row.size(), width);
    }
  }

  private int point(int cell, EdgeList edges, @Nullable LabelIndex labels) {
    if (labels != null) {
      return labels.firstPoint(row.text(cell), row.line());
    }
    double index = row.number(cell, '.');
    if (Double.isNaN(index)) {
      throw Messages.invalid(
          "line %d names the point %s, which is no index; --id-column says"
              + " which column of the points has the labels",
          row.line(), Messages.quoted(row.text(cell)));
    }
    return edges.index(index, 0, "line", row.line());
  }

  private double length() {
    if (distance < 0) {
      return 0;
    }
    double value = row.number(distance, '.');
    return Double.isFinite(value) ? value : row.finite(distance, separator == ',' ? '.' : ',');
  }
}
