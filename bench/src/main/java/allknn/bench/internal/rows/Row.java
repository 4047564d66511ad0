package allknn.bench.internal.rows;

import allknn.api.RunStats;
import allknn.bench.internal.data.DataSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one rival did on one input. The names are the keys of {@code rows.jsonl}.
 *
 * @param seconds the timed runs, in order
 * @param coldSeconds the first run of the process that made the timed runs
 * @param firstCallSeconds the first run of each new JVM, set-up included; empty for a rival that
 *     needs no warm-up, and null if first calls were not measured, as in the rows of 0.1.0
 * @param wrongRows the most wrong rows in any run
 * @param peakHeapBytes the most live heap seen, points and result included
 * @param peakResidentBytes the most memory that the operating system gave the process
 * @param setup what the rival said of itself: parts, kernel, version, JVM and flags
 * @param provenance the command, the time and the machine
 */
public record Row(
    String data,
    int n,
    int d,
    int k,
    long seed,
    String rival,
    int threads,
    Status status,
    String note,
    List<Double> seconds,
    @Nullable Double coldSeconds,
    @Nullable List<Double> firstCallSeconds,
    @Nullable Integer wrongRows,
    @Nullable Long peakHeapBytes,
    @Nullable Long peakResidentBytes,
    Map<String, Long> counters,
    Map<String, String> setup,
    Map<String, String> provenance) {
  /** The counters that add up to {@link #work}. */
  public static final List<String> WORK_COUNTERS =
      List.of(RunStats.DISTANCES, RunStats.TREE_POINTS_TOUCHED, RunStats.SET_OPERATIONS);

  public boolean ok() {
    return status == Status.OK;
  }

  /** Returns the points' name and size. */
  public String set() {
    return DataSet.title(data, n, d);
  }

  /** Returns the timed runs, which follow any warm-up. There are none unless the row is ok. */
  public Timings warm() {
    return ok() ? new Timings(seconds) : Timings.NONE;
  }

  /** Returns the first calls. For a rival that needs no warm-up, its timed runs stand in. */
  public Timings firstCall() {
    if (!ok() || firstCallSeconds == null) {
      return Timings.NONE;
    }
    return firstCallSeconds.isEmpty() ? warm() : new Timings(firstCallSeconds);
  }

  /** Returns whether first calls were measured apart from the timed runs. */
  public boolean hasFirstCalls() {
    return firstCallSeconds != null && !firstCallSeconds.isEmpty();
  }

  /** Returns all counted work: distances, points touched in building, and set operations. */
  public long work() {
    return WORK_COUNTERS.stream().mapToLong(counter -> counters.getOrDefault(counter, 0L)).sum();
  }
}
