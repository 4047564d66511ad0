package allknn.neighbors;

import allknn.api.InvalidInputException;
import allknn.api.NeighborStore;
import allknn.api.NeighborTable;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.api.internal.Limits;
import java.util.Locale;
import java.util.PriorityQueue;

/**
 * The main loop of both papers: the largest node is replaced by its sons until only leaves remain.
 * {@link NeighborSets} has the sets and their sub-procedures, and {@link Rules} the geometry.
 */
final class Refinement {
  private static final int BYTES_PER_ENTRY = Integer.BYTES + Double.BYTES;

  private final SplitTree tree;
  private final Rules rules;
  private final int k;
  private final Run run;
  final NeighborSets sets;

  /** The inner nodes of the paper's H. Its leaves are never popped, so they need no place here. */
  private final PriorityQueue<HeapEntry> heap = new PriorityQueue<>();

  /** The sons of the node being split, and then its kNbr. */
  private final NodeList inherited = new NodeList();

  private final NodeList friends = new NodeList();
  private int mostSons;

  Refinement(SplitTree tree, Rules rules, NeighborStore store, int k, Run run) {
    this.tree = tree;
    this.rules = rules;
    this.k = k;
    this.run = run;
    sets = new NeighborSets(tree, rules, store, k);
  }

  /** Refuses a job whose Cand sets, final kNbr sets and result cannot be held. */
  static void requireRoom(PointSet points, long candidateSets, int k) {
    long candidates = candidateSets * (k + 1L);
    if (candidates > Limits.MAX_ARRAY_LENGTH) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%,d points at k = %,d need %,d candidates, past the %,d that one Java array holds;"
                  + " use a smaller k, or the algorithm 'auto'",
              points.size(),
              k,
              candidates,
              Limits.MAX_ARRAY_LENGTH));
    }
    // The input, its copy in tree order, and the bounding rectangles.
    long coordinates = 3L * points.size() * points.dimension();
    Limits.requireHeap(
        3L * points.size() * k * BYTES_PER_ENTRY + coordinates * Double.BYTES,
        "the tree and the neighbour sets of " + points.size() + " points at k = " + k);
  }

  /** Refines to the end, and reads each point's neighbours out of its kNbr. */
  NeighborTable solve() {
    try (Run.Phase phase = run.phase("refine", countSplits())) {
      start();
      while (!isDone()) {
        splitLargest();
        phase.advance(1);
      }
    }
    sets.report(run);
    run.peak("largestSons", mostSons);
    return AnswerReader.read(tree, sets, k, run);
  }

  void start() {
    enter(tree.root());
  }

  boolean isDone() {
    return heap.isEmpty();
  }

  /** Does one turn of the main loop, and returns the node that it split. */
  int splitLargest() {
    int node = heap.remove().node();
    inherited.clear();
    for (int rank = 0; rank < tree.childCount(node); rank++) {
      int child = tree.child(node, rank);
      if (isKept(child)) {
        inherited.add(child);
      } else {
        for (int leaf = tree.start(child); leaf < tree.end(child); leaf++) {
          inherited.add(leaf);
        }
      }
    }
    mostSons = Math.max(mostSons, inherited.size());
    mntnNbrFrd(node, inherited.size());
    return node;
  }

  /**
   * Hands a node's place in all sets to its sons. The paper's steps 1 and 3 both fill the sons'
   * sets, and its steps 2 and 4 both update the friends', so each pair is done in one visit to a
   * set.
   */
  private void mntnNbrFrd(int node, int sons) {
    friends.clear();
    sets.retire(node, inherited, friends);
    for (int i = sons; i < inherited.size(); i++) {
      run.checkCancelled();
      sets.delFromFrd(node, inherited.get(i));
    }
    for (int i = 0; i < sons; i++) {
      run.checkCancelled();
      enter(inherited.get(i));
      sets.addInNbr(inherited, inherited.size(), inherited.get(i));
    }
    for (int i = 0; i < friends.size(); i++) {
      run.checkCancelled();
      int friend = friends.get(i);
      sets.delFromNbr(node, friend);
      if (sets.addInNbr(inherited, sons, friend)) {
        sets.truncateNbr(friend);
      }
    }
  }

  private void enter(int node) {
    sets.initialize(node);
    if (!tree.isLeaf(node)) {
      heap.add(new HeapEntry(rules.extent(node), node));
    }
  }

  private boolean isKept(int node) {
    return tree.size(node) >= rules.smallestKeptNode();
  }

  private int countSplits() {
    int splits = 0;
    for (int node = tree.root(); node < tree.nodeCount(); node++) {
      splits += isKept(node) ? 1 : 0;
    }
    return splits;
  }

  private record HeapEntry(double extent, int node) implements Comparable<HeapEntry> {
    @Override
    public int compareTo(HeapEntry other) {
      int largestFirst = Double.compare(other.extent, extent);
      return largestFirst != 0 ? largestFirst : Integer.compare(node, other.node);
    }
  }
}
