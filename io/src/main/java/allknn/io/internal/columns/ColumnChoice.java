package allknn.io.internal.columns;

import static com.google.common.base.Preconditions.checkArgument;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.number.WholeNumbers;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Which of a file's columns give the coordinates, and which the labels. */
public final class ColumnChoice {
  public static final int NONE = -1;

  /** The most columns that a file may name or a line may hold. */
  public static final int MAX_COLUMNS = 100_000;

  private final int width;
  private final List<String> names;
  private final Map<Integer, String> leftOut;
  private final int id;
  private final int[] unfiltered;
  private final @Nullable UnaryOperator<List<String>> filter;
  private final int[] used;
  private final boolean wholeRows;

  /**
   * Applies the settings to a file's columns.
   *
   * @param names empty, or a name for each column, which is empty if it has none
   * @param leftOut the columns that are coordinates only if asked for, each with the reason; the
   *     summary omits one whose reason is empty
   */
  public ColumnChoice(
      int width, List<String> names, Map<Integer, String> leftOut, ReadSettings settings) {
    this.width = width;
    this.names = names;
    this.leftOut = leftOut;
    this.id = settings.idColumn() == null ? NONE : findOne(settings.idColumn());
    this.unfiltered = settings.columns().isEmpty() ? byDefault() : findAll(settings.columns());
    this.filter = settings.columnFilter();
    this.used =
        filter == null || unfiltered.length == 0 ? unfiltered : filtered(unfiltered, filter);
    if (used.length == 0) {
      throw Messages.invalid(
          "no column is left for the coordinates, out of %s; choose some with --columns",
          Messages.list(unusedNames(used)));
    }
    boolean whole = used.length == width && id == NONE;
    for (int i = 0; whole && i < width; i++) {
      whole = used[i] == i;
    }
    wholeRows = whole;
  }

  /** Returns the number of columns in the file. */
  int width() {
    return width;
  }

  /** Returns whether every column is a coordinate, in the file's order, and none gives labels. */
  boolean takesWholeRows() {
    return wholeRows;
  }

  /** Returns the column of each coordinate. */
  public int[] used() {
    return used.clone();
  }

  /** Returns the column of the labels, or {@link #NONE}. */
  public int id() {
    return id;
  }

  /** Returns whether the column filter would keep a column that was left out as text or empty. */
  public boolean wouldUseIfNumeric(int column) {
    if (filter == null) {
      return true;
    }
    int[] more = Arrays.copyOf(unfiltered, unfiltered.length + 1);
    more[unfiltered.length] = column;
    Arrays.sort(more);
    try {
      return filter.apply(namesOf(more)).contains(name(column));
    } catch (InvalidInputException filterCannotDecide) {
      return true;
    }
  }

  public List<String> usedNames() {
    return namesOf(used);
  }

  /** Returns a column as an error names it: by its position, and its name if it has one. */
  public String describe(int column) {
    String position = "column " + (column + 1);
    return isNamed(column) ? position + " (" + Messages.shown(names.get(column)) + ")" : position;
  }

  public String summary() {
    StringBuilder line = new StringBuilder(used.length == 1 ? "using column " : "using columns ");
    line.append(Messages.list(usedNames()));
    if (id != NONE) {
      line.append("; labels from ").append(Messages.shown(name(id)));
    }
    List<String> unused = unusedNames(used);
    if (!unused.isEmpty()) {
      line.append("; not using ").append(Messages.list(unused));
    }
    return line.toString();
  }

  private boolean isNamed(int column) {
    return column < names.size() && !names.get(column).isEmpty();
  }

  private String name(int column) {
    return isNamed(column) ? names.get(column) : Integer.toString(column + 1);
  }

  private List<String> namesOf(int[] columns) {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return name(columns[index]);
      }

      @Override
      public int size() {
        return columns.length;
      }
    };
  }

  private List<String> unusedNames(int[] columns) {
    BitSet taken = new BitSet();
    for (int column : columns) {
      taken.set(column);
    }
    if (id != NONE) {
      taken.set(id);
    }
    List<String> unused = new ArrayList<>();
    for (int column = taken.nextClearBit(0);
        column < width;
        column = taken.nextClearBit(column + 1)) {
      String reason = leftOut.get(column);
      if (reason == null) {
        unused.add(name(column));
      } else if (!reason.isEmpty()) {
        unused.add(name(column) + " (" + reason + ")");
      }
    }
    return unused;
  }

  private int[] byDefault() {
    int[] columns = new int[width];
    int count = 0;
    for (int column = 0; column < width; column++) {
      if (column != id && !leftOut.containsKey(column)) {
        columns[count++] = column;
      }
    }
    return Arrays.copyOf(columns, count);
  }

  private int[] filtered(int[] columns, UnaryOperator<List<String>> filter) {
    List<String> kept = filter.apply(namesOf(columns));
    if (kept.equals(namesOf(columns))) {
      return columns;
    }
    Map<String, Integer> byName = new HashMap<>();
    for (int column : columns) {
      byName.putIfAbsent(name(column), column);
    }
    int[] result = new int[kept.size()];
    for (int i = 0; i < result.length; i++) {
      Integer column = byName.remove(kept.get(i));
      checkArgument(
          column != null, "the column filter repeats or invents %s", Messages.quoted(kept.get(i)));
      result[i] = column;
    }
    return result;
  }

  private int[] findAll(List<String> wanted) {
    int[] columns = new int[width];
    int count = 0;
    BitSet seen = new BitSet();
    for (String one : wanted) {
      int[] range = find(one);
      for (int column = range[0]; column <= range[1]; column++) {
        if (seen.get(column)) {
          throw Messages.invalid("--columns names %s twice; name it once", describe(column));
        }
        seen.set(column);
        columns[count++] = column;
      }
    }
    return Arrays.copyOf(columns, count);
  }

  private int findOne(String wanted) {
    int[] range = find(wanted);
    if (range[0] != range[1]) {
      throw Messages.invalid("--id-column takes one column, not %s", Messages.quoted(wanted));
    }
    return range[0];
  }

  /** Returns the first and the last column that a name, a position or a range stands for. */
  private int[] find(String wanted) {
    String text = wanted.strip();
    int named = findName(text, true);
    named = named == NONE ? findName(text, false) : named;
    if (named != NONE) {
      return new int[] {named, named};
    }
    int dash = text.indexOf('-');
    int first = position(dash < 0 ? text : text.substring(0, dash));
    int last = position(text.substring(dash + 1));
    if (first < 1 || first > last || last > width) {
      throw noSuchColumn(text);
    }
    return new int[] {first - 1, last - 1};
  }

  /** Returns the value of up to nine digits, or 0 for any other text. */
  private static int position(String text) {
    return text.length() <= 9 && WholeNumbers.isCount(text) ? Integer.parseInt(text) : 0;
  }

  private int findName(String text, boolean exactCase) {
    int found = NONE;
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      if (!name.isEmpty() && (exactCase ? name.equals(text) : name.equalsIgnoreCase(text))) {
        if (found != NONE) {
          throw Messages.invalid(
              "columns %d and %d are both named %s; give a position",
              found + 1, column + 1, Messages.quoted(text));
        }
        found = column;
      }
    }
    return found;
  }

  private InvalidInputException noSuchColumn(String text) {
    List<String> known = names.stream().filter(name -> !name.isEmpty()).toList();
    return Messages.invalid(
        "there is no column %s; give a position from 1 to %d%s",
        Messages.quoted(text),
        width,
        known.isEmpty() ? ", as the columns have no names" : " or one of " + Messages.list(known));
  }
}
