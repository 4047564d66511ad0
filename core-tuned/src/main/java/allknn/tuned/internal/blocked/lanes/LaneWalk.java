package allknn.tuned.internal.blocked.lanes;

import static allknn.tuned.internal.blocked.lanes.WideTree.FAN;
import static allknn.tuned.internal.tree.BucketTree.MEDIAN_LEAF;
import static allknn.tuned.internal.tree.BucketTree.NONE;

import allknn.tuned.internal.tree.BucketTree;
import java.util.Arrays;

/** Fills the shortlists of a vector of queries, from their own leaf upward. One thread owns it. */
final class LaneWalk {
  private static final int UNMEASURED = Integer.MIN_VALUE;
  private static final int VISITED = Integer.MAX_VALUE;

  /** After this many insertions the bounds have moved enough to measure a branch again. */
  private static final int STALE_AFTER = 32;

  /** The stored offsets of a leaf this much larger than the queries' own are too coarse. */
  private static final int COARSE_RATIO = 256;

  private final BucketTree tree;
  private final FloatLeaves leaves;
  private final WideTree wide;
  private final LaneBest best;
  private final LaneQueries queries;
  private final LeafKernel leafKernel;
  private final BoxKernel boxKernel;

  /** The priorities of the children of each branch on the current path. */
  private final int[] priorities;

  private int home;
  private int insertions;
  private int leavesScanned;
  private int branchesMeasured;
  private double longestDiagonal;

  LaneWalk(BucketTree tree, FloatLeaves leaves, LaneBest best) {
    this.tree = tree;
    this.leaves = leaves;
    priorities = new int[(tree.height() + 1) * FAN];
    this.best = best;
    wide = leaves.wide;
    queries = new LaneQueries(tree, leaves);
    leafKernel = new LeafKernel(tree, leaves, queries, best);
    boxKernel = new BoxKernel(wide, queries, best);
  }

  /** Walks for {@code count} points of one leaf, from a slot on. */
  void walk(int leaf, int slot, int count) {
    home = leaf;
    queries.load(leaf, slot, count);
    insertions = 0;
    leavesScanned = 1;
    branchesMeasured = 0;
    longestDiagonal = leaves.diagonals[home];
    int wanted = leafKernel.measure(home);
    best.leaveOutSelves(slot, count);
    best.insert(tree.start(home), wanted);
    for (int done = home; wide.parent(done) != NONE; done = wide.parent(done)) {
      visit(wide.parent(done), done, 0);
    }
  }

  /** Returns the longest diagonal among the leaves that the last walk scanned. */
  double longestDiagonal() {
    return longestDiagonal;
  }

  /** Returns how many points and boxes the last walk measured for each query. */
  long measured() {
    return (long) leavesScanned * MEDIAN_LEAF + (long) branchesMeasured * FAN;
  }

  /** Visits a branch's children that are in reach, nearest first, but for one that is done. */
  private void visit(int branch, int done, int at) {
    int first = wide.firstChild(branch);
    Arrays.fill(priorities, at, at + FAN, UNMEASURED);
    if (done != NONE) {
      priorities[at + done - first] = VISITED;
    }
    for (int measuredAt = insertions - STALE_AFTER; ; ) {
      if (insertions - measuredAt >= STALE_AFTER) {
        boxKernel.raise(branch, priorities, at);
        branchesMeasured++;
        measuredAt = insertions;
      }
      int lowest = BoxKernel.lowest(priorities, at);
      if (lowest >= 0) {
        return;
      }
      int child = lowest & (FAN - 1);
      priorities[at + child] = VISITED;
      if (wide.isLeaf(first + child)) {
        scan(first + child);
      } else {
        visit(first + child, NONE, at + FAN);
      }
    }
  }

  private void scan(int leaf) {
    leavesScanned++;
    int wanted;
    if (leaves.diagonals[leaf] <= COARSE_RATIO * leaves.diagonals[home]) {
      longestDiagonal = Math.max(longestDiagonal, leaves.diagonals[leaf]);
      wanted = leafKernel.measure(leaf);
    } else {
      wanted = leafKernel.measureFrom(home, leaf);
    }
    if (wanted != 0) {
      best.insert(tree.start(leaf), wanted);
      insertions += Integer.bitCount(wanted);
    }
  }
}
