package allknn.rst;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.SplitTree;
import allknn.api.TreeBuilder;
import allknn.testkit.Family;
import allknn.testkit.TreeBuilderContract;
import org.junit.jupiter.api.Test;

class CubeTreeTest extends TreeBuilderContract {
  @Override
  protected TreeBuilder create() {
    return new CubeTree();
  }

  @Test
  void aLatticeGivesAFullOctree() {
    SplitTree tree = create().build(Family.LATTICE.generate(512, 3, 0), Run.create(1));

    assertThat(tree.nodeCount()).isEqualTo(1 + 8 + 64 + 512);
    assertThat(tree.depth()).isEqualTo(3);
  }

  @Test
  void aShrunkCubeStaysInsideItsCell() {
    // The first three share the cell [0, 4] × [0, 4], whose plane y = 2 parts the first two. A cube
    // that rose from their lowest y, and so left the cell, would keep those two together.
    double[][] rows = {{0, 1.5}, {0, 2.5}, {4, 2.5}, {8, 0}, {8, 8}};
    SplitTree tree = create().build(PointSet.of(rows), Run.create(1));

    assertThat(tree.childCount(tree.child(tree.root(), 0))).isEqualTo(3);
  }

  @Test
  void emptyCellsCostNothing() {
    SplitTree tree = create().build(Family.UNIFORM.generate(200, 100, 1), Run.create(1));

    assertThat(tree.childCount(tree.root())).isEqualTo(200);
  }
}
