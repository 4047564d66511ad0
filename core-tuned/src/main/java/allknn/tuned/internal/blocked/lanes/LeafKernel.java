package allknn.tuned.internal.blocked.lanes;

import static allknn.tuned.internal.simd.Kernels.LANES;
import static allknn.tuned.internal.simd.Species.FLOATS;
import static allknn.tuned.internal.simd.Species.INTS;
import static allknn.tuned.internal.tree.BucketTree.MEDIAN_LEAF;

import allknn.tuned.internal.tree.BucketTree;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Measures a leaf's points from a vector of queries, one query to a lane. {@link
 * FloatLeaves#keyLimit} bounds the error of exactly this arithmetic. One thread owns it.
 */
final class LeafKernel {
  private final BucketTree tree;
  private final FloatLeaves leaves;
  private final float[] freshOffsets;
  private final int axes;
  private final LaneQueries queries;
  private final LaneBest best;

  LeafKernel(BucketTree tree, FloatLeaves leaves, LaneQueries queries, LaneBest best) {
    this.tree = tree;
    this.queries = queries;
    this.best = best;
    this.leaves = leaves;
    freshOffsets = new float[leaves.stride];
    axes = tree.dimension;
  }

  /**
   * Puts the keys of a leaf's points in {@link LaneBest#leafKeys}, and returns a bit for each slot
   * that some lane wants. The other slots' keys may be stale.
   */
  int measure(int leaf) {
    return measure(leaves.offsets, leaf * leaves.stride, tree.box(2 * leaf));
  }

  /**
   * Does what {@link #measure} does, on offsets made afresh from the corner of the queries' leaf.
   */
  int measureFrom(int home, int leaf) {
    leaves.convert(leaf, tree.box(2 * home), freshOffsets, 0);
    return measure(freshOffsets, 0, tree.box(2 * home));
  }

  private int measure(float[] offsets, int from, int box) {
    queries.moveTo(box);
    return measureEight(offsets, from, 0) | measureEight(offsets, from + 8, 8) << 8;
  }

  private int measureEight(float[] offsets, int from, int firstSlot) {
    FloatVector s0 = FloatVector.zero(FLOATS);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    FloatVector s4 = s0;
    FloatVector s5 = s0;
    FloatVector s6 = s0;
    FloatVector s7 = s0;
    for (int axis = 0; axis < axes; axis++) {
      FloatVector query = FloatVector.fromArray(FLOATS, queries.moved, axis * LANES);
      int at = from + axis * MEDIAN_LEAF;
      FloatVector difference = query.sub(offsets[at]);
      s0 = difference.fma(difference, s0);
      difference = query.sub(offsets[at + 1]);
      s1 = difference.fma(difference, s1);
      difference = query.sub(offsets[at + 2]);
      s2 = difference.fma(difference, s2);
      difference = query.sub(offsets[at + 3]);
      s3 = difference.fma(difference, s3);
      difference = query.sub(offsets[at + 4]);
      s4 = difference.fma(difference, s4);
      difference = query.sub(offsets[at + 5]);
      s5 = difference.fma(difference, s5);
      difference = query.sub(offsets[at + 6]);
      s6 = difference.fma(difference, s6);
      difference = query.sub(offsets[at + 7]);
      s7 = difference.fma(difference, s7);
    }
    IntVector k0 = s0.reinterpretAsInts();
    IntVector k1 = s1.reinterpretAsInts();
    IntVector k2 = s2.reinterpretAsInts();
    IntVector k3 = s3.reinterpretAsInts();
    IntVector k4 = s4.reinterpretAsInts();
    IntVector k5 = s5.reinterpretAsInts();
    IntVector k6 = s6.reinterpretAsInts();
    IntVector k7 = s7.reinterpretAsInts();
    IntVector least = k0.min(k1).min(k2.min(k3)).min(k4.min(k5).min(k6.min(k7)));
    if (!least.lt(IntVector.fromArray(INTS, best.bounds, 0)).anyTrue()) {
      return 0;
    }
    int[] out = best.leafKeys;
    int to = firstSlot * LANES;
    k0.intoArray(out, to);
    k1.intoArray(out, to + LANES);
    k2.intoArray(out, to + 2 * LANES);
    k3.intoArray(out, to + 3 * LANES);
    k4.intoArray(out, to + 4 * LANES);
    k5.intoArray(out, to + 5 * LANES);
    k6.intoArray(out, to + 6 * LANES);
    k7.intoArray(out, to + 7 * LANES);
    return wantedOfEight(to);
  }

  private int wantedOfEight(int from) {
    IntVector bounds = IntVector.fromArray(INTS, best.bounds, 0);
    IntVector wanted = IntVector.zero(INTS);
    for (int slot = 7; slot >= 0; slot--) {
      IntVector keys = IntVector.fromArray(INTS, best.leafKeys, from + slot * LANES);
      wanted = wanted.add(wanted).add(keys.sub(bounds).lanewise(VectorOperators.LSHR, 31));
    }
    return wanted.reduceLanes(VectorOperators.OR);
  }
}
