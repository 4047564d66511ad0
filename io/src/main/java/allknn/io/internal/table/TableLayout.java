package allknn.io.internal.table;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.columns.ColumnChoice;
import allknn.io.internal.columns.PointCollector;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.number.LocalizedNumbers;
import allknn.io.internal.text.CellKind;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How to read the rows of a table, as inferred from its sample.
 *
 * @param lastHeaderLine the last line above the rows
 * @param hasHeader whether the columns have names
 * @param candidateWidth how many columns, from the first on, are coordinates if they are numeric
 */
record TableLayout(
    char separator,
    TableShape shape,
    long lastHeaderLine,
    boolean hasHeader,
    int candidateWidth,
    ColumnChoice choice,
    DecimalMark decimal) {

  /**
   * Infers the layout.
   *
   * @param maxDimension how many of the numeric columns to take, unless the settings choose them
   */
  static TableLayout of(
      TableSample sample, ReadSettings settings, int maxDimension, List<String> notes) {
    if (sample.width() == 0) {
      throw noNumbers(sample);
    }
    TableShape shape = new TableShape(sample);
    TableHeader header = new TableHeader(sample, shape, settings.header(), notes);
    List<String> names = header.names();
    if (settings.separator() == null && sample.separator == ',' && names.isEmpty()) {
      checkAmbiguousComma(sample, shape, notes);
    }
    ColumnChoice choice =
        new ColumnChoice(shape.width, names, leftOut(shape, names, maxDimension), settings);
    int[] used = choice.used();
    int candidateWidth = 0;
    if (settings.columns().isEmpty()) {
      noteRowCounter(shape, choice, notes);
      candidateWidth = used.length == maxDimension ? used[maxDimension - 1] : shape.width;
    }
    return new TableLayout(
        sample.separator,
        shape,
        Math.max(header.lastLine(), sample.skippedLines),
        !names.isEmpty(),
        candidateWidth,
        choice,
        DecimalMark.of(sample, used, settings.decimalMark(), notes));
  }

  private static Map<Integer, String> leftOut(TableShape shape, List<String> names, int most) {
    Map<Integer, String> reasons = new HashMap<>();
    for (int column = 0, taken = 0; column < shape.width; column++) {
      if (shape.kind(column) == CellKind.TEXT) {
        reasons.put(column, "text");
      } else if (shape.kind(column) == CellKind.MISSING) {
        boolean trailingSeparator =
            column >= shape.filledWidth() && !names.isEmpty() && names.get(column).isEmpty();
        reasons.put(column, trailingSeparator ? "" : "empty");
      } else if (!names.isEmpty() && numbersTheRows(shape, names.get(column), column)) {
        reasons.put(column, "row numbers");
      } else if (++taken > most) {
        reasons.put(column, "after z");
      }
    }
    return reasons;
  }

  /** Returns whether a column of this name is one that identifies the rows. */
  private static boolean numbersTheRows(TableShape shape, String name, int column) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "" -> column == 0;
      case "id", "#", "unnamed: 0" -> true;
      // With fractions, it is a measurement such as a refractive index.
      case "index" -> shape.holdsIntegers(column);
      default -> false;
    };
  }

  /**
   * Warns of a first column that counts the rows. It stays, as its name does not say that it is an
   * id.
   */
  private static void noteRowCounter(TableShape shape, ColumnChoice choice, List<String> notes) {
    int[] used = choice.used();
    if (used.length > 1
        && used[0] == 0
        && shape.body.size() >= TableShape.ROWS_TO_JUDGE
        && (shape.startsWithCount(0) || shape.startsWithCount(1))) {
      notes.add(
          choice.describe(0)
              + " counts the rows, yet was used as a coordinate; --columns or --id-column leaves"
              + " it out");
    }
  }

  /** Refuses or notes lines such as 1,05 or 1,234, which can be two numbers or one. */
  private static void checkAmbiguousComma(
      TableSample sample, TableShape shape, List<String> notes) {
    if (shape.width != 2 || !shape.holdsIntegers(0) || !shape.holdsIntegers(1)) {
      return;
    }
    SampleRow first = shape.body.get(0);
    boolean oneName =
        sample.rows.get(0).width() == 1
            && sample.rows.get(0).has(CellKind.TEXT)
            && !first.afterBlank();
    boolean leadingZero = false;
    boolean thousands = true;
    for (SampleRow row : shape.body) {
      if (row.cell(1).startsWith("-")) {
        return;
      }
      leadingZero |= row.cell(1).length() > 1 && row.cell(1).startsWith("0");
      thousands &= LocalizedNumbers.isAmbiguous(String.join(",", row.cells()));
    }
    String twoWays =
        Messages.format(
            "line %d, %s, can be read as two numbers or as one",
            first.line(), Messages.quoted(String.join(",", first.cells())));
    String forOne = "--decimal ',' for a fraction, or --separator ';' --decimal '.' for thousands";
    if (oneName || leadingZero) {
      throw Messages.invalid("%s; give --separator ',' for two, %s", twoWays, forOne);
    }
    if (thousands) {
      notes.add(twoWays + ", and was read as two; give " + forOne);
    }
  }

  private static InvalidInputException noNumbers(TableSample sample) {
    if (sample.rows.size() <= 1) {
      return PointCollector.noPoints();
    }
    SampleRow last = sample.rows.get(sample.rows.size() - 1);
    return Messages.invalid(
        "no cell of lines %d-%d is a number (line %d starts %s); name the separator with"
            + " --separator, or pass over a long title with --skip",
        sample.rows.get(0).line(), last.lastLine(), last.line(), Messages.quoted(last.cell(0)));
  }
}
