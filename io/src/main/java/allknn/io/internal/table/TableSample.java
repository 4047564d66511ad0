package allknn.io.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import allknn.api.InvalidInputException;
import allknn.io.internal.Messages;
import allknn.io.internal.columns.ReadSettings;
import allknn.io.internal.stream.ByteInput;
import allknn.io.internal.text.CellKind;
import allknn.io.internal.text.CellScanner;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first rows of a table, split at the separator that suits them best. */
final class TableSample {
  private static final int UNKNOWN = -1;
  private static final int MIN_ROWS = 8;
  private static final int MAX_ROWS = 200;
  private static final int MAX_CELLS = 20_000;
  private static final int MAX_BYTES = 2 * CellScanner.MAX_RECORD_BYTES;

  /** A separator that no text holds, which leaves a single column with decimal commas whole. */
  private static final char ONE_COLUMN = '\u001f';

  final char separator;
  final int skippedLines;

  /** The rows that are neither blank nor comments. */
  final List<SampleRow> rows = new ArrayList<>();

  /** The last comment above the first row, where NumPy puts the names of the columns. */
  @Nullable SampleRow lastComment;

  /** Whether the separator splits any row. */
  private boolean splits;

  private int width = UNKNOWN;

  private @Nullable InvalidInputException failure;

  private TableSample(byte[] head, boolean whole, char separator, int skipped) throws IOException {
    this.separator = separator;
    this.skippedLines = skipped;
    try {
      CellScanner records = new CellScanner(new ByteArrayInputStream(head), separator, '#', 1);
      records.skipThrough(skipped);
      collect(records, whole);
    } catch (InvalidInputException e) {
      // Perhaps the wrong separator, or a quote cut off with the head. A real error recurs later.
      failure = e;
    }
  }

  /**
   * Samples a table without reading it.
   *
   * @param skipped how many lines to ignore at the top
   */
  static TableSample of(ByteInput in, ReadSettings settings, int skipped) throws IOException {
    String candidates = candidates(in, settings);
    int ignored = Math.max(skipped, declaresSeparator(in) ? 1 : 0);
    for (int bytes = ByteInput.BLOCK; ; bytes *= 4) {
      byte[] head = in.peek(Math.min(bytes, MAX_BYTES));
      boolean whole = !in.has(head.length + 1);
      TableSample best = best(head, whole, candidates, ignored);
      if (whole || bytes >= MAX_BYTES || (best.width() > 0 && best.rows.size() >= MIN_ROWS)) {
        if (best.width() == 0 && best.failure != null) {
          throw best.failure;
        }
        if (!whole && best.rows.isEmpty()) {
          throw Messages.invalid(
              "the lines above the table pass the limit of %d MiB; remove them", MAX_BYTES >> 20);
        }
        return best;
      }
    }
  }

  /** Returns the usual number of cells in the rows that hold a number; 0 if none does. */
  int width() {
    if (width == UNKNOWN) {
      width = usualWidth();
    }
    return width;
  }

  /** Returns whether a record is a comment or a Markdown fence. */
  static boolean isComment(CellScanner record) {
    return record.startsWithCommentMark()
        ? !CellKind.isSpreadsheetError(record.text(0))
        : record.size() == 1
            && record.bytes()[record.start(0)] == '`'
            && record.text(0).startsWith("```");
  }

  /** Returns the separators to try, the least likely to occur by chance first. */
  private static String candidates(ByteInput in, ReadSettings settings) throws IOException {
    if (settings.separator() != null) {
      return settings.separator().toString();
    }
    if (declaresSeparator(in)) {
      return new String(in.peek(5), ISO_8859_1).substring(4);
    }
    boolean decimalComma = settings.decimalMark() != null && settings.decimalMark() == ',';
    return decimalComma ? "\t;" + ONE_COLUMN + ",| " : "\t;,| " + ONE_COLUMN;
  }

  /** Returns whether the first line is one such as "sep=;", which Excel obeys. */
  private static boolean declaresSeparator(ByteInput in) throws IOException {
    return in.startsWith("sep=") && new String(in.peek(6), ISO_8859_1).matches("sep=[,;|\t][\r\n]");
  }

  /**
   * Takes the first separator that gives over half as many clean rows as the best one does. If none
   * gives any, takes the first that finds a number, or else the first that met an error.
   */
  private static TableSample best(byte[] head, boolean whole, String candidates, int skipped)
      throws IOException {
    List<TableSample> tried = new ArrayList<>();
    TableSample best = null;
    for (int i = 0; i < candidates.length() && (best == null || !best.isConvincing()); i++) {
      TableSample other = new TableSample(head, whole, candidates.charAt(i), skipped);
      tried.add(other);
      if (other.cleanRows() > 0 && (best == null || other.isBetterThan(best))) {
        best = other;
      }
    }
    return best == null ? fallback(tried) : best;
  }

  private static TableSample fallback(List<TableSample> tried) {
    for (TableSample sample : tried) {
      if (sample.width() > 0) {
        return sample;
      }
    }
    for (TableSample sample : tried) {
      if (sample.failure != null) {
        return sample;
      }
    }
    return tried.get(0);
  }

  private boolean isConvincing() {
    return 2 * cleanRows() > rows.size() && (hasNames() || rows.get(0).has(CellKind.NUMBER));
  }

  private boolean isBetterThan(TableSample earlier) {
    // Any title has spaces, but a header that splits as the rows do is no accident.
    boolean explainsHeader = separator != CellScanner.SPACES && hasNames() && !earlier.hasNames();
    return cleanRows() >= (explainsHeader ? 1 : 2) * earlier.cleanRows();
  }

  private void collect(CellScanner records, boolean whole) throws IOException {
    boolean afterBlank = false;
    for (int cells = 0; rows.size() < MAX_ROWS && (cells < MAX_CELLS || rows.size() < MIN_ROWS); ) {
      if (!records.next()) {
        if (!whole && !rows.isEmpty()) {
          rows.remove(rows.size() - 1); // The head may end inside it.
        }
        return;
      }
      if (records.isBlank()) {
        afterBlank = true;
      } else if (!isComment(records)) {
        rows.add(new SampleRow(records, afterBlank));
        cells += records.size();
        splits |= records.size() > 1;
        afterBlank = false;
      } else if (rows.isEmpty() && records.startsWithCommentMark()) {
        lastComment = new SampleRow(records, afterBlank);
      }
    }
  }

  private int usualWidth() {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (SampleRow row : rows) {
      if (row.has(CellKind.NUMBER)) {
        int count = counts.getOrDefault(row.width(), 0) + 1;
        counts.put(row.width(), count);
        usual = count > counts.getOrDefault(usual, 0) ? row.width() : usual;
      }
    }
    return usual;
  }

  private boolean hasNames() {
    for (int i = 0; i < rows.size() && !rows.get(i).has(CellKind.NUMBER); i++) {
      if (width() > 1 && rows.get(i).width() == width()) {
        return true;
      }
    }
    return false;
  }

  /** Counts the clean rows: those of the usual width, with no cell that holds several numbers. */
  private int cleanRows() {
    if (separator != ONE_COLUMN && (!splits || width() < 2)) {
      return 0;
    }
    int clean = 0;
    for (SampleRow row : rows) {
      if (row.width() == width() && row.has(CellKind.NUMBER) && !row.has(CellKind.NUMBERS)) {
        clean++;
      }
    }
    return clean;
  }
}
