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
 * Vaidya's algorithm of 1989, as Ma and Li retell it, for any k: it repeatedly splits the largest
 * box, while each box keeps Nbr, Frd and Est. A box of more than k points is bounded by its own
 * diameter, and a smaller one needs neighbours that make up k points.
 *
 * <p>Here Dmax of one box is the diagonal of its cube, which costs O(d). For fixed k and d, and
 * with the cube tree and the B+ tree store, the whole takes O(n log n) time. The constant is
 * exponential in d. It runs on one thread.
 */
public final class Vaidya implements KnnAlgorithm {
  private final TreeBuilder tree;
  private final NeighborStore store;

  /** Creates the algorithm from a tree and a store. */
  @Inject
  public Vaidya(TreeBuilder tree, NeighborStore store) {
    this.tree = Objects.requireNonNull(tree);
    this.store = Objects.requireNonNull(store);
  }

  @Override
  public NeighborTable search(PointSet points, int k, Run run) {
    return BoxRules.search(BoxRules.Diameter.CUBE_DIAGONAL, tree, store, points, k, run);
  }

  @Override
  public String description() {
    return "Vaidya's, bounding a box by its cube's diagonal: O(n log n), exponential in d; one thread";
  }
}
