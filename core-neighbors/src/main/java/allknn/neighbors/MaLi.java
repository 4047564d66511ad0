package allknn.neighbors;

import allknn.api.BallEstimator;
import allknn.api.KnnAlgorithm;
import allknn.api.NeighborStore;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.api.TreeBuilder;
import jakarta.inject.Inject;
import java.util.Objects;

/**
 * The algorithm of Hengzhao Ma and Jianzhong Li, "A True O(n log n) Algorithm for the
 * All-k-Nearest-Neighbors Problem" (arXiv 1908.00159), with the repairs that make it exact.
 *
 * <p>It builds a split tree and puts a ball around each node. Then it repeatedly splits the node
 * with the largest ball, while each node keeps the set of nodes that may hold its points'
 * neighbours. For fixed k and d, and with the paper's own parts, that takes O(n log n) time. The
 * constant is exponential in d. It runs on one thread.
 */
public final class MaLi implements KnnAlgorithm {
  private final TreeBuilder builder;
  private final BallEstimator estimator;
  private final NeighborStore store;

  /** Creates the algorithm from a part for each slot. */
  @Inject
  public MaLi(TreeBuilder tree, BallEstimator ball, NeighborStore store) {
    this.builder = Objects.requireNonNull(tree);
    this.estimator = Objects.requireNonNull(ball);
    this.store = Objects.requireNonNull(store);
  }

  @Override
  public NeighborTable search(PointSet points, int k, Run run) {
    Refinement.requireRoom(points, points.size(), k);
    SplitTree tree = builder.build(points, run);
    Rules rules = new BallRules(tree, estimator, k, run);
    return new Refinement(tree, rules, store, k, run).solve();
  }

  @Override
  public String description() {
    return "Ma and Li's, repaired: O(n log n), with a constant exponential in d; one thread";
  }
}
