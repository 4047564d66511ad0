package allknn.io.internal.stream;

import java.nio.file.Path;
import java.util.Locale;

/** What a file's name says about its content. */
public final class FileNames {
  private static final String GZIP = ".gz";

  private FileNames() {}

  /** Returns the extension before any final .gz, in lower case and without its dot. */
  public static String extension(Path file) {
    String name = lowerCaseName(file);
    int end = name.length() - (name.endsWith(GZIP) ? GZIP.length() : 0);
    int dot = name.lastIndexOf('.', end - 1);
    return dot < 0 ? "" : name.substring(dot + 1, end);
  }

  public static boolean isGzip(Path file) {
    return lowerCaseName(file).endsWith(GZIP);
  }

  private static String lowerCaseName(Path file) {
    Path name = file.getFileName();
    return name == null ? "" : name.toString().toLowerCase(Locale.ROOT);
  }
}
