package allknn.spark.internal;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** A Spark plug-in that, while it is on, fails the first attempt of every task as it finishes. */
public final class FirstAttemptsFail implements SparkPlugin {
  private static final AtomicInteger failures = new AtomicInteger();
  private static volatile boolean on;

  /** Runs a job with the plug-in on, and returns the number of tasks that it failed. */
  static int during(Runnable job) {
    failures.set(0);
    on = true;
    try {
      job.run();
    } finally {
      on = false;
    }
    return failures.get();
  }

  @Override
  public DriverPlugin driverPlugin() {
    return new DriverPlugin() {};
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      @Override
      public void onTaskStart() {
        if (on && TaskContext.get().attemptNumber() == 0) {
          TaskCompletionListener fail =
              task -> {
                failures.incrementAndGet();
                throw new IllegalStateException("failed on purpose");
              };
          TaskContext.get().addTaskCompletionListener(fail);
        }
      }
    };
  }
}
