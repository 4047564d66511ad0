package allknn.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.io.internal.AtomicFile;
import allknn.io.internal.Pipes;
import allknn.support.internal.messages.StandardError;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Locale;

/** The command's three streams. Standard output takes the result, and nothing else. */
public final class Terminal {
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final ProgressDisplay progress;
  private volatile boolean silent;

  public Terminal(InputStream in, OutputStream out, PrintStream err, ProgressDisplay progress) {
    this.in = in;
    this.out = out;
    this.err = err;
    this.progress = progress;
  }

  /**
   * Takes over the process's streams. What a plug-in prints goes to standard error from then on.
   */
  public static Terminal ofProcess() {
    System.setOut(System.err);
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            System.err,
            ProgressDisplay.ofProcess());
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread("allknn-shutdown") { // A JVM's first lambda would delay every start.
              @Override
              public void run() {
                terminal.silence();
              }
            });
    return terminal;
  }

  public InputStream in() {
    return in;
  }

  public ProgressDisplay progress() {
    return progress;
  }

  /** Writes the result. It is no failure if the reader closes the pipe, as {@code head} does. */
  public void print(AtomicFile.Content content) throws IOException {
    progress.clear();
    try {
      content.writeTo(out);
      out.flush();
    } catch (IOException e) {
      boolean closedPipe =
          String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
              || (out instanceof FileOutputStream && Pipes.isPipe(Path.of("/dev/stdout")));
      if (!closedPipe) {
        throw new IOException("cannot write to standard output: " + e.getMessage(), e);
      }
    }
  }

  public void print(String text) throws IOException {
    print(stream -> stream.write(text.getBytes(UTF_8)));
  }

  /** Writes a line to standard error. */
  public void note(String message) {
    if (!silent) {
      progress.clear();
      err.println(StandardError.line("allknn", message));
    }
  }

  /** Erases the bar after Ctrl-C, and hides the failures that the exit itself causes. */
  private void silence() {
    silent = true;
    progress.end();
  }
}
