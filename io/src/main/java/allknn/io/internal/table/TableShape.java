package allknn.io.internal.table;

import allknn.io.internal.number.WholeNumbers;
import allknn.io.internal.text.CellKind;
import java.util.ArrayList;
import java.util.List;

/** What the columns of a table hold, judged by the majority of the sampled cells. */
final class TableShape {
  /**
   * The fewest rows that show a pattern. In fewer, 0, 1, 2 may be coordinates that somebody typed.
   */
  static final int ROWS_TO_JUDGE = 8;

  final int width;

  /** The sampled rows of the usual width that hold a number. */
  final List<SampleRow> body = new ArrayList<>();

  private final CellKind[] kinds;

  /** The width without the columns at the end that have nothing in them. */
  private final int filledWidth;

  TableShape(TableSample sample) {
    width = sample.width();
    int filled = 0;
    for (SampleRow row : sample.rows) {
      if (row.width() == width && row.has(CellKind.NUMBER)) {
        body.add(row);
        filled = Math.max(filled, row.filledWidth());
      }
    }
    filledWidth = filled;
    kinds = new CellKind[width];
    for (int column = 0; column < width; column++) {
      kinds[column] = majority(column);
    }
  }

  /** Returns NUMBER, TEXT or MISSING. */
  CellKind kind(int column) {
    return kinds[column];
  }

  /** Returns whether every column holds numbers. */
  boolean isNumeric() {
    for (CellKind kind : kinds) {
      if (kind != CellKind.NUMBER) {
        return false;
      }
    }
    return true;
  }

  int filledWidth() {
    return filledWidth;
  }

  /** Returns whether a row has the usual width, apart from empty cells at the end. */
  boolean fits(SampleRow row) {
    return row.width() >= filledWidth && row.filledWidth() <= width;
  }

  /** Counts a row's cells of one kind in the numeric columns. */
  int countInNumeric(SampleRow row, CellKind kind) {
    int count = 0;
    for (int column = 0; column < width; column++) {
      count += kinds[column] == CellKind.NUMBER && row.kind(column) == kind ? 1 : 0;
    }
    return count;
  }

  boolean holdsIntegers(int column) {
    for (SampleRow row : body) {
      if (!WholeNumbers.isInteger(row.cell(column))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the first column counts up from a number. */
  boolean startsWithCount(int from) {
    for (int i = 0; i < body.size(); i++) {
      if (!body.get(i).cell(0).equals(Integer.toString(from + i))) {
        return false;
      }
    }
    return true;
  }

  private CellKind majority(int column) {
    int numbers = 0;
    int texts = 0;
    for (SampleRow row : body) {
      CellKind kind = row.kind(column);
      numbers += kind == CellKind.NUMBER ? 1 : 0;
      texts += kind == CellKind.TEXT || kind == CellKind.NUMBERS ? 1 : 0;
    }
    if (texts > numbers) {
      return CellKind.TEXT;
    }
    return numbers > 0 ? CellKind.NUMBER : CellKind.MISSING;
  }
}
