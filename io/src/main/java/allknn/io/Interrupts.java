package allknn.io;

import java.util.concurrent.CancellationException;

/** Stops readers and writers in the way that a run stops. */
final class Interrupts {
  private Interrupts() {}

  /** Ends an activity such as "reading" if its thread is interrupted. The interrupt stays set. */
  static void check(String activity) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(activity + " was interrupted");
    }
  }
}
