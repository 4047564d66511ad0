package allknn.tuned.internal;

import allknn.api.PointSet;
import allknn.api.Run;
import org.jspecify.annotations.Nullable;

/** Predicts which engine is quicker. */
public final class EngineChoice {
  private EngineChoice() {}

  /** Returns the tree if {@code blocked} should run on it, or null if {@code tiled} should run. */
  public static @Nullable BucketTree treeIfQuicker(PointSet points, int k, Run run) {
    return points.dimension() <= 12 ? BucketTree.build(points, run) : null;
  }
}
