package allknn.io.internal;

import allknn.api.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Builds errors and notes that stay one short line without control characters, whatever a file
 * holds.
 */
@SuppressWarnings("AnnotateFormatMethod")
public final class Messages {
  private static final int SHOWN_CHARS = 40;
  private static final int SHOWN_ITEMS = 10;

  private Messages() {}

  public static InvalidInputException invalid(String format, Object... arguments) {
    return new InvalidInputException(format(format, arguments));
  }

  public static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  /** Returns the error with the name of the file before its message. */
  public static InvalidInputException in(Path file, InvalidInputException e) {
    return new InvalidInputException(file + ": " + e.getMessage(), e);
  }

  /** Returns the start of a file's text, with a question mark for each control character. */
  public static String shown(String text) {
    StringBuilder shown = new StringBuilder();
    int i = 0;
    while (i < text.length() && i < SHOWN_CHARS) {
      int c = text.codePointAt(i);
      shown.appendCodePoint(Character.isISOControl(c) ? '?' : c);
      i += Character.charCount(c);
    }
    return shown.append(i < text.length() ? "..." : "").toString();
  }

  public static String quoted(String text) {
    return "'" + shown(text) + "'";
  }

  /** Joins names, and leaves out the middle of a long list. */
  public static String list(List<String> names) {
    List<String> parts = new ArrayList<>();
    boolean all = names.size() <= SHOWN_ITEMS;
    for (String name : all ? names : names.subList(0, SHOWN_ITEMS / 2)) {
      parts.add(shown(name));
    }
    if (!all) {
      parts.add("...");
      parts.add(shown(names.get(names.size() - 1)));
    }
    return String.join(", ", parts);
  }
}
