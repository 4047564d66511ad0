package allknn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.io.internal.AtomicFile;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The command's three streams. Standard output takes the result, and nothing else. */
final class Terminal {
  private static final int FILE_TYPE_MASK = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final ProgressDisplay progress;
  private volatile boolean silent;

  Terminal(InputStream in, OutputStream out, PrintStream err, ProgressDisplay progress) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.progress = progress;
  }

  /**
   * Takes over the process's streams. What a plug-in prints goes to standard error from then on.
   */
  static Terminal ofProcess() {
    System.setOut(System.err);
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            System.err,
            ProgressDisplay.ofProcess());
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::silence, "allknn-shutdown"));
    return terminal;
  }

  InputStream in() {
    return in;
  }

  ProgressDisplay progress() {
    return progress;
  }

  /** Writes the result. A reader that has had enough, such as {@code head}, is no failure. */
  void print(AtomicFile.Content content) throws IOException {
    progress.clear();
    try {
      content.writeTo(out);
      out.flush();
    } catch (IOException e) {
      if (!isClosedPipe(e)) {
        throw new IOException("cannot write to standard output: " + e.getMessage(), e);
      }
    }
  }

  void print(String text) throws IOException {
    print(stream -> stream.write(text.getBytes(UTF_8)));
  }

  /** Writes a line to standard error. Text from a file cannot steer the terminal. */
  void note(String message) {
    if (!silent) {
      progress.clear();
      StringBuilder line = new StringBuilder("allknn: ");
      for (int i = 0; i < message.length(); i++) {
        char c = message.charAt(i);
        line.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? '?' : c);
      }
      err.println(line);
    }
  }

  /** Leaves a clean line after Ctrl-C. What fails while the JVM exits is no news to the user. */
  private void silence() {
    silent = true;
    progress.end();
  }

  /** The system words the cause in the user's language, but a write to a pipe fails in one way. */
  private boolean isClosedPipe(IOException e) {
    if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_MASK;
      return out instanceof FileOutputStream && (type == PIPE || type == SOCKET);
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      return false;
    }
  }
}
