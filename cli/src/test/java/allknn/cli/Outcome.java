package allknn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.cli.internal.terminal.ProgressDisplay;
import allknn.cli.internal.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** How a command ended, and what it wrote. */
record Outcome(int status, String out, String err) {
  /** Runs the command in this JVM, with a text on its standard input. */
  static Outcome piping(String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Outcome outcome = writingTo(out, input, arguments);
    return new Outcome(outcome.status, out.toString(UTF_8), outcome.err);
  }

  static Outcome of(Object... arguments) {
    return piping("", arguments);
  }

  static Outcome writingTo(OutputStream out, String input, Object... arguments) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(bytes, true, UTF_8);
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            err,
            new ProgressDisplay(err, 80));
    int status =
        Main.run(terminal, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Outcome(status, "", bytes.toString(UTF_8));
  }

  /** Runs a process to its end, with its output in files of a scratch folder. */
  static Outcome ofProcess(ProcessBuilder builder, Path scratch)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(scratch, "out", "");
    Path err = Files.createTempFile(scratch, "err", "");
    int status = waitFor(builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start());
    return new Outcome(status, Files.readString(out), Files.readString(err));
  }

  static int waitFor(Process process) throws InterruptedException {
    if (!process.waitFor(3, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("the process hangs");
    }
    return process.exitValue();
  }
}
