package allknn.bench.internal.measure;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One rival, set up on one input. */
abstract class RivalRunner implements AutoCloseable {
  /** The rival's own description: its version, setting, flags and so on. */
  final Map<String, String> setup = new LinkedHashMap<>();

  /** The counted work of the last run. */
  final Map<String, Long> counters = new LinkedHashMap<>();

  /** Gets ready for the first run, and returns whether runs get quicker as a JIT compiler works. */
  abstract boolean start() throws RivalStoppedException, InterruptedException, IOException;

  /** Finds the graph once. */
  abstract TimedRun run() throws RivalStoppedException, InterruptedException, IOException;

  /** Returns the same rival on the same input, not yet started. */
  abstract RivalRunner fresh();

  /** Returns the result of the last run. */
  abstract Answer answer() throws RivalStoppedException, InterruptedException, IOException;

  /** Returns the peak of live heap in one more run, if the rival can tell. */
  abstract @Nullable Long measureHeap() throws RivalStoppedException, InterruptedException;

  abstract long peakResidentBytes();

  @Override
  public abstract void close();

  /** One run's time, and the checksum of its result if the rival gave one. */
  record TimedRun(double seconds, @Nullable String checksum) {}
}
