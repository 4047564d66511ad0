package allknn.cli.internal.terminal;

import allknn.api.ProgressListener;
import allknn.support.internal.messages.StandardError;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/**
 * Shows the current phase on one line of a terminal, once a run has proved to be long. A short run
 * never loads the progress bar's library.
 */
public final class ProgressDisplay implements ProgressListener {
  private static final int MOST_COLUMNS = 100;
  private static final long QUIET_MILLIS = 700;

  /** Leaves room for the echo of Ctrl-C, which would otherwise wrap and leave the bar behind. */
  private static final int MARGIN = 3;

  private final PrintStream err;
  private final int columns;
  private boolean visible;
  private boolean ended;
  private @Nullable String phase;
  private long phaseStartNanos;
  private long done;
  private long total;
  private @Nullable ProgressLine line;

  /** Creates a display that shows nothing until {@link #reveal} is called. */
  public ProgressDisplay(PrintStream err, int columns) {
    this.err = err;
    this.columns = columns;
  }

  static ProgressDisplay ofProcess() {
    int columns = StandardError.terminalColumns();
    ProgressDisplay display = new ProgressDisplay(System.err, Math.min(columns, MOST_COLUMNS));
    if (columns > 0) {
      display.revealLater();
    }
    return display;
  }

  /** Shows a phase whose length is not known. */
  public void busy(String name) {
    onProgress(name, 0, -1);
  }

  @Override
  public synchronized void onProgress(String name, long done, long total) {
    if (!name.equals(phase) || done == 0) {
      clear();
      phase = name;
      phaseStartNanos = System.nanoTime();
    }
    this.done = done;
    this.total = total;
    draw();
  }

  /** Starts to show progress, beginning with the phase that is under way. */
  synchronized void reveal() {
    visible = true;
    draw();
  }

  /** Erases the bar, so that other text starts on a clean line. */
  public synchronized void clear() {
    phase = null;
    if (line != null) {
      line.erase();
      line = null;
    }
  }

  /** Erases the bar for good. */
  synchronized void end() {
    ended = true;
    clear();
  }

  private void draw() {
    if (visible && !ended && phase != null) {
      if (line == null) {
        line = new ProgressLine(err, columns - MARGIN, phase, total, phaseStartNanos);
      }
      line.stepTo(done);
    }
  }

  private void revealLater() {
    Thread timer =
        new Thread("allknn-progress") {
          @Override
          public void run() {
            try {
              Thread.sleep(QUIET_MILLIS);
              reveal();
            } catch (InterruptedException e) {
              interrupt();
            }
          }
        };
    timer.setDaemon(true);
    timer.start();
  }
}
