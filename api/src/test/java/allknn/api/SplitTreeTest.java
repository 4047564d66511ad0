package allknn.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplitTreeTest {
  private static final PointSet POINTS = PointSet.ofRowMajor(new double[] {5, 4, 3, 2, 1, 0}, 1);
  private static final int[] RISING = {5, 4, 3, 2, 1, 0};

  @Test
  void numbersLeavesByPositionAndInnerNodesInPreOrder() {
    SplitTree tree = treeOf(4, 6, 1, 3, 0, 6, 2, 3, 0, 3);

    assertThat(tree.root()).isEqualTo(6);
    assertThat(children(tree, 6)).containsExactly(7, 3, 9);
    assertThat(children(tree, 7)).containsExactly(0, 8);
    assertThat(children(tree, 8)).containsExactly(1, 2);
    assertThat(children(tree, 9)).containsExactly(4, 5);
    assertThat(children(tree, 3)).isEmpty();
    assertThat(tree).hasToString("SplitTree[points=6, nodes=10, depth=3]");
    assertThat(List.of(tree.start(8), tree.end(8), tree.index(1))).containsExactly(1, 3, 4);
    assertThat(List.of(tree.low(8, 0), tree.high(8, 0), tree.low(3, 0), tree.high(6, 0)))
        .containsExactly(1.0, 2.0, 3.0, 5.0);
  }

  @Test
  void refusesRangesThatMakeNoTree() {
    assertRefused("no root", 0, 3, 3, 6);
    assertRefused("positions [0, 3) and positions [2, 5)", 0, 6, 0, 3, 2, 5);
    assertRefused("positions [0, 4) and positions [3, 5)", 0, 6, 0, 4, 1, 3, 3, 5);
    assertRefused("positions [0, 3) and positions [0, 3)", 0, 6, 0, 3, 0, 3);
    assertRefused("cannot hold positions [2, 2)", 2, 2);
    assertRefused("cannot hold positions [0, 7)", 0, 7);
    assertRefused("at most 5 inner nodes", 0, 6, 0, 5, 0, 4, 0, 3, 0, 2, 1, 3);
  }

  @Test
  void refusesABallThatIsNoneOrIsAskedForTooSoon() {
    assertThatIllegalArgumentException().isThrownBy(() -> Ball.of(new double[] {0}, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> Ball.of(new double[] {Double.NaN}, 1));
    BallEstimator copiesTheRoot =
        new BallEstimator() {
          @Override
          public Ball enclose(SplitTree tree, int node, Balls below, Run run) {
            return below.get(tree.root());
          }

          @Override
          public String description() {
            return "asks for a ball above its node";
          }
        };
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Balls.of(treeOf(0, 6, 0, 3), copiesTheRoot, Run.create(1)))
        .withMessageContaining("node 6 has no ball yet");
  }

  @Test
  void aMissingBallIsBlamedOnItsEstimator() {
    BallEstimator stub =
        new BallEstimator() {
          @Override
          public Ball enclose(SplitTree tree, int node, Balls below, Run run) {
            return null;
          }

          @Override
          public String description() {
            return "is not written yet";
          }
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> Balls.of(treeOf(0, 6), stub, Run.create(1)))
        .withMessage(stub.getClass().getName() + " returned no ball");
  }

  private static void assertRefused(String message, int... ranges) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> treeOf(ranges))
        .withMessageContaining(message);
  }

  private static SplitTree treeOf(int... ranges) {
    SplitTree.Builder builder = SplitTree.builder(POINTS, Run.create(1));
    for (int i = 0; i < ranges.length; i += 2) {
      builder.addNode(ranges[i], ranges[i + 1]);
    }
    return builder.build(RISING);
  }

  private static int[] children(SplitTree tree, int node) {
    return IntStream.range(0, tree.childCount(node)).map(rank -> tree.child(node, rank)).toArray();
  }
}
