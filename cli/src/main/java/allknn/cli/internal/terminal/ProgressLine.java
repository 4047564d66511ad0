package allknn.cli.internal.terminal;

import allknn.support.internal.messages.StandardError;
import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** The progress bar of one phase, which redraws itself until it is erased. */
final class ProgressLine implements ProgressBarConsumer {
  private static final int REFRESH_MILLIS = 100;

  private final PrintStream err;
  private final int width;
  private final String phase;
  private final long total;
  private final long startNanos;
  private final ProgressBar bar;
  private boolean drawn;
  private boolean closed;

  /** Starts to draw. If the total is negative, only the phase and its time are shown. */
  ProgressLine(PrintStream err, int width, String phase, long total, long startNanos) {
    this.err = err;
    this.width = width;
    this.phase = phase;
    this.total = total;
    this.startNanos = startNanos;
    this.bar =
        new ProgressBarBuilder()
            .setTaskName(phase)
            .setInitialMax(total)
            .startsFrom(0, elapsed())
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REFRESH_MILLIS)
            .continuousUpdate()
            .setConsumer(this)
            .build();
  }

  void stepTo(long done) {
    bar.stepTo(done);
  }

  void erase() {
    bar.close();
    close(); // A bar that is closed before its first refresh leaves its consumer open.
  }

  @Override
  public int getMaxRenderedLength() {
    return width;
  }

  @Override
  public synchronized void accept(String rendered) {
    if (!closed) {
      String text = total >= 0 ? rendered : phase + " ... " + elapsed().toSeconds() + " s";
      err.print(StandardError.ERASE_LINE + text.substring(0, Math.min(text.length(), width)));
      err.flush();
      drawn = true;
    }
  }

  @Override
  public synchronized void close() {
    if (drawn && !closed) {
      err.print(StandardError.ERASE_LINE);
      err.flush();
    }
    closed = true;
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }
}
