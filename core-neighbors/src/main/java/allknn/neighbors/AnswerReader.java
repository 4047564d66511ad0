package allknn.neighbors;

import allknn.api.NeighborTable;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.SplitTree;

/**
 * Reads the graph out of the leaves' final kNbr sets. Each holds a point's k neighbours and those
 * that tie with the last, or nearly, so they are put in the result contract's order and cut to k.
 */
final class AnswerReader {
  private static final int EDGES_PER_REPORT = 256;

  private final SplitTree tree;
  private final int k;

  // A heap of the k best so far, with the worst at index 0.
  private final double[] keys;
  private final int[] indices;

  private AnswerReader(SplitTree tree, int k) {
    this.tree = tree;
    this.k = k;
    keys = new double[k];
    indices = new int[k];
  }

  static NeighborTable read(SplitTree tree, NeighborSets sets, int k, Run run) {
    int n = tree.points().size();
    try (Run.Phase phase = run.phase("answer", n)) {
      NeighborTable table = NeighborTable.create(n, k);
      AnswerReader reader = new AnswerReader(tree, k);
      NodeList members = new NodeList();
      int rowsPerReport = Math.max(1, EDGES_PER_REPORT / k);
      long distances = 0;
      for (int leaf = 0; leaf < n; leaf++) {
        members.clear();
        sets.forEachNeighbor(leaf, members);
        reader.select(leaf, members);
        reader.drainInto(table, tree.index(leaf));
        distances += members.size();
        if ((leaf + 1) % rowsPerReport == 0) {
          phase.advance(rowsPerReport);
        }
      }
      phase.advance(n % rowsPerReport);
      run.count(RunStats.DISTANCES, distances);
      return table;
    }
  }

  private void select(int leaf, NodeList members) {
    if (members.size() < k) {
      throw new IllegalStateException(
          "a point ended with "
              + members.size()
              + " of its "
              + k
              + " neighbours, so a part breaks its contract; test it with allknn-testkit");
    }
    for (int i = k - 1; i >= 0; i--) {
      int member = members.get(i);
      sink(i, k, tree.points().squaredDistance(leaf, member), tree.index(member));
    }
    for (int i = k; i < members.size(); i++) {
      int member = members.get(i);
      double key = tree.points().squaredDistance(leaf, member);
      if (isAfter(0, key, tree.index(member))) {
        sink(0, k, key, tree.index(member));
      }
    }
  }

  private void drainInto(NeighborTable table, int point) {
    for (int rank = k - 1; rank >= 0; rank--) {
      table.set(point, rank, indices[0], keys[0]);
      sink(0, rank, keys[rank], indices[rank]);
    }
  }

  /** Puts an entry in a free slot of the heap, or as far below it as the entry belongs. */
  private void sink(int free, int size, double key, int index) {
    int slot = free;
    for (int child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && isAfter(child + 1, keys[child], indices[child])) {
        child++;
      }
      if (!isAfter(child, key, index)) {
        break;
      }
      keys[slot] = keys[child];
      indices[slot] = indices[child];
      slot = child;
    }
    keys[slot] = key;
    indices[slot] = index;
  }

  private boolean isAfter(int slot, double key, int index) {
    return keys[slot] > key || (keys[slot] == key && indices[slot] > index);
  }
}
