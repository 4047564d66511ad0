package allknn.tuned.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.testkit.Family;
import allknn.tuned.Mixtures;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BucketTreeTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7})
  void holdsEveryPointOnceInTightBoxes(int d) {
    Random random = new Random(d);
    for (int n : new int[] {1, 2, 33, 700, 5000}) {
      check(Mixtures.generate(n, d, random));
    }
    check(PointSet.ofRowMajor(new double[3000 * d], d));
    check(
        PointSet.ofRowMajor(IntStream.range(0, 40 * d).mapToDouble(i -> i * 1e-310).toArray(), d));
    check(Family.EXPONENTIAL.generate(3000, d, 0));
  }

  @Test
  void isTheSameOnAnyNumberOfThreads() {
    PointSet points = Family.CLUSTERS.generate(400_000, 2, 0);
    int[] order = BucketTree.build(points, Run.create(1)).indices;

    // A JVM's first 1.5 million points are built on one thread whatever the run allows.
    for (int threads = 2; threads <= 6; threads++) {
      assertThat(BucketTree.build(points, Run.create(threads)).indices).isEqualTo(order);
    }
  }

  private static void check(PointSet points) {
    BucketTree tree = BucketTree.build(points, Run.create(2));
    int d = tree.dimension;

    assertThat(Arrays.stream(tree.indices).sorted().toArray())
        .isEqualTo(IntStream.range(0, points.size()).toArray());
    assertThat(tree.rows)
        .isEqualTo(
            IntStream.range(0, tree.rows.length)
                .mapToDouble(i -> points.coordinate(tree.indices[i / d], i % d))
                .toArray());
    assertThat(tree.parent(tree.root())).isEqualTo(BucketTree.NONE);
    check(tree, tree.root(), 0, points.size(), 0);
  }

  private static void check(BucketTree tree, int node, int from, int to, int depth) {
    int d = tree.dimension;
    assertThat(new int[] {tree.from(node), tree.to(node)}).containsExactly(from, to);
    assertThat(depth).isLessThanOrEqualTo(tree.height());
    for (int axis = 0; axis < d; axis++) {
      int column = axis;
      var range =
          IntStream.range(from, to).mapToDouble(i -> tree.rows[i * d + column]).summaryStatistics();
      assertThat(tree.boxes[tree.box(node) + axis]).isEqualTo(range.getMin());
      assertThat(tree.boxes[tree.box(node) + d + axis]).isEqualTo(range.getMax());
    }
    if (BucketTree.isLeaf(node)) {
      assertThat(to - from)
          .isBetween(1, d <= 3 ? BucketTree.MIDPOINT_LEAF : BucketTree.MEDIAN_LEAF);
      return;
    }
    int middle = tree.to(tree.left(node));
    assertThat(tree.sibling(tree.left(node))).isEqualTo(tree.right(node));
    assertThat(tree.parent(tree.right(node))).isEqualTo(node);
    check(tree, tree.left(node), from, middle, depth + 1);
    check(tree, tree.right(node), middle, to, depth + 1);
  }
}
