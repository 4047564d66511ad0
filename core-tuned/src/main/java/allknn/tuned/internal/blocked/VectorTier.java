package allknn.tuned.internal.blocked;

import allknn.api.Run;
import allknn.tuned.internal.blocked.lanes.FloatLeaves;
import allknn.tuned.internal.blocked.lanes.LaneSearch;
import allknn.tuned.internal.blocked.lanes.LaneWarmUp;
import allknn.tuned.internal.simd.KernelSwitch;
import allknn.tuned.internal.tree.BucketTree;
import allknn.tuned.internal.tree.LeafSearch;
import allknn.tuned.internal.tree.SingleSearch;
import org.jspecify.annotations.Nullable;

/**
 * The engine's one seam to the Vector API, past three dimensions. It shares one run's leaves
 * between a scalar kernel and the vector kernel, as the {@link KernelSwitch} decides.
 */
final class VectorTier {
  /** Past this k, the O(k) insertion costs more than the lanes save. */
  private static final int LARGEST_K = 128;

  /** The vector kernel is timed after each slice of so many leaves, which keeps trials short. */
  private static final int LEAVES_PER_SLICE = 4;

  private static final KernelSwitch SWITCH = new KernelSwitch();

  private final BucketTree tree;
  private final int k;
  private final int[] neighbors;
  private final double[] keys;
  private final Run run;
  private final KernelSwitch.Job job;
  private @Nullable FloatLeaves leaves;

  VectorTier(BucketTree tree, int k, int[] neighbors, double[] keys, Run run) {
    this.tree = tree;
    this.k = k;
    this.neighbors = neighbors;
    this.keys = keys;
    this.run = run;
    job = SWITCH.start(tree.leaves);
  }

  static boolean serves(int k) {
    return k <= LARGEST_K;
  }

  String kernelName() {
    return job.kernelName();
  }

  /** Returns one thread's search, which uses a scalar kernel wherever it uses no vectors. */
  LeafSearch beside(LeafSearch scalar, SingleSearch single) {
    return new Switching(scalar, single);
  }

  private synchronized FloatLeaves leaves() {
    if (leaves == null) {
      leaves = new FloatLeaves(tree, run);
    }
    return leaves;
  }

  private final class Switching implements LeafSearch {
    private final LeafSearch scalar;
    private final SingleSearch single;
    private @Nullable LaneWarmUp warmUp;
    private @Nullable LaneSearch vector;

    Switching(LeafSearch scalar, SingleSearch single) {
      this.scalar = scalar;
      this.single = single;
    }

    @Override
    public long search(int from, int to) {
      long distances = 0;
      while (from < to) {
        boolean vectors = job.useVectors() && warmedUp() && vector().serves();
        int end = vectors ? Math.min(to, from + LEAVES_PER_SLICE) : to;
        long start = System.nanoTime();
        distances += (vectors ? vector() : scalar).search(from, end);
        job.record(vectors, end - from, System.nanoTime() - start);
        from = end;
      }
      return distances;
    }

    /** Spends a trial on the warm-up, until that has the kernel compiled. */
    private boolean warmedUp() {
      if (job.isSettled()) {
        return true;
      }
      long start = System.nanoTime();
      if (warmUp == null) {
        warmUp = new LaneWarmUp(tree, k);
      }
      boolean compiled = warmUp.takeTurn();
      if (!compiled) {
        job.record(/* vector= */ true, 0, System.nanoTime() - start);
      }
      return compiled;
    }

    private LaneSearch vector() {
      if (vector == null) {
        vector = new LaneSearch(tree, leaves(), single, k, neighbors, keys, run);
      }
      return vector;
    }
  }
}
