package allknn.io.internal.table;

import allknn.api.PointSet;
import allknn.io.internal.Messages;
import allknn.io.internal.stream.Encodings;
import allknn.io.internal.text.CellKind;
import allknn.io.internal.text.CellScanner;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells a table's points from its blank rows, its comments and a row of totals below it. */
final class RowFilter {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "total:", "grand total", "sum", "mean", "average");
  private static final int LONGEST_TOTAL = 11;

  private final TableLayout layout;
  private final List<String> notes;
  private final int textColumn;

  private boolean notedHash;
  private boolean notedEmpty;
  private long emptyLine;

  /** The last point's line, and its first text if that is short enough to say "total". */
  private long lastLine;

  private final byte[] lastText = new byte[LONGEST_TOTAL];
  private int lastLength;

  RowFilter(TableLayout layout, List<String> notes) {
    this.layout = layout;
    this.notes = notes;
    int column = 0;
    while (column < layout.shape().width && layout.shape().kind(column) != CellKind.TEXT) {
      column++;
    }
    textColumn = column;
  }

  boolean isPoint(CellScanner row) {
    if (row.isBlank()) {
      emptyLine = lastLine > 0 && row.size() > 1 ? row.line() : emptyLine;
      return false;
    }
    if (TableSample.isComment(row) && !hasLabelWithHash(row)) {
      return false;
    }
    acceptNumericRow(row.line());
    if (textColumn < row.size() && row.length(textColumn) <= LONGEST_TOTAL) {
      lastLength = row.length(textColumn);
      System.arraycopy(row.bytes(), row.start(textColumn), lastText, 0, lastLength);
    }
    return true;
  }

  /** Takes note of a row that is known to be a point, and has no text. */
  void acceptNumericRow(long line) {
    if (emptyLine != 0 && !notedEmpty) {
      notedEmpty = true;
      notes.add("skipped rows whose cells are all empty, such as line " + emptyLine);
    }
    lastLine = line;
    lastLength = 0;
  }

  /** Refuses a last row that is called a total, and is the sum or mean of the others. */
  void refuseTotals(PointSet points) {
    if (!TOTALS.contains(Encodings.decode(lastText, 0, lastLength).toLowerCase(Locale.ROOT))) {
      return;
    }
    int last = points.size() - 1;
    for (int axis = 0; axis < points.dimension(); axis++) {
      double sum = 0;
      for (int i = 0; i < last; i++) {
        sum += points.coordinate(i, axis);
      }
      double stated = points.coordinate(last, axis);
      if (isAbout(stated, sum) || isAbout(stated, sum / last)) {
        throw Messages.invalid(
            "line %d sums up the rows above it; delete it or start it with '# ', or rename it if"
                + " it is a point",
            lastLine);
      }
    }
  }

  private static boolean isAbout(double stated, double exact) {
    return Math.abs(stated - exact) <= 0.01 * Math.abs(exact);
  }

  /**
   * Returns whether a line that looks like a comment is a point with a label such as #1 or #ff0000.
   */
  private boolean hasLabelWithHash(CellScanner row) {
    if (textColumn != 0
        || row.size() != layout.shape().width
        || row.length(0) < 2
        || row.bytes()[row.start(0) + 1] == ' ') {
      return false;
    }
    for (int column : layout.choice().used()) {
      if (CellKind.of(row.text(column)) != CellKind.NUMBER) {
        return false;
      }
    }
    if (!notedHash) {
      notedHash = true;
      notes.add(
          Messages.format(
              "read line %d as a point named %s; a space after the # would make it a comment",
              row.line(), Messages.quoted(row.text(0))));
    }
    return true;
  }
}
