package allknn.api;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shares numbered tasks among threads that all end before the call does. */
final class Workers {
  private volatile @Nullable Throwable failure;

  boolean failing() {
    return failure != null;
  }

  void run(int threads, int tasks, Supplier<IntConsumer> newWorker, Runnable checkCancelled) {
    if (tasks <= 0) {
      return;
    }
    AtomicLong next = new AtomicLong();
    Runnable drain =
        () -> {
          try {
            IntConsumer worker = newWorker.get();
            for (long task; (task = next.getAndIncrement()) < tasks; ) {
              checkCancelled.run();
              worker.accept((int) task);
            }
          } catch (Throwable e) {
            fail(e);
          }
        };
    List<Thread> started = new ArrayList<>(threads);
    try {
      for (int i = 1; i < threads; i++) {
        Thread thread = new Thread(drain, "allknn-worker");
        thread.start();
        started.add(thread);
      }
    } catch (OutOfMemoryError noMoreThreads) {
      fail(noMoreThreads);
    }
    drain.run();
    for (int i = 0; i < started.size(); i++) {
      join(started.get(i));
    }
    Throwable first = failure;
    if (first != null) {
      Throwables.throwIfUnchecked(first);
      throw new IllegalStateException(first);
    }
  }

  private synchronized void fail(Throwable e) {
    if (failure == null) {
      failure = e;
    }
  }

  private void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      // Waiting clears the interrupt that the workers watch, so they are told by a failure.
      fail(new CancellationException("the run was interrupted"));
      Uninterruptibles.joinUninterruptibly(thread);
      Thread.currentThread().interrupt();
    }
  }
}
