package allknn.io.internal.table;

import allknn.io.internal.Messages;
import allknn.io.internal.columns.ColumnChoice;
import allknn.io.internal.text.CellKind;
import allknn.io.internal.text.CellScanner;
import java.util.ArrayList;
import java.util.List;

/**
 * Watches the columns that the sample showed as text or empty. If the whole file shows one to be
 * numeric after all, then its first cells were bad ones, and leaving it out would be a misreading.
 */
final class UnusedColumns {
  private final ColumnChoice choice;
  private final char decimalMark;
  private final CellCounts[] watched;

  UnusedColumns(TableLayout layout) {
    choice = layout.choice();
    decimalMark = layout.decimal().mark();
    List<CellCounts> found = new ArrayList<>();
    for (int column = 0; column < layout.candidateWidth(); column++) {
      if (layout.shape().kind(column) != CellKind.NUMBER && column != choice.id()) {
        found.add(new CellCounts(column));
      }
    }
    watched = found.toArray(new CellCounts[0]);
  }

  void count(CellScanner row) {
    for (CellCounts counts : watched) {
      int column = counts.column;
      boolean empty = column >= row.size() || row.length(column) == 0;
      if (!empty && !Double.isNaN(row.number(column, decimalMark))) {
        counts.numbers++;
        continue;
      }
      if (counts.firstBadLine == 0) {
        counts.firstBadLine = row.line();
        counts.firstBad = empty ? "" : row.text(column);
      }
      if (!empty && (counts.texts > 0 || CellKind.of(row.text(column)) != CellKind.MISSING)) {
        counts.texts++;
      }
    }
  }

  /**
   * Refuses a column with as many numbers as texts, and notes one with over a hundredth as many.
   */
  void finish(DecimalMark decimal, List<String> notes) {
    for (CellCounts counts : watched) {
      if (counts.numbers <= counts.texts / 100 || !choice.wouldUseIfNumeric(counts.column)) {
        continue;
      }
      String column = choice.describe(counts.column);
      if (counts.numbers >= counts.texts) {
        throw Messages.invalid(
            "line %d, %s %s", counts.firstBadLine, column, decimal.explain(counts.firstBad));
      }
      notes.add(
          Messages.format(
              "%s was left out as text, such as %s on line %d, though %,d of its cells are"
                  + " numbers",
              column, Messages.quoted(counts.firstBad), counts.firstBadLine, counts.numbers));
    }
  }

  private static final class CellCounts {
    final int column;
    long numbers;
    long texts;
    long firstBadLine;
    String firstBad = "";

    CellCounts(int column) {
      this.column = column;
    }
  }
}
