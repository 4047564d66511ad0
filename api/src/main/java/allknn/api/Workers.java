package allknn.api;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** One call of {@link Run#parallel}: threads that take numbered tasks until none is left. */
final class Workers implements Runnable {
  private final Run run;
  private final int tasks;
  private final Supplier<IntConsumer> newWorker;
  private final AtomicLong nextTask = new AtomicLong();

  Workers(Run run, int tasks, Supplier<IntConsumer> newWorker) {
    this.run = run;
    this.tasks = tasks;
    this.newWorker = newWorker;
  }

  /** Does the tasks on the calling thread and {@code threads - 1} new ones, and waits for those. */
  void runOn(int threads) {
    Thread[] others = new Thread[threads - 1];
    int started = 0;
    try {
      for (; started < others.length; started++) {
        others[started] = new Thread(this, "allknn-worker");
        others[started].start();
      }
    } catch (OutOfMemoryError noMoreThreads) {
      run.fail(noMoreThreads);
    }
    run();
    for (int i = 0; i < started; i++) {
      join(others[i]);
    }
    Throwable failure = run.failure();
    if (failure != null) {
      Throwables.throwIfUnchecked(failure);
      throw new IllegalStateException(failure);
    }
  }

  /** Does one thread's share. */
  @Override
  public void run() {
    try {
      IntConsumer worker = newWorker.get();
      for (long task; (task = nextTask.getAndIncrement()) < tasks; ) {
        run.checkCancelled();
        worker.accept((int) task);
      }
    } catch (Throwable e) {
      run.fail(e);
    }
  }

  private void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      // Waiting clears the interrupt that the workers watch, so they are told by a failure.
      run.fail(new CancellationException("the run was interrupted"));
      Uninterruptibles.joinUninterruptibly(thread);
      Thread.currentThread().interrupt();
    }
  }
}
