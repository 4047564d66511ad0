package allknn.api;

/**
 * Hears how far a run has come. A run calls it from any of its threads, one call at a time; runs
 * that share a listener may call it at once. What it throws ends the run.
 */
@FunctionalInterface
public interface ProgressListener {
  /** Reports that {@code done} of a phase's {@code total} steps are done. */
  void onProgress(String phase, long done, long total);
}
