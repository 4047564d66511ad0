package allknn.neighbors;

import allknn.api.NeighborStore;
import allknn.api.Run;
import allknn.api.RunStats;
import allknn.api.SplitTree;
import java.util.function.IntConsumer;

/**
 * kNbr, kFrd, Cand and kThres (for Vaidya: Nbr, Frd and Est), and the four sub-procedures that keep
 * them. As in the paper, the last argument of each is the node whose set changes.
 *
 * <p>Between steps, these hold for each node that has entered and not been split:
 *
 * <ul>
 *   <li>kThres bounds the distance from each of its points to their k-th neighbour, and never
 *       rises.
 *   <li>The node and its kNbr hold all those neighbours, and all that tie with the k-th.
 *   <li>An inner node's kFrd has just the nodes whose kNbr has it. Only a split reads kFrd, so a
 *       leaf's is not stored.
 * </ul>
 */
final class NeighborSets {
  private final SplitTree tree;
  private final Rules rules;
  private final int k;
  private final int leaves;

  private final NeighborStore.Neighbors kNbr;
  private final NeighborStore.Friends kFrd;
  private final NeighborStore.Candidates cand;
  private final double[] kThres;

  /**
   * For each node that can have a Cand, the number of points that its candidates guarantee within
   * kThres.
   */
  private final int[] guaranteed;

  private double[] gaps = new double[0];
  private final NodeList truncated = new NodeList();

  private long distances;
  private long operations;
  private long entries;
  private long mostEntries;
  private int largestLeafNbr;
  private int largestInnerNbr;
  private int largestFrd;

  NeighborSets(SplitTree tree, Rules rules, NeighborStore store, int k) {
    this.tree = tree;
    this.rules = rules;
    this.k = k;
    leaves = tree.points().size();
    guaranteed = new int[rules.smallestKeptNode() > k ? leaves : tree.nodeCount()];
    kNbr = store.neighbors(tree.nodeCount());
    kFrd = store.friends(tree.nodeCount() - leaves);
    cand = store.candidates(guaranteed.length, k + 1);
    kThres = new double[tree.nodeCount()];
  }

  /** Sets kThres of a node that enters. A node of more than k points is bounded by its diameter. */
  void initialize(int node) {
    if (!needsCand(node)) {
      kThres[node] = rules.diameter(node);
      return;
    }
    kThres[node] = Double.POSITIVE_INFINITY;
    if (!tree.isLeaf(node)) {
      // Each point of a small box has the box's other points as candidates.
      addInCand(node, rules.diameter(node), node);
    }
  }

  /** Moves the kNbr and kFrd of a node that is being split to the ends of two lists. */
  void retire(int node, NodeList neighbors, NodeList friends) {
    forEachNeighbor(node, neighbors);
    forEachFriend(node, friends);
    entries -= kNbr.size(node);
    operations += kNbr.size(node) + kFrd.size(node - leaves);
    kNbr.clear(node);
    kFrd.clear(node - leaves);
  }

  /**
   * Does AddInNbr for the first {@code count} nodes of a list, other than the owner. All are
   * offered to Cand before any joins kNbr, which avoids adding those that TruncateNbr would cut at
   * once.
   *
   * @return whether kThres fell
   */
  boolean addInNbr(NodeList members, int count, int owner) {
    if (gaps.length < count) {
      gaps = new double[Math.max(count, 2 * gaps.length)];
    }
    boolean needsCand = needsCand(owner);
    double before = kThres[owner];
    for (int i = 0; i < count; i++) {
      int member = members.get(i);
      if (member != owner) {
        distances++;
        double separation = rules.separation(owner, member);
        gaps[i] = rules.gap(separation, member);
        if (needsCand && gaps[i] < kThres[owner]) {
          addInCand(member, rules.quality(separation, owner, member), owner);
        }
      }
    }
    double reach = rules.reach(owner, kThres[owner]);
    for (int i = 0; i < count; i++) {
      if (gaps[i] <= reach && members.get(i) != owner) {
        link(members.get(i), gaps[i], owner);
      }
    }
    notePeaks(owner);
    return kThres[owner] < before;
  }

  /** Removes a split node from kNbr, and from Cand too, so that its points do not count twice. */
  void delFromNbr(int member, int owner) {
    distances++;
    kNbr.remove(owner, member, rules.gap(rules.separation(owner, member), member));
    entries--;
    operations++;
    if (needsCand(owner)) {
      delFromCand(member, owner);
    }
  }

  void delFromFrd(int friend, int owner) {
    if (!tree.isLeaf(owner)) {
      kFrd.remove(owner - leaves, friend);
      operations++;
    }
  }

  /** Cuts off the members that kThres no longer reaches, and their kFrd entries with them. */
  void truncateNbr(int owner) {
    truncated.clear();
    kNbr.truncate(owner, rules.reach(owner, kThres[owner]), truncated);
    for (int i = 0; i < truncated.size(); i++) {
      delFromFrd(owner, truncated.get(i));
    }
    entries -= truncated.size();
    operations += truncated.size();
  }

  double kThres(int node) {
    return kThres[node];
  }

  void forEachNeighbor(int node, IntConsumer action) {
    kNbr.forEach(node, action);
  }

  void forEachFriend(int innerNode, IntConsumer action) {
    kFrd.forEach(innerNode - leaves, action);
  }

  void report(Run run) {
    run.count(RunStats.DISTANCES, distances);
    run.count(RunStats.SET_OPERATIONS, operations);
    run.peak(RunStats.LARGEST_NBR, Math.max(largestLeafNbr, largestInnerNbr));
    run.peak("largestInnerNbr", largestInnerNbr);
    run.peak(RunStats.LARGEST_FRD, largestFrd);
    run.peak("mostNbrEntries", mostEntries);
  }

  private boolean needsCand(int node) {
    return node < guaranteed.length && tree.size(node) <= k;
  }

  /**
   * Keeps the fewest best candidates that together guarantee k points. The worst of them sets
   * kThres.
   */
  private void addInCand(int member, double quality, int owner) {
    if (quality < kThres[owner]) {
      cand.add(owner, member, quality);
      operations++;
      guaranteed[owner] += weight(member, owner);
      while (guaranteed[owner] > k && guaranteed[owner] - weight(cand.top(owner), owner) >= k) {
        delFromCand(cand.top(owner), owner);
      }
      if (guaranteed[owner] >= k) {
        kThres[owner] = cand.topKey(owner);
      }
    }
  }

  private void delFromCand(int member, int owner) {
    if (cand.remove(owner, member)) {
      operations++;
      guaranteed[owner] -= weight(member, owner);
    }
  }

  private int weight(int member, int owner) {
    return member == owner ? rules.weight(member) - 1 : rules.weight(member);
  }

  private void link(int member, double gap, int owner) {
    kNbr.add(owner, member, gap);
    entries++;
    operations++;
    if (!tree.isLeaf(member)) {
      kFrd.add(member - leaves, owner);
      operations++;
      largestFrd = Math.max(largestFrd, kFrd.size(member - leaves));
    }
  }

  private void notePeaks(int owner) {
    mostEntries = Math.max(mostEntries, entries);
    if (tree.isLeaf(owner)) {
      largestLeafNbr = Math.max(largestLeafNbr, kNbr.size(owner));
    } else {
      largestInnerNbr = Math.max(largestInnerNbr, kNbr.size(owner));
    }
  }
}
