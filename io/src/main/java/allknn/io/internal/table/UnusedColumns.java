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
  private final Tally[] tallies;

  UnusedColumns(TableLayout layout) {
    choice = layout.choice();
    decimalMark = layout.decimal().mark();
    List<Tally> watched = new ArrayList<>();
    for (int column = 0; column < layout.openWidth(); column++) {
      if (layout.shape().kind(column) != CellKind.NUMBER && column != choice.id()) {
        watched.add(new Tally(column));
      }
    }
    tallies = watched.toArray(new Tally[0]);
  }

  void count(CellScanner row) {
    for (Tally tally : tallies) {
      int column = tally.column;
      boolean empty = column >= row.size() || row.length(column) == 0;
      if (!empty && !Double.isNaN(row.number(column, decimalMark))) {
        tally.numbers++;
        continue;
      }
      if (tally.firstBadLine == 0) {
        tally.firstBadLine = row.line();
        tally.firstBad = empty ? "" : row.text(column);
      }
      if (!empty && (tally.texts > 0 || CellKind.of(row.text(column)) != CellKind.MISSING)) {
        tally.texts++;
      }
    }
  }

  /** Refuses a column with as many numbers as texts, and notes one with a fair share. */
  void finish(DecimalMark decimal, List<String> notes) {
    for (Tally tally : tallies) {
      if (tally.numbers <= tally.texts / 100 || !choice.wouldUse(tally.column)) {
        continue;
      }
      String column = choice.describe(tally.column);
      if (tally.numbers >= tally.texts) {
        throw Messages.invalid(
            "line %d, %s %s", tally.firstBadLine, column, decimal.complaint(tally.firstBad));
      }
      notes.add(
          Messages.format(
              "%s was left out as text, such as %s on line %d, though %,d of its cells are"
                  + " numbers",
              column, Messages.quoted(tally.firstBad), tally.firstBadLine, tally.numbers));
    }
  }

  private static final class Tally {
    final int column;
    long numbers;
    long texts;
    long firstBadLine;
    String firstBad = "";

    Tally(int column) {
      this.column = column;
    }
  }
}
