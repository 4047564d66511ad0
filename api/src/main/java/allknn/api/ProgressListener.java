package allknn.api;

/** Hears how far a run has come. Calls come from any of the run's threads, one at a time. */
@FunctionalInterface
public interface ProgressListener {
  /** Reports that {@code done} of a phase's {@code total} steps are done. */
  void onProgress(String phase, long done, long total);
}
