package allknn.io.internal.columns;

import allknn.api.InvalidInputException;
import allknn.api.internal.Uncopied;
import allknn.io.internal.Messages;
import allknn.io.internal.number.ShortestDecimal;
import allknn.io.internal.stream.Interrupts;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Collects the coordinates and labels of the chosen columns. */
public final class PointCollector {
  public final DoubleChunks coordinates = new DoubleChunks();
  private final ColumnChoice choice;
  private final int[] used;
  private final LabelList labels = new LabelList();

  public PointCollector(ColumnChoice choice) {
    this.choice = choice;
    this.used = choice.used();
  }

  /** Makes a table of a matrix with nameless columns, and copies it only to choose among them. */
  public static ParsedPoints ofMatrix(double[] rowMajor, int width, ReadSettings settings) {
    ColumnChoice choice = new ColumnChoice(width, List.of(), Map.of(), settings);
    int[] used = choice.used();
    boolean whole = used.length == width && choice.id() == ColumnChoice.NONE;
    for (int i = 0; whole && i < width; i++) {
      whole = used[i] == i;
    }
    if (whole) {
      return new ParsedPoints(Uncopied.ACCESS.points(rowMajor, width), choice, null, List.of());
    }
    PointCollector builder = new PointCollector(choice);
    for (int offset = 0; offset < rowMajor.length; offset += width) {
      Interrupts.check("reading");
      builder.addRow(rowMajor, offset);
    }
    return builder.build(List.of());
  }

  public static InvalidInputException noPoints() {
    return new InvalidInputException("there are no points; a graph needs at least two");
  }

  /** Adds the chosen ones of a row of numbers. */
  public void addRow(double[] values, int offset) {
    int row = size();
    for (int column : used) {
      if (!Double.isFinite(values[offset + column])) {
        throw Messages.invalid(
            "row %d (counted from 0), %s is %s; every coordinate must be finite",
            row, choice.describe(column), values[offset + column]);
      }
      coordinates.add(values[offset + column]);
    }
    if (choice.id() != ColumnChoice.NONE) {
      addLabel(label(values[offset + choice.id()]));
    }
  }

  public void addLabel(String label) {
    labels.append(label);
  }

  /** Returns the number of whole points so far. */
  public int size() {
    return coordinates.size() / used.length;
  }

  public ParsedPoints build(List<String> notes) {
    List<String> allNotes = new ArrayList<>(notes);
    noteRepeatedLabel(allNotes);
    return new ParsedPoints(
        Uncopied.ACCESS.points(coordinates.toArray(), used.length),
        choice,
        choice.id() == ColumnChoice.NONE ? null : labels,
        allNotes);
  }

  private void noteRepeatedLabel(List<String> notes) {
    labels
        .firstRepeat()
        .ifPresent(
            label ->
                notes.add(
                    "some points share a label, such as "
                        + Messages.quoted(label)
                        + "; without --id-column, indices tell them apart"));
  }

  /** Returns a number as text, without a fraction if it is whole. */
  public static String label(double value) {
    return Math.abs(value) < 1e20 && value == Math.rint(value)
        ? new BigDecimal(value).toPlainString()
        : ShortestDecimal.toString(value);
  }
}
