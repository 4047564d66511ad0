package allknn.io.internal.stream;

import java.util.concurrent.CancellationException;

/** Cancels a reader or writer whose thread is interrupted, as a search is cancelled. */
public final class Interrupts {
  private Interrupts() {}

  /** Ends an activity such as "reading" if its thread is interrupted. The interrupt stays set. */
  public static void check(String activity) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(activity + " was interrupted");
    }
  }
}
