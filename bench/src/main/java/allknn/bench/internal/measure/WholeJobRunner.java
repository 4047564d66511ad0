package allknn.bench.internal.measure;

import allknn.api.InvalidInputException;
import allknn.bench.internal.measure.ChildProcess.Deadline;
import allknn.bench.internal.rows.Status;
import allknn.io.GraphFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Times a new process for each run, from its start to its end: a .npy file in, a .npz file out. */
final class WholeJobRunner extends RivalRunner {
  private static final double BUILD_SECONDS = 900;

  private final ProcessBuilder command;
  private final Path output;
  private final boolean isAlgorithm;
  private final JobInput input;
  private final Plan plan;
  private long peakResidentBytes;

  WholeJobRunner(
      ProcessBuilder command, Path output, boolean isAlgorithm, JobInput input, Plan plan) {
    this.command = command;
    this.output = output;
    this.isAlgorithm = isAlgorithm;
    this.input = input;
    this.plan = plan;
  }

  @Override
  boolean start() throws RivalStoppedException, InterruptedException, IOException {
    if (isAlgorithm) {
      // The launcher builds what it needs on first use, which is no part of a run.
      ProcessBuilder build = new ProcessBuilder(command.command().get(0), "--version");
      build.environment().putAll(command.environment());
      try (ChildProcess child = new ChildProcess(build, input.scratch(".err"), 0)) {
        child.finish(new Deadline(BUILD_SECONDS, "building"));
      }
    }
    setup.put("timed", "the whole process, from a .npy file to a .npz file");
    return false;
  }

  @Override
  RivalRunner fresh() {
    return new WholeJobRunner(command, output, isAlgorithm, input, plan);
  }

  @Override
  TimedRun run() throws RivalStoppedException, InterruptedException, IOException {
    Files.deleteIfExists(output);
    Path errors = input.scratch(".err");
    Deadline deadline = new Deadline(plan.budgetSeconds(), "a run");
    try (ChildProcess child =
        new ChildProcess(command, errors, isAlgorithm ? 0 : plan.budgetBytes())) {
      for (String line; (line = child.next(deadline)) != null; ) {
        if (line.startsWith("missing ")) {
          throw new RivalStoppedException(Status.MISSING, line.replaceFirst("missing", "install:"));
        }
      }
      child.finish(deadline);
      peakResidentBytes = Math.max(peakResidentBytes, child.peakResidentBytes());
      return new TimedRun(deadline.elapsedSeconds(), null);
    }
  }

  @Override
  Answer answer() throws RivalStoppedException {
    try {
      int n = input.points().size();
      Answer answer = Answer.of(GraphFiles.read(output, n), n, input.k(), isAlgorithm);
      // Deleted now, the file is not written to the disk during the next rival's run.
      Files.delete(output);
      return answer;
    } catch (IOException | InvalidInputException e) {
      throw new RivalStoppedException(Status.FAILED, "its graph cannot be read: " + e.getMessage());
    }
  }

  @Override
  @Nullable Long measureHeap() {
    return null;
  }

  @Override
  long peakResidentBytes() {
    return peakResidentBytes;
  }

  @Override
  public void close() {}
}
