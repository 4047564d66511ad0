package allknn.io.internal.text;

import allknn.io.internal.number.LocalizedNumbers;
import java.util.Locale;
import java.util.Set;
import java.util.StringTokenizer;

/** What a cell says about its column. */
public enum CellKind {
  /** A number, or what is meant as one and will be refused: NaN, (1.5), 1.5- or 15%. */
  NUMBER,

  /** Empty, or a word for a missing value, such as NA. */
  MISSING,

  /** Several numbers, which suggests that the line was split at the wrong separator. */
  NUMBERS,

  TEXT;

  private static final Set<String> NOT_FINITE = Set.of("nan", "inf", "infinity", "\u221e");
  private static final Set<String> MISSING_WORDS =
      Set.of("", "-", "--", ".", "?", "na", "n/a", "<na>", "null", "none", "\\n");
  private static final Set<String> SPREADSHEET_ERRORS =
      Set.of("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!");
  private static final String DECORATIONS = " ()+-%$\u20ac\u00a3\u00a5\u00b0";

  public static CellKind of(String cell) {
    String lower = cell.toLowerCase(Locale.ROOT);
    if (MISSING_WORDS.contains(lower) || isSpreadsheetError(cell)) {
      return MISSING;
    }
    String bare = undecorated(lower);
    if (NOT_FINITE.contains(bare)) {
      return NUMBER;
    }
    if (bare.isEmpty() || Character.isLetter(bare.charAt(0))) {
      return TEXT;
    }
    if (LocalizedNumbers.isNumber(bare)) {
      return NUMBER;
    }
    StringTokenizer pieces = new StringTokenizer(cell, " \t,;|");
    while (pieces.hasMoreTokens()) {
      if (!LocalizedNumbers.isNumber(pieces.nextToken())) {
        return TEXT;
      }
    }
    return NUMBERS;
  }

  public static boolean isSpreadsheetError(String cell) {
    return SPREADSHEET_ERRORS.contains(cell);
  }

  private static String undecorated(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && DECORATIONS.indexOf(cell.charAt(from)) >= 0) {
      from++;
    }
    while (from < to && DECORATIONS.indexOf(cell.charAt(to - 1)) >= 0) {
      to--;
    }
    return cell.substring(from, to);
  }
}
