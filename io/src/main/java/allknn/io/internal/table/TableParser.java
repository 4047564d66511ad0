package allknn.io.internal.table;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.columns.ColumnChoice;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.PointCollector;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.number.LocalizedNumbers;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.text.CellScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a text table, by the layout that its first rows suggest. */
public final class TableParser {
  private static final int BATCH_CELLS = 256;

  private final TableLayout layout;
  private final CellScanner row;
  private final List<String> notes;
  private final int[] used;
  private final int id;
  private final int neededWidth;
  private final PointCollector table;
  private final UnusedColumns unused;
  private final RowFilter filter;

  /** Takes rows of plain numbers in bulk. Null if the table has other columns, or labels. */
  private final double @Nullable [] batch;

  private boolean notedEncoding;

  private TableParser(ByteInput in, TableLayout layout, List<String> notes) {
    this.layout = layout;
    this.notes = notes;
    row = new CellScanner(in, layout.separator(), '#', 1);
    used = layout.choice().used();
    id = layout.choice().id();
    int last = Math.max(layout.shape().filledWidth() - 1, id);
    for (int column : used) {
      last = Math.max(last, column);
    }
    neededWidth = last + 1;
    table = new PointCollector(layout.choice());
    unused = new UnusedColumns(layout);
    filter = new RowFilter(layout, notes);
    int width = layout.shape().width;
    boolean onlyNumbers = id == ColumnChoice.NONE && layout.shape().isNumeric();
    batch = onlyNumbers ? new double[Math.max(BATCH_CELLS / width, 1) * width] : null;
  }

  /**
   * Reads a table.
   *
   * @param skipped how many lines to ignore at the top
   * @param maxDimension how many of the numeric columns to take, unless the settings choose them
   */
  public static ParsedPoints read(
      ByteInput in, ReadSettings settings, int skipped, int maxDimension) throws IOException {
    List<String> notes = new ArrayList<>();
    TableLayout layout =
        TableLayout.of(TableSample.of(in, settings, skipped), settings, maxDimension, notes);
    return new TableParser(in, layout, notes).readRows();
  }

  private ParsedPoints readRows() throws IOException {
    row.skipThrough(layout.lastHeaderLine());
    boolean more = true;
    while (more) {
      more = readBatch();
    }
    unused.finish(layout.decimal(), notes);
    ParsedPoints result = table.build(notes);
    filter.refuseTotals(result.points());
    return result;
  }

  /** Reads some rows, and returns whether more may follow. Called often, so compiled early. */
  private boolean readBatch() throws IOException {
    if (batch != null) {
      int rows = row.nextNumbers(batch, layout.shape().width, layout.decimal().mark());
      if (rows > 0) {
        table.addFiniteRows(batch, rows);
        filter.acceptNumericRow(row.line());
        return true;
      }
    }
    return readRow();
  }

  private boolean readRow() throws IOException {
    if (!row.next()) {
      return false;
    }
    if (filter.isPoint(row)) {
      addPoint();
    }
    return true;
  }

  private void addPoint() {
    if (row.size() < neededWidth || row.filledSize() > layout.shape().width) {
      throw ragged();
    }
    char mark = layout.decimal().mark();
    for (int column : used) {
      double value = row.number(column, mark);
      table.addCoordinate(Double.isFinite(value) ? value : localized(column));
    }
    unused.count(row);
    if (id != ColumnChoice.NONE) {
      addLabel();
    }
  }

  private double localized(int column) {
    String cell = row.text(column);
    double value = layout.decimal().value(cell);
    if (Double.isNaN(value)) {
      throw Messages.invalid(
          "line %d, %s %s%s",
          row.line(),
          layout.choice().describe(column),
          layout.decimal().explain(cell),
          LocalizedNumbers.isNumber(cell) ? "" : hint());
    }
    return value;
  }

  private void addLabel() {
    String label = row.text(id);
    if (!notedEncoding && !row.isUtf8(id)) {
      notedEncoding = true;
      notes.add(
          Messages.format(
              "line %d is not UTF-8, and its label was read as Windows-1252: %s; --encoding names"
                  + " another",
              row.line(), Messages.quoted(label)));
    }
    table.addLabel(label);
  }

  private InvalidInputException ragged() {
    return Messages.invalid(
        "line %d has %d %s, but the other rows have %d; give each row all its cells, and put a"
            + " cell that holds the separator in quotes%s",
        row.line(), row.size(), row.size() == 1 ? "cell" : "cells", layout.shape().width, hint());
  }

  /** Returns advice for a bad first row, which may really be a header, a title or units. */
  private String hint() {
    if (table.size() > 0) {
      return "";
    }
    return layout.hasHeader()
        ? ". If the line holds units, start it with '# '; if it is part of a title, give --skip"
        : ". If the line is a header, give --header; if a title, --skip " + row.lastLine();
  }
}
