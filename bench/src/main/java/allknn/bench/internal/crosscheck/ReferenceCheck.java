package allknn.bench.internal.crosscheck;

import allknn.AllKnn;
import allknn.api.InvalidInputException;
import allknn.api.KnnGraph;
import allknn.api.PointSet;
import allknn.bench.internal.rows.Status;
import allknn.testkit.Reference;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Checks one algorithm against the reference in this JVM, and survives its exceptions and hangs.
 */
public record ReferenceCheck(AllKnn allKnn, double budgetSeconds) {
  public Outcome check(PointSet points, int k, Reference reference) throws InterruptedException {
    FutureTask<KnnGraph> task = new FutureTask<>(() -> allKnn.graph(points, k));
    Thread thread = new Thread(task, "allknn-crosscheck");
    thread.setDaemon(true); // An algorithm that ignores its interrupt must not keep the JVM alive.
    thread.start();
    try {
      return reference
          .firstDifference(task.get((long) (budgetSeconds * 1e9), TimeUnit.NANOSECONDS))
          .map(difference -> new Outcome(Status.WRONG, difference))
          .orElse(new Outcome(Status.OK, ""));
    } catch (TimeoutException e) {
      return new Outcome(Status.OVER_TIME, "no answer in " + budgetSeconds + " s");
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof InvalidInputException) {
        return new Outcome(Status.REFUSED, String.valueOf(cause.getMessage()));
      }
      return new Outcome(
          cause instanceof OutOfMemoryError ? Status.OVER_MEMORY : Status.FAILED, "threw " + cause);
    } finally {
      task.cancel(true);
    }
  }

  public record Outcome(Status status, String detail) {}
}
