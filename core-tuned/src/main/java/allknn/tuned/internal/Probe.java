package allknn.tuned.internal;

import static allknn.tuned.internal.BucketTree.LEAF;

import allknn.api.Run;

/** What a few exact trial searches, spread over a tree, show about the work of a point's search. */
final class Probe {
  private static final int FEWEST_TRIALS = 6;
  private static final int MOST_TRIALS = 48;
  private static final int LEAVES_PER_TRIAL = 128;

  /** With this much doubt about the k-th key, the tiles' filter lets most near points through. */
  private static final double BLINDING_DOUBT = 0.1;

  /** The mean number of points and boxes that a lone query measures. */
  final double measuredAlone;

  /** The mean number of points in the leaves that a query's group reaches. */
  final double reachedInGroup;

  /** The mean number of near points that the float32 filter of the tiles cannot tell apart. */
  final double blurred;

  private final BucketTree tree;
  private final PointSearch search;

  Probe(BucketTree tree, int k, double[] tileCentre, Run run) {
    this.tree = tree;
    search = new PointSearch(tree, k);
    int d = tree.dimension;
    int trials = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, tree.leaves / LEAVES_PER_TRIAL));
    int root = tree.box(tree.root());
    double squaredExtent = Rows.key(tree.boxes, root, tree.boxes, root + tree.boxAxes, d);
    long alone = 0;
    long inGroup = 0;
    long unclear = 0;
    for (int trial = 0; trial < trials; trial++) {
      run.checkCancelled();
      // Steps of the golden ratio do not fall in with the halvings of the tree.
      int leaf = (int) ((trial + 0.5) * 0.6180339887 % 1 * tree.leaves);
      double kthKey = search.searchInside(leaf * LEAF, Double.POSITIVE_INFINITY).bound();
      alone += search.takeDistances();
      int queries = Math.min(tree.leafSize(leaf), Math.max(1, Kernels.LANES));
      inGroup += reached(tree.root(), leaf * LEAF, queries, kthKey);
      double norm = Rows.key(tree.rows, leaf * LEAF * d, tileCentre, 0, d);
      double doubt = FloatPoints.doubt(d, norm, squaredExtent);
      if (doubt > BLINDING_DOUBT * kthKey) {
        unclear += reached(tree.root(), leaf * LEAF, 1, kthKey + doubt);
      }
    }
    measuredAlone = (double) alone / trials;
    reachedInGroup = (double) inGroup / trials;
    blurred = (double) unclear / trials;
  }

  /** Counts the places in the leaves below a node that lie within a key of any of some points. */
  private int reached(int node, int first, int count, double key) {
    for (int position = first; position < first + count; position++) {
      if (tree.boxKey(node, tree.rows, position * tree.dimension) <= key) {
        int left = first + count - position;
        return BucketTree.isLeaf(node)
            ? LEAF
            : reached(tree.left(node), position, left, key)
                + reached(tree.right(node), position, left, key);
      }
    }
    return 0;
  }
}
