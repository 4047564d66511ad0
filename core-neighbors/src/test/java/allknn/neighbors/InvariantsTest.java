package allknn.neighbors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import allknn.api.BallEstimator;
import allknn.api.NeighborStore;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.api.TreeBuilder;
import allknn.meb.BoxBall;
import allknn.meb.CoresetBall;
import allknn.meb.ExactBall;
import allknn.meb.StreamingBall;
import allknn.rst.CubeTree;
import allknn.rst.MedianTree;
import allknn.rst.RectangleTree;
import allknn.testkit.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks the papers' lemmas and definitions after every turn of the main loop. */
class InvariantsTest {
  private static final List<TreeBuilder> TREES =
      List.of(new RectangleTree(), new CubeTree(), new MedianTree());
  private static final List<NeighborStore> STORES =
      List.of(new BTreeStore(), new ArrayStore(), new HashStore());

  @Test
  void maLiKeepsThemWithEveryBall() {
    for (BallEstimator ball :
        List.of(new StreamingBall(), new BoxBall(), new CoresetBall(), new ExactBall())) {
      stepThroughInputs((tree, k) -> new BallRules(tree, ball, k, Run.create(1)), Math::sqrt);
    }
  }

  @Test
  void vaidyaKeepsThemUnderBothReadings() {
    for (BoxRules.Diameter reading : BoxRules.Diameter.values()) {
      stepThroughInputs((tree, k) -> new BoxRules(tree, reading, Run.create(1)), key -> key);
    }
  }

  private static void stepThroughInputs(
      BiFunction<SplitTree, Integer, Rules> rules, DoubleUnaryOperator keyToBound) {
    Random random = new Random(1);
    for (int trial = 0; trial < 45; trial++) {
      SplitTree tree = TREES.get(trial % 3).build(points(trial, random), Run.create(1));
      int k = 1 + random.nextInt(Math.min(6, tree.points().size() - 1));
      new Walk(tree, rules.apply(tree, k), STORES.get(trial / 3 % 3), k, keyToBound).toTheEnd();
    }
  }

  private static PointSet points(int trial, Random random) {
    int n = 8 + random.nextInt(40);
    int d = 1 + random.nextInt(3);
    double[] lattice = Family.LATTICE.generate(n, d, 0).toRowMajor();
    return switch (trial % 5) {
      case 0 -> Family.UNIFORM.generate(n, d, trial);
      case 1 -> Family.EXPONENTIAL.generate(n, d, trial);
      case 2 -> PointSet.ofRowMajor(lattice, d);
      case 3 -> PointSet.ofRowMajor(Arrays.stream(lattice).map(x -> 0.3 + 0.1 * x).toArray(), d);
      default ->
          PointSet.ofRowMajor(Arrays.stream(lattice).map(x -> 1e9 + x * 0x1p-23).toArray(), d);
    };
  }

  /** One run, with the paper's H kept beside it. */
  private static final class Walk {
    private final SplitTree tree;
    private final Rules rules;
    private final int k;
    private final DoubleUnaryOperator keyToBound;
    private final Refinement refinement;
    private final Set<Integer> frontier = new TreeSet<>();
    private final Map<Integer, Double> lastThreshold = new HashMap<>();
    private final double[] kthKey;

    Walk(SplitTree tree, Rules rules, NeighborStore store, int k, DoubleUnaryOperator keyToBound) {
      this.tree = tree;
      this.rules = rules;
      this.k = k;
      this.keyToBound = keyToBound;
      refinement = new Refinement(tree, rules, store, k, Run.create(1));
      kthKey = positions(tree.root()).mapToDouble(this::findKthKey).toArray();
    }

    void toTheEnd() {
      refinement.start();
      frontier.add(tree.root());
      while (!refinement.isDone()) {
        split(refinement.splitLargest());
        for (int node : frontier) {
          friendsMirrorNeighbors(node);
          thresholdBoundsTheKthDistanceAndNeverRises(node);
          trueNeighborsAreInside(node);
          neighborsAreWithinReach(node);
          thresholdIsNoWorseThanTheKthQuality(node);
        }
      }
      assertThat(frontier).hasSize(tree.points().size());
    }

    private void split(int node) {
      assertTrue(frontier.remove(node), "only a node in H is split");
      for (int other : frontier) {
        assertTrue(
            tree.isLeaf(other) || rules.extent(other) <= rules.extent(node), "largest first");
      }
      for (int rank = 0; rank < tree.childCount(node); rank++) {
        int child = tree.child(node, rank);
        if (tree.size(child) >= rules.smallestKeptNode()) {
          frontier.add(child);
        } else {
          positions(child).forEach(frontier::add);
        }
      }
      assertEquals(List.of(), neighbors(node), "a split node's kNbr is freed");
      assertEquals(List.of(), friends(node), "a split node's kFrd is freed");
    }

    private void friendsMirrorNeighbors(int node) {
      assertTrue(frontier.containsAll(neighbors(node)), "kNbr is inside H");
      if (!tree.isLeaf(node)) {
        assertEquals(
            frontier.stream().filter(other -> neighbors(other).contains(node)).toList(),
            friends(node),
            "kFrd mirrors kNbr");
      }
    }

    private void thresholdBoundsTheKthDistanceAndNeverRises(int node) {
      double threshold = refinement.sets.kThres(node);
      assertTrue(
          positions(node).allMatch(p -> keyToBound.applyAsDouble(kthKey[p]) <= threshold),
          "kThres bounds the k-th distance");
      assertTrue(threshold <= lastThreshold.getOrDefault(node, threshold), "kThres never rises");
      lastThreshold.put(node, threshold);
    }

    private void trueNeighborsAreInside(int node) {
      int[] holders = new int[kthKey.length];
      positions(node).forEach(p -> holders[p]++);
      neighbors(node).forEach(member -> positions(member).forEach(p -> holders[p]++));
      for (int q = 0; q < holders.length; q++) {
        assertTrue(holders[q] <= 1, "no point counts twice");
        for (int p = tree.start(node); holders[q] == 0 && p < tree.end(node); p++) {
          assertTrue(tree.points().squaredDistance(p, q) > kthKey[p], "kNN is inside kNbr");
        }
      }
    }

    private void neighborsAreWithinReach(int node) {
      double reach = rules.reach(node, refinement.sets.kThres(node));
      for (int member : neighbors(node)) {
        assertTrue(rules.gap(rules.separation(node, member), member) <= reach, "kNbr is truncated");
      }
    }

    private void thresholdIsNoWorseThanTheKthQuality(int leaf) {
      if (tree.isLeaf(leaf)) {
        List<Integer> bestFirst = neighbors(leaf);
        bestFirst.sort(Comparator.comparingDouble(member -> quality(leaf, member)));
        int vouched = 0;
        for (int member : bestFirst) {
          vouched += rules.weight(member);
          assertTrue(
              vouched < k || refinement.sets.kThres(leaf) <= quality(leaf, member),
              "Cand holds the best of kNbr");
        }
      }
    }

    private double quality(int leaf, int member) {
      return rules.quality(rules.separation(leaf, member), leaf, member);
    }

    private double findKthKey(int p) {
      return positions(tree.root())
          .mapToDouble(q -> tree.points().squaredDistance(p, q))
          .sorted()
          .toArray()[k];
    }

    private IntStream positions(int node) {
      return IntStream.range(tree.start(node), tree.end(node));
    }

    private List<Integer> neighbors(int node) {
      List<Integer> members = new ArrayList<>();
      refinement.sets.forEachNeighbor(node, members::add);
      return members;
    }

    private List<Integer> friends(int node) {
      List<Integer> members = new ArrayList<>();
      refinement.sets.forEachFriend(node, members::add);
      members.sort(null);
      return members;
    }
  }
}
