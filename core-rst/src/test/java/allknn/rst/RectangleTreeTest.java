package allknn.rst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.api.TreeBuilder;
import allknn.testkit.Family;
import allknn.testkit.TreeBuilderContract;
import org.junit.jupiter.api.Test;

class RectangleTreeTest extends TreeBuilderContract {
  @Override
  protected TreeBuilder create() {
    return new RectangleTree();
  }

  @Test
  void cutsEachNodeAcrossTheMiddleOfItsLongestSide() {
    SplitTree tree = create().build(Family.PLUMMER.generate(500, 3, 1), Run.create(1));

    assertThat(tree.nodeCount()).isEqualTo(2 * 500 - 1);
    for (int node = tree.root(); node < tree.nodeCount(); node++) {
      int longest = 0;
      for (int axis = 1; axis < 3; axis++) {
        longest = side(tree, node, axis) > side(tree, node, longest) ? axis : longest;
      }
      assertThat((tree.low(node, longest) + tree.high(node, longest)) / 2)
          .isBetween(
              tree.high(tree.child(node, 0), longest), tree.low(tree.child(node, 1), longest));
    }
  }

  @Test
  void partsAdjacentDoublesWhoseMidpointRoundsUp() {
    double low = Math.nextUp(1.0);
    double high = Math.nextUp(low);
    PointSet points = PointSet.ofRowMajor(new double[] {high, low}, 1);

    assertThat((low + high) / 2).isEqualTo(high);
    assertThat(create().build(points, Run.create(1)).index(0)).isEqualTo(1);
  }

  @Test
  void refusesDuplicatesInsteadOfSplittingThemForever() {
    PointSet points = PointSet.ofRowMajor(new double[] {2, 2, 9}, 1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> create().build(points, Run.create(1)))
        .withMessageContaining("distinct");
  }

  private static double side(SplitTree tree, int node, int axis) {
    return tree.high(node, axis) - tree.low(node, axis);
  }
}
