package allknn.io.internal.points;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.columns.ColumnChoice;
import allknn.io.internal.columns.ParsedPoints;
import allknn.io.internal.columns.PointCollector;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.number.DecimalParser;
import allknn.io.internal.number.LocalizedNumbers;
import allknn.io.internal.stream.ByteInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the numeric attributes of a Weka file, from dense or sparse rows. */
public final class ArffFormat {
  private static final int MAX_HEADER_CHARS = 4 << 20;

  private final ArffTokenizer words;
  private final ColumnChoice choice;

  /** What a sparse row means by leaving out the label. */
  private final String defaultLabel;

  /** What a sparse row means by leaving out each coordinate. */
  private final double[] zeros;

  private final int[] axisOf;
  private final double[] point;
  private String label = "";

  private ArffFormat(ArffTokenizer words, Attributes attributes, ReadSettings settings) {
    this.words = words;
    int width = attributes.names.size();
    choice = new ColumnChoice(width, attributes.names, attributes.leftOut, settings);
    defaultLabel = attributes.firstValue(choice.id());
    axisOf = new int[width];
    Arrays.fill(axisOf, ColumnChoice.NONE);
    int[] used = choice.used();
    for (int axis = 0; axis < used.length; axis++) {
      axisOf[used[axis]] = axis;
    }
    point = new double[used.length];
    zeros = new double[used.length];
    Arrays.setAll(zeros, axis -> LocalizedNumbers.value(attributes.firstValue(used[axis]), '.'));
  }

  public static ParsedPoints read(ByteInput in, ReadSettings settings) throws IOException {
    ArffTokenizer words = new ArffTokenizer(in);
    return new ArffFormat(words, new Attributes(words), settings).readRows();
  }

  private ParsedPoints readRows() throws IOException {
    PointCollector table = new PointCollector(choice);
    while (words.nextLine()) {
      if (words.is('{')) {
        readSparseRow();
      } else {
        readDenseRow();
      }
      skipWeight();
      for (double coordinate : point) {
        table.coordinates.add(coordinate);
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
    System.arraycopy(zeros, 0, point, 0, point.length);
    label = defaultLabel;
    for (int last = -1; requireWord() && !words.is('}'); ) {
      double column = words.number();
      if (!DecimalParser.isIndex(column) || column <= last || column >= axisOf.length) {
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

  /** The header, up to the line @data. */
  private static final class Attributes {
    final List<String> names = new ArrayList<>();
    final Map<Integer, String> leftOut = new HashMap<>();

    /** The first value of each nominal attribute. */
    final Map<Integer, String> firstValues = new HashMap<>();

    private long chars;

    Attributes(ArffTokenizer words) throws IOException {
      while (words.nextLine()) {
        String keyword = words.text().toLowerCase(Locale.ROOT);
        if (keyword.equals("@data") && !names.isEmpty()) {
          return;
        }
        if (keyword.equals("@attribute") && words.next()) {
          add(words);
        } else if (!keyword.equals("@relation")) {
          throw malformed(words);
        }
      }
      throw new InvalidInputException(
          "the ARFF header ends before @data; the file is cut short, or needs another --format");
    }

    String firstValue(int column) {
      return firstValues.getOrDefault(column, "0");
    }

    private void add(ArffTokenizer words) {
      int column = names.size();
      String name = words.text();
      names.add(name);
      if (!words.next()) {
        throw malformed(words);
      }
      String type = words.text().toLowerCase(Locale.ROOT);
      switch (type) {
        case "numeric", "real", "integer" -> {
          if (name.equalsIgnoreCase("id")) {
            leftOut.put(column, "row numbers");
          }
        }
        case "string", "date" -> leftOut.put(column, type);
        case "{" -> {
          leftOut.put(column, "nominal");
          firstValues.put(column, words.next() ? words.text() : "");
        }
        default ->
            throw Messages.invalid(
                "line %d has the type %s; numeric, nominal, string and date attributes are read",
                words.line(), Messages.quoted(type));
      }
      chars += name.length() + firstValue(column).length();
      if (column == ColumnChoice.MAX_COLUMNS || chars > MAX_HEADER_CHARS) {
        throw Messages.invalid(
            "line %d passes the limit of %,d attributes with %d MiB of names; save the points as"
                + " .npy",
            words.line(), ColumnChoice.MAX_COLUMNS, MAX_HEADER_CHARS >> 20);
      }
    }

    private static InvalidInputException malformed(ArffTokenizer words) {
      return Messages.invalid(
          "line %d has %s where an ARFF header needs '@attribute NAME TYPE' or '@data'; mend it,"
              + " or start it with %%",
          words.line(), Messages.quoted(words.text()));
    }
  }
}
