package allknn.rst;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.api.TreeBuilder;
import allknn.testkit.Family;
import allknn.testkit.TreeBuilderContract;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MedianTreeTest extends TreeBuilderContract {
  @Override
  protected TreeBuilder create() {
    return new MedianTree();
  }

  @Test
  void halvesEachNodeByAPlane() {
    SplitTree tree = create().build(Family.EXPONENTIAL.generate(1000, 2, 1), Run.create(1));

    assertThat(tree.depth()).isEqualTo(10);
    for (int node = tree.root(); node < tree.nodeCount(); node++) {
      int below = tree.child(node, 0);
      int above = tree.child(node, 1);
      assertThat(tree.size(below)).isEqualTo(tree.size(node) / 2);
      assertThat(IntStream.range(0, 2))
          .anyMatch(axis -> tree.high(below, axis) <= tree.low(above, axis));
    }
  }
}
