package allknn.neighbors;

import allknn.api.KnnAlgorithm;
import allknn.api.NeighborStore;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.TreeBuilder;
import jakarta.inject.Inject;
import java.util.Objects;

/**
 * {@link Vaidya}'s algorithm under the reading that Ma and Li prove to be Ω(n²): Dmax of one box is
 * the exact diameter of its points, found by trying all pairs. Nothing else differs.
 */
public final class VaidyaDiameter implements KnnAlgorithm {
  private final TreeBuilder tree;
  private final NeighborStore store;

  /** Creates the algorithm from a tree and a store. */
  @Inject
  public VaidyaDiameter(TreeBuilder tree, NeighborStore store) {
    this.tree = Objects.requireNonNull(tree);
    this.store = Objects.requireNonNull(store);
  }

  @Override
  public NeighborTable search(PointSet points, int k, Run run) {
    return BoxRules.search(BoxRules.Diameter.FARTHEST_PAIR, tree, store, points, k, run);
  }

  @Override
  public String description() {
    return "Vaidya's as Ma and Li read it, with each box's diameter from all pairs: quadratic; one thread";
  }
}
