package allknn.tuned.internal.choice;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Uncopied;
import allknn.tuned.internal.blocked.BlockedSearch;
import allknn.tuned.internal.simd.Kernels;
import allknn.tuned.internal.tiled.TiledSearch;
import allknn.tuned.internal.tree.BucketTree;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Predicts which engine is quicker, from a {@link TrialSearches} and a model of each engine's cost.
 * The model's constants are nanoseconds fitted on one AVX-512 core; only their ratios matter.
 */
public final class EngineChoice {
  /** Up to here the tree wins whatever the data. */
  private static final int ALWAYS_TREE_DIMENSION = 4;

  /** Past here, building the tree in vain costs a few percent of what the tiles then take. */
  private static final int TREE_IS_CHEAP_SIZE = 60_000;

  private static final int THINNING = 8;
  private static final int SMALLEST_THINNED = 128;
  private static final double CLEAR_MARGIN = 1.75;

  private EngineChoice() {}

  /** Returns the tree if {@code blocked} should run on it, or null if {@code tiled} should run. */
  public static @Nullable BucketTree treeIfQuicker(PointSet points, int k, Run run) {
    int n = points.size();
    int d = points.dimension();
    if (d <= ALWAYS_TREE_DIMENSION || d > TiledSearch.LARGEST_DIMENSION) {
      return BucketTree.build(points, run);
    }
    if (n < TREE_IS_CHEAP_SIZE && n / THINNING >= SMALLEST_THINNED) {
      BucketTree thinned = BucketTree.build(thin(points), run);
      TrialSearches trials = new TrialSearches(thinned, Math.max(1, k / THINNING), run);
      // A search that sees few of the points will see hardly more of eight times as many, and one
      // that sees them all will again.
      double growth = Math.pow(THINNING, Math.min(1, trials.measured() / thinned.size));
      double tiles = tiledCost(n, d, k);
      if (blockedCost(trials.measured() * growth, d, k) > CLEAR_MARGIN * tiles) {
        return null;
      }
    }
    BucketTree tree = BucketTree.build(points, run);
    TrialSearches trials = new TrialSearches(tree, k, run);
    return blockedCost(trials.measured(), d, k) <= tiledCost(n, d, k) ? tree : null;
  }

  /** Takes one point at random from every eight. */
  private static PointSet thin(PointSet points) {
    int d = points.dimension();
    double[] all = Uncopied.ACCESS.coordinates(points);
    double[] some = new double[points.size() / THINNING * d];
    SplittableRandom random = new SplittableRandom(points.size());
    for (int i = 0; i < some.length / d; i++) {
      System.arraycopy(all, (i * THINNING + random.nextInt(THINNING)) * d, some, i * d, d);
    }
    return Uncopied.ACCESS.points(some, d);
  }

  /** Returns the cost of a point's search in a tree that is already built. */
  private static double blockedCost(double measured, int d, int k) {
    if (BlockedSearch.usesVectors(d, k)) {
      double inLanes = measured * 0.042 * d + 0.3 * k * k;
      return 200 + inLanes * 16 / Kernels.LANES + k * (15 + d);
    }
    return measured * (8 + 0.45 * d) + 25 * k * Math.log(k + 1.0);
  }

  /** Returns a point's share of the cost of the tiles. */
  private static double tiledCost(int n, int d, int k) {
    double pair = Kernels.VECTOR ? (0.2 + 0.012 * d) * 16 / Kernels.LANES : 1.3 + 0.08 * d;
    double insertions = k * (1 + Math.log((double) n / k));
    return pair * n / 2 + 15 * Math.log(k + 1.0) * insertions + (k + 2) * (10 + 0.5 * d);
  }
}
