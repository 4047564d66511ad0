package allknn.bench.internal.measure;

import allknn.api.RunStats;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What one rival did on one input. The names are the keys of {@code rows.jsonl}.
 *
 * @param seconds the timed runs, in order
 * @param coldSeconds the first run of a new process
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

  /** Returns the median time, or NaN if the row has no time that counts. */
  public double median() {
    double[] sorted = counted().sorted().toArray();
    int runs = sorted.length;
    return runs == 0 ? Double.NaN : (sorted[(runs - 1) / 2] + sorted[runs / 2]) / 2;
  }

  public double quickest() {
    return counted().min().orElse(Double.NaN);
  }

  public double slowest() {
    return counted().max().orElse(Double.NaN);
  }

  /** Returns all counted work: distances, points touched in building, and set operations. */
  public long work() {
    return WORK_COUNTERS.stream().mapToLong(counter -> counters.getOrDefault(counter, 0L)).sum();
  }

  private DoubleStream counted() {
    return ok() ? seconds.stream().mapToDouble(Double::doubleValue) : DoubleStream.empty();
  }
}
