package allknn.rst;

import allknn.api.Run;
import allknn.api.RunStats;

/** Counts visits to points, and stops a cancelled run after each pass over some. */
final class Touches {
  private final Run run;
  private long count;

  Touches(Run run) {
    this.run = run;
  }

  void add(long visits) {
    count += visits;
    run.checkCancelled();
  }

  void report() {
    run.count(RunStats.TREE_POINTS_TOUCHED, count);
  }
}
