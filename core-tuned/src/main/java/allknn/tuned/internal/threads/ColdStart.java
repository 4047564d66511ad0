package allknn.tuned.internal.threads;

import allknn.api.Run;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Keeps one step of an engine on one thread until this JVM has had time to compile it. Before that,
 * more threads slow it down: they contend for the JIT's profile counters, and take the compiler's
 * core.
 */
public final class ColdStart {
  private long workLeft;

  /** Creates the record of a step that counts as compiled after so much work. */
  public ColdStart(long work) {
    workLeft = work;
  }

  /** Returns how many of a job's equal tasks to do on one thread, and counts its work as done. */
  public synchronized int tasksAlone(int tasks, long work) {
    long alone = Math.min(work, workLeft);
    workLeft -= alone;
    return (int) Math.ceil((double) alone / work * tasks);
  }

  /** Returns whether all of a job's tasks would be done on one thread. */
  public synchronized boolean lastsFor(long work) {
    return work <= workLeft;
  }

  /** Does what {@link Run#parallel} does, but the first tasks on the calling thread alone. */
  public static void run(Run run, int tasks, int alone, Supplier<IntConsumer> newWorker) {
    if (alone == 0 || run.threads() == 1) {
      run.parallel(tasks, newWorker);
      return;
    }
    IntConsumer worker = newWorker.get();
    for (int task = 0; task < alone; task++) {
      run.checkCancelled();
      worker.accept(task);
    }
    if (alone < tasks) {
      run.parallel(tasks - alone, new LaterTasks(newWorker, alone));
    }
  }

  private record LaterTasks(Supplier<IntConsumer> newWorker, int first)
      implements Supplier<IntConsumer> {
    @Override
    public IntConsumer get() {
      return new LaterWorker(newWorker.get(), first);
    }
  }

  private record LaterWorker(IntConsumer worker, int first) implements IntConsumer {
    @Override
    public void accept(int task) {
      worker.accept(first + task);
    }
  }
}
