package allknn.io.internal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Lets a command end quietly when its reader, such as {@code head}, has had enough. */
public final class Pipes {
  private static final int FILE_TYPE_MASK = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  /** Writes one file through {@link AtomicFile}. */
  @FunctionalInterface
  public interface FileWrite {
    /** Does the writing. */
    void run() throws IOException;
  }

  private Pipes() {}

  /**
   * Writes a file that may be a pipe, as /dev/stdout often is, and ignores a broken pipe. That is
   * the only way in which an open pipe fails, so the message, which may be translated, is not read.
   */
  public static void untilClosed(Path file, FileWrite write) throws IOException {
    try {
      write.run();
    } catch (IOException e) {
      boolean neverOpened = e.getCause() instanceof FileSystemException;
      if (neverOpened || !isPipe(file)) {
        throw e;
      }
    }
  }

  /** Returns whether a name leads to a pipe or a socket. */
  public static boolean isPipe(Path file) {
    try {
      int type = (Integer) Files.getAttribute(file, "unix:mode") & FILE_TYPE_MASK;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      return false;
    }
  }
}
