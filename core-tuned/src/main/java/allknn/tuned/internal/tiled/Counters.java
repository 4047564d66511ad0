package allknn.tuned.internal.tiled;

import allknn.api.Run;
import allknn.api.RunStats;

/**
 * The names under which the stages count their work. A far cluster's pairs may be counted twice.
 */
final class Counters {
  /** Pairs in which neither point came near enough to the box of the other's block. */
  static final String PRUNED_BY_BOXES = "prunedByBoxes";

  /** Pairs that a float32 product of the whole points ruled out. */
  static final String PRUNED_BY_FLOAT32 = "prunedByFloat32";

  /** Pairs that a float64 product of sparse points ruled out, counted in each direction. */
  static final String PRUNED_BY_SPARSE_PRODUCT = "prunedBySparseProduct";

  /** Pairs that no stage ruled out when they were met. Nearer pairs may do so later. */
  static final String SHORTLISTED = "shortlisted";

  /** Keys computed in the contract's arithmetic. */
  static final String EXACT_KEYS = "exactKeys";

  /** Clusters that were searched in frames of their own. */
  static final String FAR_CLUSTERS = "farClusters";

  private Counters() {}

  /** Returns the name for the pairs that a projection on so many axes ruled out. */
  static String prunedByAxes(int axes) {
    return "prunedBy" + axes + "Axes";
  }

  static void addExactKeys(Run run, long count) {
    run.count(EXACT_KEYS, count);
    run.count(RunStats.DISTANCES, count);
  }
}
