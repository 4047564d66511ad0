package allknn.tuned.internal.blocked.columns;

import static org.assertj.core.api.Assertions.assertThat;

import allknn.api.Metric;
import allknn.api.PointSet;
import allknn.api.Run;
import allknn.api.internal.Keys;
import allknn.api.internal.prepare.PreparedPoints;
import allknn.tuned.FloatTrap;
import allknn.tuned.Mixtures;
import allknn.tuned.internal.tree.BucketTree;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the frame's bounds against every pair, and not only against those that decide a row. */
class FloatFrameTest {
  private static final int SIZE = 96;

  static Stream<PointSet> traps() {
    Random random = new Random(0);
    return Stream.concat(
        Arrays.stream(FloatTrap.values())
            .flatMap(trap -> IntStream.of(4, 9).mapToObj(d -> trap.generate(SIZE, d, random))),
        IntStream.range(4, 24).mapToObj(d -> Mixtures.generate(SIZE, d, random)));
  }

  @ParameterizedTest
  @MethodSource("traps")
  void aKeyIsAtLeastItsLeafsAndAtMostItsLimit(PointSet points) {
    Run run = Run.create(1);
    BucketTree tree =
        BucketTree.build(PreparedPoints.of(points, Metric.EUCLIDEAN, run).points(), run);
    int d = tree.dimension;
    FloatFrame frame = new FloatFrame(tree);
    FloatBlock queries = new FloatBlock(tree, frame);
    FloatBlock leaf = new FloatBlock(tree, frame);
    int violations = 0;
    for (int node = 0; node < 2 * tree.leaves; node += 2) {
      frame.centre(SIZE - tree.to(node), SIZE);
      queries.load(0, SIZE);
      queries.measureFromBox(node);
      leaf.load(tree.from(node), tree.to(node));
      for (int query = 0; query < SIZE; query++) {
        leaf.measureFrom(queries, query);
        for (int i = 0; i < leaf.size; i++) {
          double key = Keys.between(tree.rows, query * d, tree.rows, (leaf.start + i) * d, d);
          violations += leaf.keys[i] <= frame.limit(key, frame.margin(query)) ? 0 : 1;
          violations += queries.keys[query] <= leaf.keys[i] ? 0 : 1;
        }
      }
    }
    assertThat(violations).isZero();
  }
}
