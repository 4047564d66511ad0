package allknn.rst;

import allknn.api.Run;
import allknn.api.RunStats;

/** Counts visits to points, and checks for cancellation each time that it is told of some. */
final class VisitCounter {
  private final Run run;
  private long count;

  VisitCounter(Run run) {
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
