package allknn.bench.internal.measure;

import allknn.bench.internal.measure.ChildProcess.Deadline;
import allknn.bench.internal.rows.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The harness's end of the peer protocol, which docs/benchmarking.md describes. */
final class ProtocolRunner extends RivalRunner {
  /** Starting, compiling and saving are not timed, so a tight budget does not bind them. */
  private static final double LEAST_CHORE_SECONDS = 120;

  private final ProcessBuilder command;
  private final boolean ours;
  private final JobInput input;
  private final Plan plan;
  private @Nullable ChildProcess child;

  ProtocolRunner(ProcessBuilder command, boolean ours, JobInput input, Plan plan) {
    this.command = command;
    this.ours = ours;
    this.input = input;
    this.plan = plan;
  }

  @Override
  boolean start() throws RivalStoppedException, InterruptedException, IOException {
    child = new ChildProcess(command, input.scratch(".err"), ours ? 0 : plan.budgetBytes());
    return await("ready", chore("starting")).equals("jit");
  }

  @Override
  RivalRunner fresh() {
    return new ProtocolRunner(command, ours, input, plan);
  }

  @Override
  TimedRun run() throws RivalStoppedException, InterruptedException {
    child().send("run");
    String reply = await("done", new Deadline(plan.budgetSeconds(), "a run"));
    String[] words = reply.split(" ", 2);
    try {
      double seconds = Double.parseDouble(words[0]);
      if (seconds > 0 && Double.isFinite(seconds)) {
        return new TimedRun(seconds, words.length == 2 ? words[1] : null);
      }
    } catch (NumberFormatException e) {
      // Reported below, with the other replies that are no time.
    }
    throw new RivalStoppedException(
        Status.FAILED, "'done " + reply + "' does not give a time above 0 seconds");
  }

  @Override
  Answer answer() throws RivalStoppedException, InterruptedException, IOException {
    Path file = input.scratch(".result");
    try {
      child().send("save " + file);
      await("saved", chore("saving"));
      return Answer.read(file, input.points().size(), input.k(), ours);
    } finally {
      Files.deleteIfExists(file);
    }
  }

  @Override
  @Nullable Long weigh() throws RivalStoppedException, InterruptedException {
    if (!ours) {
      return null;
    }
    child().send("weigh");
    return Long.valueOf(await("heap", chore("finding the peak heap")));
  }

  @Override
  long peakResidentBytes() {
    return child == null ? 0 : child.peakResidentBytes();
  }

  @Override
  public void close() {
    if (child != null) {
      child.close();
    }
  }

  /** Reads up to the line that starts with a word, and returns the rest of that line. */
  private String await(String word, Deadline deadline)
      throws RivalStoppedException, InterruptedException {
    for (String line; (line = child().next(deadline)) != null; ) {
      List<String> halves = halves(line);
      String rest = halves.get(1);
      if (halves.get(0).equals(word)) {
        return rest;
      }
      switch (halves.get(0)) {
        case "info" -> setup.put(halves(rest).get(0), halves(rest).get(1));
        case "count" -> count(halves(rest).get(0), halves(rest).get(1));
        case "missing" -> throw new RivalStoppedException(Status.MISSING, "install: " + rest);
        case "refused" -> throw new RivalStoppedException(Status.REFUSED, rest);
        case "over-memory" -> throw new RivalStoppedException(Status.OVER_MEMORY, rest);
        case "failed" -> throw new RivalStoppedException(Status.FAILED, rest);
        default -> {} // Libraries print things of their own.
      }
    }
    throw child().failure();
  }

  private void count(String name, String value) throws RivalStoppedException {
    try {
      counters.put(name, Long.valueOf(value));
    } catch (NumberFormatException e) {
      throw new RivalStoppedException(
          Status.FAILED, "'count " + name + " " + value + "' is no whole number");
    }
  }

  private Deadline chore(String activity) {
    return new Deadline(Math.max(LEAST_CHORE_SECONDS, 4 * plan.budgetSeconds()), activity);
  }

  private ChildProcess child() {
    return Objects.requireNonNull(child);
  }

  /** Returns the first word, and the rest. */
  private static List<String> halves(String line) {
    String[] halves = line.strip().split(" +", 2);
    return List.of(halves[0], halves.length == 2 ? halves[1] : "");
  }
}
