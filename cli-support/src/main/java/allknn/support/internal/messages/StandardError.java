package allknn.support.internal.messages;

/** How the commands write to standard error. */
public final class StandardError {
  /** Returns a terminal's cursor to the start of its line, and blanks that line. */
  public static final String ERASE_LINE = "\r\033[K";

  /** Set by the launcher if standard error is a terminal, to its width if that is known. */
  private static final String COLUMNS_PROPERTY = "allknn.terminalColumns";

  private static final int FEWEST_COLUMNS = 4;
  private static final int USUAL_COLUMNS = 80;

  private StandardError() {}

  /** Returns the width of the terminal, or 0 if standard error is not one. */
  public static int terminalColumns() {
    if (System.getProperty(COLUMNS_PROPERTY) == null) {
      return 0;
    }
    int columns = Integer.getInteger(COLUMNS_PROPERTY, 0);
    return columns >= FEWEST_COLUMNS ? columns : USUAL_COLUMNS;
  }

  /** Puts the program's name before a message, and masks control codes that came from a file. */
  public static String line(String program, String message) {
    StringBuilder line = new StringBuilder(program).append(": ");
    for (int i = 0; i < message.length(); i++) {
      char c = message.charAt(i);
      line.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : c);
    }
    return line.toString();
  }
}
