package allknn.io.internal.points;

import allknn.io.internal.Messages;
import allknn.io.internal.columns.ColumnChoice;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.PointCollector;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.number.LocalizedNumbers;
import allknn.io.internal.number.WholeNumbers;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Reads the dense or sparse rows below the header of an ARFF file. */
final class ArffRows {
  private final ArffTokenizer words;
  private final ColumnChoice choice;

  /** The label of a sparse row that states none. */
  private final String defaultLabel;

  /** The value of each coordinate in a sparse row that states none. */
  private final double[] defaults;

  private final int[] axisOf;
  private final double[] point;
  private String label = "";

  ArffRows(ArffTokenizer words, ArffHeader header, ReadSettings settings) {
    this.words = words;
    int width = header.names.size();
    choice = new ColumnChoice(width, header.names, header.leftOut, settings);
    defaultLabel = header.firstValue(choice.id());
    axisOf = new int[width];
    Arrays.fill(axisOf, ColumnChoice.NONE);
    int[] used = choice.used();
    for (int axis = 0; axis < used.length; axis++) {
      axisOf[used[axis]] = axis;
    }
    point = new double[used.length];
    defaults = new double[used.length];
    for (int axis = 0; axis < used.length; axis++) {
      defaults[axis] = LocalizedNumbers.value(header.firstValue(used[axis]), '.');
    }
  }

  ParsedPoints read() throws IOException {
    PointCollector table = new PointCollector(choice);
    while (words.nextLine()) {
      if (words.is('{')) {
        readSparseRow();
      } else {
        readDenseRow();
      }
      skipWeight();
      for (double coordinate : point) {
        table.addCoordinate(coordinate);
      }
      if (choice.id() != ColumnChoice.NONE) {
        table.addLabel(label);
      }
    }
    return table.build(List.of());
  }

  private void readDenseRow() {
    take(0);
    for (int column = 1; column < axisOf.length; column++) {
      if (!words.next() || words.is('{')) {
        throw Messages.invalid(
            "line %d has %d values, but there are %d attributes; give each one a value",
            words.line(), column, axisOf.length);
      }
      take(column);
    }
  }

  private void readSparseRow() {
    System.arraycopy(defaults, 0, point, 0, point.length);
    label = defaultLabel;
    for (int last = -1; requireWord() && !words.is('}'); ) {
      double column = words.number();
      if (!WholeNumbers.isIndex(column) || column <= last || column >= axisOf.length) {
        throw Messages.invalid(
            "line %d has the index %s, but those of a sparse row rise from 0 to at most %d",
            words.line(), Messages.quoted(words.text()), axisOf.length - 1);
      }
      last = (int) column;
      requireWord();
      take(last);
    }
    for (double coordinate : point) {
      if (Double.isNaN(coordinate)) {
        throw Messages.invalid(
            "line %d leaves out a value that is no number; choose others with --columns",
            words.line());
      }
    }
  }

  private boolean requireWord() {
    if (!words.next()) {
      throw Messages.invalid("line %d opens a brace that is not closed; close it", words.line());
    }
    return true;
  }

  /** A row may end in a weight such as {2}. */
  private void skipWeight() {
    if (words.next()
        && !(words.is('{') && requireWord() && requireWord() && words.is('}') && !words.next())) {
      throw Messages.invalid(
          "line %d has more values than the %d attributes; put a value with spaces or commas in"
              + " quotes",
          words.line(), axisOf.length);
    }
  }

  private void take(int column) {
    if (column == choice.id()) {
      label = words.text();
    }
    if (axisOf[column] != ColumnChoice.NONE) {
      double value = words.number();
      if (!Double.isFinite(value)) {
        throw Messages.invalid(
            "line %d, %s is %s; give it a finite number, or leave the column out with --columns",
            words.line(),
            choice.describe(column),
            words.is('?') ? "missing (?)" : Messages.quoted(words.text()));
      }
      point[axisOf[column]] = value;
    }
  }
}
