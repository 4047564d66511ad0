package allknn.io.internal.stream;

import java.util.concurrent.CancellationException;

/** Stops readers and writers in the way that a run stops. */
public final class Interrupts {
  private Interrupts() {}

  /** Ends an activity such as "reading" if its thread is interrupted. The interrupt stays set. */
  public static void check(String activity) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(activity + " was interrupted");
    }
  }
}
