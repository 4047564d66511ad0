package allknn.cli;

import allknn.api.ProgressListener;
import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** One line of a terminal that shows the current phase, once a run has proved to be long. */
final class ProgressDisplay implements ProgressListener {
  /** Set by the launcher if standard error is a terminal, to its width if that is known. */
  private static final String COLUMNS_PROPERTY = "allknn.terminalColumns";

  private static final int USUAL_COLUMNS = 80;
  private static final int MOST_COLUMNS = 100;
  private static final Duration QUIET_START = Duration.ofMillis(700);

  /** Leaves room for the echo of Ctrl-C, which would else wrap and strand the bar. */
  private static final int MARGIN = 3;

  private static final int REFRESH_MILLIS = 100;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream err;
  private final int columns;
  private final long visibleFrom;
  private boolean ended;
  private @Nullable ProgressBar bar;
  private @Nullable Line line;
  private String phase = "";

  /** Shows nothing if there are no columns. */
  ProgressDisplay(PrintStream err, int columns, Duration quietStart) {
    this.err = err;
    this.columns = columns;
    visibleFrom = System.nanoTime() + quietStart.toNanos();
  }

  static ProgressDisplay ofProcess() {
    int columns = 0;
    if (System.getProperty(COLUMNS_PROPERTY) != null) {
      int told = Integer.getInteger(COLUMNS_PROPERTY, 0);
      columns = told > MARGIN ? Math.min(told, MOST_COLUMNS) : USUAL_COLUMNS;
    }
    return new ProgressDisplay(System.err, columns, QUIET_START);
  }

  /** Shows a phase whose length is not known. */
  void busy(String name) {
    onProgress(name, 0, -1);
  }

  @Override
  public synchronized void onProgress(String name, long done, long total) {
    if (columns == 0 || ended) {
      return;
    }
    if (bar == null || !name.equals(phase) || done == 0) {
      clear();
      phase = name;
      line = new Line(total < 0 ? name : null);
      bar =
          new ProgressBarBuilder()
              .setTaskName(name)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REFRESH_MILLIS)
              .continuousUpdate()
              .setConsumer(line)
              .build();
    }
    bar.stepTo(done);
  }

  /** Takes the bar away, so that other text starts on a clean line. */
  synchronized void clear() {
    if (bar != null && line != null) {
      bar.close();
      line.close(); // A bar that is closed before its first refresh leaves its line open.
      bar = null;
    }
  }

  /** Takes the bar away for good. */
  synchronized void end() {
    ended = true;
    clear();
  }

  private final class Line implements ProgressBarConsumer {
    private final @Nullable String uncounted;
    private final long start = System.nanoTime();
    private boolean drawn;
    private boolean closed;

    /** Takes the name of a phase that has no count, for which the time alone is shown. */
    Line(@Nullable String uncounted) {
      this.uncounted = uncounted;
    }

    @Override
    public int getMaxRenderedLength() {
      return columns - MARGIN;
    }

    @Override
    public synchronized void accept(String rendered) {
      long now = System.nanoTime();
      if (!closed && now - visibleFrom >= 0) {
        long seconds = Duration.ofNanos(now - start).toSeconds();
        String text = uncounted == null ? rendered : uncounted + " ... " + seconds + " s";
        err.print(ERASE_LINE + text.substring(0, Math.min(text.length(), getMaxRenderedLength())));
        err.flush();
        drawn = true;
      }
    }

    @Override
    public synchronized void close() {
      if (drawn && !closed) {
        err.print(ERASE_LINE);
        err.flush();
      }
      closed = true;
    }
  }
}
