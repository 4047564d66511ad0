package allknn.io.internal.columns;

import allknn.api.InvalidInputException;
import allknn.api.internal.Uncopied;
import allknn.io.internal.Messages;
import allknn.io.internal.number.WholeNumbers;
import allknn.io.internal.stream.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the coordinates and labels of the chosen columns. */
public final class PointCollector {
  private final DoubleChunks coordinates = new DoubleChunks();
  private final ColumnChoice choice;
  private final int[] used;
  private final @Nullable LabelList labels;

  public PointCollector(ColumnChoice choice) {
    this.choice = choice;
    this.used = choice.used();
    this.labels = choice.id() == ColumnChoice.NONE ? null : new LabelList();
  }

  /** Adopts a matrix with unnamed columns as points. Copies it only to choose among the columns. */
  public static ParsedPoints ofMatrix(double[] rowMajor, int width, ReadSettings settings) {
    ColumnChoice choice = new ColumnChoice(width, List.of(), Map.of(), settings);
    if (choice.takesWholeRows()) {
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

  /** Adds the chosen numbers of the row that starts at {@code offset}. */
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
      addLabel(WholeNumbers.toString(values[offset + choice.id()]));
    }
  }

  /** Adds the chosen numbers of some rows, which are known to be finite. */
  public void addFiniteRows(double[] rowMajor, int rows) {
    if (choice.takesWholeRows()) {
      coordinates.addAll(rowMajor, rows * used.length);
    } else {
      for (int row = 0; row < rows; row++) {
        addRow(rowMajor, row * choice.width());
      }
    }
  }

  /** Adds the next coordinate, which must be finite. */
  public void addCoordinate(double value) {
    coordinates.add(value);
  }

  /** Adds the next label. The choice must have a column of labels. */
  public void addLabel(String label) {
    Objects.requireNonNull(labels).append(label);
  }

  /** Returns the number of whole points so far. */
  public int size() {
    return coordinates.size() / used.length;
  }

  public ParsedPoints build(List<String> notes) {
    List<String> allNotes = new ArrayList<>(notes);
    String repeated = labels == null ? null : labels.firstRepeat();
    if (repeated != null) {
      allNotes.add(
          "some points share a label, such as "
              + Messages.quoted(repeated)
              + "; without --id-column, indices tell them apart");
    }
    return new ParsedPoints(
        Uncopied.ACCESS.points(coordinates.toArray(), used.length), choice, labels, allNotes);
  }
}
