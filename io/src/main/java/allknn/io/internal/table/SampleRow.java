package allknn.io.internal.table;

import allknn.io.internal.text.CellKind;
import allknn.io.internal.text.CellScanner;
import java.util.ArrayList;
import java.util.List;

/**
 * A record from the top of a table, copied so that it can be compared with others.
 *
 * @param afterBlank whether a blank line lies between it and the row before
 * @param firstQuoted whether its first cell is in quotes
 */
record SampleRow(
    long line,
    long lastLine,
    List<String> cells,
    List<CellKind> kinds,
    boolean afterBlank,
    boolean firstQuoted) {

  static SampleRow of(CellScanner record, boolean afterBlank) {
    List<String> cells = new ArrayList<>(record.size());
    List<CellKind> kinds = new ArrayList<>(record.size());
    for (int cell = 0; cell < record.size(); cell++) {
      cells.add(record.text(cell));
      kinds.add(CellKind.of(cells.get(cell)));
    }
    return new SampleRow(
        record.line(), record.lastLine(), cells, kinds, afterBlank, record.isQuoted(0));
  }

  int width() {
    return cells.size();
  }

  /** Returns the width without the empty cells at the end. */
  int filledWidth() {
    int width = width();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  String cell(int column) {
    return column < width() ? cells.get(column) : "";
  }

  CellKind kind(int column) {
    return column < width() ? kinds.get(column) : CellKind.MISSING;
  }

  boolean has(CellKind kind) {
    return kinds.contains(kind);
  }
}
