package allknn.bench.internal.measure;

import allknn.api.InvalidInputException;
import allknn.bench.internal.measure.Child.Deadline;
import allknn.io.GraphFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Times a new process for each run, from its start to its end: a .npy file in, a .npz file out. */
final class WholeJobPlayer extends Player {
  private static final double BUILD_SECONDS = 900;

  private final ProcessBuilder command;
  private final Path output;
  private final boolean ours;
  private final Input input;
  private final Plan plan;
  private long peakResidentBytes;

  WholeJobPlayer(ProcessBuilder command, Path output, boolean ours, Input input, Plan plan) {
    this.command = command;
    this.output = output;
    this.ours = ours;
    this.input = input;
    this.plan = plan;
  }

  @Override
  boolean start() throws Stopped, InterruptedException, IOException {
    if (ours) {
      // The launcher builds what it needs on first use, which is no part of a run.
      ProcessBuilder build = new ProcessBuilder(command.command().get(0), "--version");
      build.environment().putAll(command.environment());
      try (Child child = new Child(build, input.scratch(".err"), 0)) {
        child.finish(new Deadline(BUILD_SECONDS, "building"));
      }
    }
    setup.put("timed", "the whole process, from a .npy file to a .npz file");
    return false;
  }

  @Override
  Player fresh() {
    return new WholeJobPlayer(command, output, ours, input, plan);
  }

  @Override
  Lap run() throws Stopped, InterruptedException, IOException {
    Files.deleteIfExists(output);
    Path errors = input.scratch(".err");
    Deadline deadline = new Deadline(plan.budgetSeconds(), "a run");
    try (Child child = new Child(command, errors, ours ? 0 : plan.budgetBytes())) {
      for (String line; (line = child.next(deadline)) != null; ) {
        if (line.startsWith("missing ")) {
          throw new Stopped(Status.MISSING, line.replaceFirst("missing", "install:"));
        }
      }
      child.finish(deadline);
      peakResidentBytes = Math.max(peakResidentBytes, child.peakResidentBytes());
      return new Lap(deadline.elapsedSeconds(), null);
    }
  }

  @Override
  Answer answer() throws Stopped {
    try {
      int n = input.points().size();
      Answer answer = Answer.of(GraphFiles.read(output, n), n, input.k(), ours);
      // Deleted now, the file is not written to the disk during the next rival's run.
      Files.delete(output);
      return answer;
    } catch (IOException | InvalidInputException e) {
      throw new Stopped(Status.FAILED, "its graph cannot be read: " + e.getMessage());
    }
  }

  @Override
  @Nullable Long weigh() {
    return null;
  }

  @Override
  long peakResidentBytes() {
    return peakResidentBytes;
  }

  @Override
  public void close() {}
}
