package allknn.cli.internal.options;

import allknn.api.PointSet;
import allknn.cli.internal.terminal.Terminal;

/**
 * Tells the user of a large job that lacks the vector module. The launcher decides on the module
 * from a glance at the input, which says nothing of a pipe and little of a compressed file.
 */
final class VectorAdvice {
  /** Set by the launcher unless the user has made the choice. */
  private static final String GUESSED_PROPERTY = "allknn.guessedSize";

  private VectorAdvice() {}

  static void giveIfNeeded(PointSet points, Terminal terminal) {
    if (Boolean.getBoolean(GUESSED_PROPERTY)
        && isLarge(points.size(), points.dimension())
        && ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      terminal.note("a job of this size may be quicker with ALLKNN_VECTOR=on");
    }
  }

  /** The launcher's rule, on the true size. */
  private static boolean isLarge(double points, int dimension) {
    return dimension > 3 && points * dimension >= 500_000 && points * points * dimension >= 1e10;
  }
}
