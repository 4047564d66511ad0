package allknn.io.internal.table;

import allknn.io.internal.Messages;
import allknn.io.internal.number.LocalizedNumbers;
import allknn.io.internal.number.WholeNumbers;
import allknn.io.internal.text.CellKind;
import allknn.io.internal.text.CellScanner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a table's title and header from its rows. A line that could be a damaged row is taken for a
 * row, so that it is refused and not dropped.
 */
final class TableHeader {
  private static final Set<String> FIRST_NAMES = Set.of("", "id", "index", "name", "label");

  private final TableSample sample;
  private final TableShape shape;
  private final List<String> notes;
  private final List<String> names = new ArrayList<>();
  private long lastLine;

  TableHeader(TableSample sample, TableShape shape, @Nullable Boolean wanted, List<String> notes) {
    this.sample = sample;
    this.shape = shape;
    this.notes = notes;
    int firstRow = firstRow();
    int header = wanted == null || wanted ? bestHeader(firstRow) : -1;
    if (header < 0 && (wanted == null ? isNumberedHeader(sample.rows.get(firstRow)) : wanted)) {
      header = firstRow;
    }
    int titles = header >= 0 ? header : titles(firstRow);
    if (titles > 0) {
      skipTitles(titles);
    }
    if (header >= 0) {
      takeNames(sample.rows.get(header));
    } else if (wanted == null && titles == 0 && sample.lastComment != null) {
      takeNamesFromComment(sample.lastComment);
    }
  }

  /** Returns a name for each column, which may be empty, or no names if there is no header. */
  List<String> names() {
    return names;
  }

  /** Returns the last line of the title and the header; 0 if there is neither. */
  long lastLine() {
    return lastLine;
  }

  private int firstRow() {
    for (int i = 0; i < sample.rows.size(); i++) {
      SampleRow row = sample.rows.get(i);
      if (shape.fits(row) && shape.countInNumeric(row, CellKind.NUMBER) > 0) {
        return i;
      }
    }
    return sample.rows.indexOf(shape.body.get(0));
  }

  /**
   * Finds the line with the most distinct names. A line above it may span columns, and one below
   * may hold units.
   */
  private int bestHeader(int firstRow) {
    int best = -1;
    int most = 0;
    for (int i = 0; i < firstRow; i++) {
      SampleRow row = sample.rows.get(i);
      Set<String> distinct = new HashSet<>(row.cells());
      distinct.remove("");
      if (canBeHeader(row)
          && (distinct.size() > most || (distinct.size() == most && row.afterBlank()))) {
        best = i;
        most = distinct.size();
      }
    }
    return best;
  }

  private boolean canBeHeader(SampleRow row) {
    if (lacksNameOfFirstColumn(row)) {
      return row.has(CellKind.TEXT);
    }
    boolean paddedTitle = row.filledWidth() == 1 && shape.filledWidth() > 1;
    return shape.fits(row) && !paddedTitle && shape.countInNumeric(row, CellKind.TEXT) > 0;
  }

  /** R's write.table gives the column of row names no cell in the header. */
  private boolean lacksNameOfFirstColumn(SampleRow row) {
    return row.width() == shape.filledWidth() - 1
        && !row.has(CellKind.NUMBER)
        && ((row.firstQuoted() && shape.body.get(0).firstQuoted())
            || (row.width() > 1 && (shape.kind(0) == CellKind.TEXT || shape.startsWithCount(1))));
  }

  /** Recognizes names that count up, such as pandas' 0,1,2, or years. */
  private boolean isNumberedHeader(SampleRow row) {
    boolean firstIsName = FIRST_NAMES.contains(row.cell(0).toLowerCase(Locale.ROOT));
    int from = firstIsName ? 1 : 0;
    if (!countsUp(row, from)) {
      return false;
    }
    boolean several = row.filledWidth() - from > 1;
    if (firstIsName) {
      // An empty first cell is a missing number, unless the names are the ones that pandas gives.
      return row.cell(0).isEmpty()
          ? row.cell(1).equals("0") && (several || shape.body.size() > 1) && indexedBelow()
          : several;
    }
    if (!several || !hasOnlyFractionsBelow(row)) {
      return false;
    }
    boolean header = shape.body.size() > TableShape.ROWS_TO_JUDGE;
    notes.add(
        Messages.format(
            "line %d could be a point or the names of the columns, and was read as %s",
            row.line(),
            header ? "names; --no-header makes it a point" : "a point; --header makes it names"));
    return header;
  }

  private boolean indexedBelow() {
    boolean integers = true;
    for (SampleRow row : shape.body.subList(1, shape.body.size())) {
      integers &= WholeNumbers.isInteger(row.cell(0));
    }
    return integers || shape.kind(0) == CellKind.TEXT;
  }

  private static boolean countsUp(SampleRow row, int from) {
    double first = LocalizedNumbers.value(row.cell(from), '.');
    for (int column = from; column < row.filledWidth(); column++) {
      String cell = row.cell(column);
      if (!WholeNumbers.isInteger(cell)
          || LocalizedNumbers.value(cell, '.') != first + (column - from)) {
        return false;
      }
    }
    return row.filledWidth() > from;
  }

  private boolean hasOnlyFractionsBelow(SampleRow top) {
    for (SampleRow row : shape.body) {
      for (String cell : row.cells()) {
        if (row.line() != top.line() && WholeNumbers.isInteger(cell)) {
          return false;
        }
      }
    }
    return shape.body.size() > 1;
  }

  /** Counts the lines at the top of a table without a header that cannot be rows. */
  private int titles(int firstRow) {
    for (int i = 0; i < firstRow; i++) {
      SampleRow row = sample.rows.get(i);
      boolean setApart = sample.rows.get(i + 1).afterBlank();
      boolean loneText = row.filledWidth() == 1 && row.kind(0) == CellKind.TEXT;
      boolean title =
          shape.fits(row)
              ? loneText && shape.width > 1 && (setApart || shape.kind(0) == CellKind.NUMBER)
              : shape.countInNumeric(row, CellKind.NUMBER) == 0
                  || (setApart && row.has(CellKind.TEXT));
      if (!title) {
        return i;
      }
      if (i == firstRow - 1 && !setApart && !loneText && sample.separator != CellScanner.SPACES) {
        throw Messages.invalid(
            "line %d has %d cells, but the rows below it have %d; give each column one name and"
                + " put cells with commas in quotes, or pass over a title with --skip %d",
            row.line(), row.width(), shape.width, row.lastLine());
      }
    }
    return firstRow;
  }

  private void skipTitles(int count) {
    SampleRow first = sample.rows.get(0);
    lastLine = sample.rows.get(count - 1).lastLine();
    String lines = count == 1 ? "line " + first.line() : "lines " + first.line() + "-" + lastLine;
    notes.add("skipped " + lines + " as a title, starting " + Messages.quoted(first.cell(0)));
  }

  private void takeNames(SampleRow row) {
    lastLine = row.lastLine();
    if (lacksNameOfFirstColumn(row)) {
      names.add("");
    }
    for (int column = 0; names.size() < shape.width; column++) {
      names.add(row.cell(column));
    }
  }

  /** Takes "# x,y,z" for a header, as NumPy writes one, and "#,x,y" too. */
  private void takeNamesFromComment(SampleRow comment) {
    List<String> cells = new ArrayList<>(comment.cells().subList(0, comment.filledWidth()));
    String first = cells.get(0).substring(1).strip();
    if (!first.isEmpty()) {
      cells.set(0, first);
    } else if (sample.separator == CellScanner.SPACES) {
      cells.remove(0);
    }
    boolean allNames = cells.size() == shape.filledWidth();
    for (String cell : cells) {
      allNames &= CellKind.of(cell) == CellKind.TEXT && !cell.contains(":");
    }
    if (allNames) {
      names.addAll(cells);
      while (names.size() < shape.width) {
        names.add("");
      }
    }
  }
}
