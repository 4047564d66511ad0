package allknn.tuned.internal.blocked.lanes;

import static allknn.tuned.internal.simd.Kernels.LANES;
import static allknn.tuned.internal.tree.BucketTree.MEDIAN_LEAF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import allknn.tuned.internal.simd.Kernels;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaneBestTest {
  private static final int LEAVES = 60;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void keepsEachLanesLeastKeysLongAfterItsTicketsRunOut(int length) {
    assumeTrue(Kernels.VECTOR, "the scalar twin has no lanes");
    Random random = new Random(length);
    LaneBest best = new LaneBest(length);
    best.reset(length);
    // Whole numbers below 2^11 leave the ticket's bits clear.
    float[][] keys = new float[LANES][LEAVES * MEDIAN_LEAF];
    for (float[] lane : keys) {
      for (int position = 0; position < lane.length; position++) {
        lane[position] = 1 + random.nextInt(2000);
      }
    }

    for (int leaf = 0; leaf < LEAVES; leaf++) {
      for (int i = 0; i < MEDIAN_LEAF * LANES; i++) {
        best.leafKeys[i] = Float.floatToIntBits(keys[i % LANES][leaf * MEDIAN_LEAF + i / LANES]);
      }
      int some = random.nextInt(1 << MEDIAN_LEAF);
      best.insert(leaf * MEDIAN_LEAF, some);
      best.insert(leaf * MEDIAN_LEAF, ~some & ((1 << MEDIAN_LEAF) - 1));
    }

    for (int lane = 0; lane < LANES; lane++) {
      float[] own = keys[lane];
      List<Integer> least =
          IntStream.range(0, own.length).boxed().sorted(Comparator.comparing(i -> own[i])).toList();
      for (int rank = 0; rank < length; rank++) {
        int entry = best.entries[rank * LANES + lane];
        assertThat(best.leastKey(entry)).isEqualTo(own[least.get(rank)]);
        assertThat(own[best.position(entry)]).isEqualTo(own[least.get(rank)]);
      }
      assertThat(Float.intBitsToFloat(best.bounds[lane])).isEqualTo(own[least.get(length - 1)]);
    }
  }
}
