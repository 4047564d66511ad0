package allknn.bench.internal.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import allknn.bench.internal.rows.Status;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A child process with line-based input and output, a deadline and a memory budget. */
final class ChildProcess implements AutoCloseable {
  private static final long POLL_MILLIS = 100;
  private static final int KILLED = 128 + 9;
  private static final int ERROR_LINES = 5;

  private final Process process;
  private final Path errors;
  private final long residentBudget;
  private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();
  private long peakResidentBytes;

  /**
   * Starts the process.
   *
   * @param errors takes its standard error
   * @param residentBudget the most bytes that it may hold, or 0 for no limit
   */
  ChildProcess(ProcessBuilder command, Path errors, long residentBudget)
      throws RivalStoppedException {
    try {
      this.process = command.redirectError(errors.toFile()).start();
    } catch (IOException e) {
      throw new RivalStoppedException(Status.FAILED, String.valueOf(e.getMessage()));
    }
    this.errors = errors;
    this.residentBudget = residentBudget;
    Thread reader = new Thread(this::readLines, "allknn-bench-reader");
    reader.setDaemon(true);
    reader.start();
  }

  void send(String line) throws RivalStoppedException, InterruptedException {
    try {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw failure();
    }
  }

  /** Returns the next line, or null once the process has closed its output. */
  @Nullable String next(Deadline deadline) throws RivalStoppedException, InterruptedException {
    while (true) {
      Optional<String> line = lines.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      checkMemory();
      deadline.check();
      if (line != null) {
        return line.orElse(null);
      }
    }
  }

  /** Waits for the process to exit with status 0. */
  void finish(Deadline deadline) throws RivalStoppedException, InterruptedException {
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      checkMemory();
      deadline.check();
    }
    if (process.exitValue() != 0) {
      throw failure();
    }
  }

  /** Explains why the process stopped answering. */
  RivalStoppedException failure() throws InterruptedException {
    if (!process.waitFor(5, TimeUnit.SECONDS)) {
      return new RivalStoppedException(Status.FAILED, "it closed its standard input or output");
    }
    String said = lastErrors();
    if (process.exitValue() == KILLED) {
      return new RivalStoppedException(Status.FAILED, "it was killed, perhaps for want of memory");
    }
    boolean memory = Stream.of("MemoryError", "bad_alloc", "raise -Xmx").anyMatch(said::contains);
    return new RivalStoppedException(
        memory ? Status.OVER_MEMORY : Status.FAILED,
        "exit code " + process.exitValue() + (said.isEmpty() ? "" : ": " + said));
  }

  /** Returns the most resident memory seen, or 0 if the system does not report it. */
  long peakResidentBytes() {
    return peakResidentBytes;
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private void readLines() {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        lines.add(Optional.of(line));
      }
    } catch (IOException closed) {
      // The process was stopped, and the empty entry below says so.
    }
    lines.add(Optional.empty());
  }

  private String lastErrors() {
    try {
      List<String> said =
          new String(Files.readAllBytes(errors), UTF_8)
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty() && !line.contains("Using incubator modules"))
              .toList();
      return String.join(" / ", said.subList(Math.max(0, said.size() - ERROR_LINES), said.size()));
    } catch (IOException e) {
      return "";
    }
  }

  private void checkMemory() throws RivalStoppedException {
    peakResidentBytes = Math.max(peakResidentBytes, highWaterMark(process.pid()));
    if (residentBudget > 0 && peakResidentBytes > residentBudget) {
      throw new RivalStoppedException(
          Status.OVER_MEMORY, "more than " + (residentBudget >> 20) + " MB resident");
    }
  }

  private static long highWaterMark(long pid) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
          .sum();
    } catch (IOException notLinuxOrEnded) {
      return 0;
    }
  }

  /** A time limit that began when it was made. */
  static final class Deadline {
    private final long startNanos = System.nanoTime();
    private final double seconds;
    private final String activity;

    Deadline(double seconds, String activity) {
      this.seconds = seconds;
      this.activity = activity;
    }

    double elapsedSeconds() {
      return (System.nanoTime() - startNanos) / 1e9;
    }

    void check() throws RivalStoppedException {
      if (elapsedSeconds() > seconds) {
        throw new RivalStoppedException(
            Status.OVER_TIME,
            activity + " passed " + ("" + seconds).replaceAll("\\.0$", "") + " s");
      }
    }
  }
}
