package allknn.tuned.internal;

import static allknn.tuned.internal.BucketTree.LEAF;
import static allknn.tuned.internal.Kernels.LANES;
import static allknn.tuned.internal.Species.FLOATS;
import static allknn.tuned.internal.Species.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Measures boxes and leaves from a group of queries, one to a lane. {@link FloatLeaves#ceiling}
 * bounds the error of exactly this arithmetic. One thread owns it.
 *
 * <p>No vector is passed to or returned from a method, as it would be boxed unless the call were
 * inlined. Keys are compared as ints, since float min and max must look for NaN and are slower.
 */
final class LaneKernel {
  private final BucketTree tree;
  private final double[] boxes;
  private final float[] offsets;
  private final double scale;
  private final int axes;
  private final LaneBest best;

  /** The queries' offsets from their leaf's corner, axis after axis. */
  private final float[] queries;

  private final float[] shifted;
  private final int[] leafKeys = new int[LEAF * LANES];
  private int corner;

  LaneKernel(BucketTree tree, FloatLeaves leaves, LaneBest best) {
    this.tree = tree;
    this.best = best;
    boxes = tree.boxes;
    offsets = leaves.offsets;
    scale = leaves.scale;
    axes = tree.boxAxes;
    queries = new float[axes * LANES];
    shifted = new float[axes * LANES];
  }

  /** Loads {@code count} queries from a position on. Spare lanes repeat the first. */
  void load(int first, int count) {
    int leaf = first / LEAF;
    corner = tree.box(2 * leaf);
    for (int axis = 0; axis < axes; axis++) {
      int from = (leaf * axes + axis) * LEAF + first % LEAF;
      FloatVector.fromArray(FLOATS, offsets, from).intoArray(queries, axis * LANES);
      for (int lane = count; lane < LANES; lane++) {
        queries[axis * LANES + lane] = offsets[from];
      }
    }
  }

  /** Returns whether a node's box could hold a point that belongs on some lane's list. */
  boolean reaches(int node) {
    return axes == 3 ? reachesIn3(tree.box(node)) : reachesInMany(tree.box(node));
  }

  /** Offers every point of a leaf to every lane. */
  void scan(int leaf) {
    int count = axes == 3 ? siftIn3(leaf) : siftInMany(leaf);
    if (count > 0) {
      best.insertWaiting(count);
    }
  }

  /** Returns a face's offset from the queries' corner. */
  private float face(int at, int axis) {
    return (float) ((boxes[at] - boxes[corner + axis]) * scale);
  }

  private boolean reachesIn3(int box) {
    IntVector zero = IntVector.zero(INTS);
    FloatVector x = FloatVector.fromArray(FLOATS, queries, 0);
    FloatVector y = FloatVector.fromArray(FLOATS, queries, LANES);
    FloatVector z = FloatVector.fromArray(FLOATS, queries, 2 * LANES);
    IntVector belowX = FloatVector.broadcast(FLOATS, face(box, 0)).sub(x).reinterpretAsInts();
    IntVector belowY = FloatVector.broadcast(FLOATS, face(box + 1, 1)).sub(y).reinterpretAsInts();
    IntVector belowZ = FloatVector.broadcast(FLOATS, face(box + 2, 2)).sub(z).reinterpretAsInts();
    x = x.sub(face(box + 3, 0)).reinterpretAsInts().max(belowX).max(zero).reinterpretAsFloats();
    y = y.sub(face(box + 4, 1)).reinterpretAsInts().max(belowY).max(zero).reinterpretAsFloats();
    z = z.sub(face(box + 5, 2)).reinterpretAsInts().max(belowZ).max(zero).reinterpretAsFloats();
    IntVector keys = z.fma(z, y.fma(y, x.mul(x))).reinterpretAsInts();
    return keys.lt(IntVector.fromArray(INTS, best.bounds, 0)).anyTrue();
  }

  private boolean reachesInMany(int box) {
    IntVector zero = IntVector.zero(INTS);
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int axis = 0; axis < axes; axis++) {
      FloatVector query = FloatVector.fromArray(FLOATS, queries, axis * LANES);
      IntVector below =
          FloatVector.broadcast(FLOATS, face(box + axis, axis)).sub(query).reinterpretAsInts();
      IntVector above = query.sub(face(box + axes + axis, axis)).reinterpretAsInts();
      FloatVector gap = below.max(above).max(zero).reinterpretAsFloats();
      sum = gap.fma(gap, sum);
    }
    IntVector worst = IntVector.fromArray(INTS, best.bounds, 0);
    return sum.reinterpretAsInts().lt(worst).anyTrue();
  }

  /** Makes the leaf's points that some lane wants wait for insertion, and returns their number. */
  private int siftIn3(int leaf) {
    int box = tree.box(2 * leaf);
    FloatVector x = FloatVector.fromArray(FLOATS, queries, 0).sub(face(box, 0));
    FloatVector y = FloatVector.fromArray(FLOATS, queries, LANES).sub(face(box + 1, 1));
    FloatVector z = FloatVector.fromArray(FLOATS, queries, 2 * LANES).sub(face(box + 2, 2));
    IntVector worst = IntVector.fromArray(INTS, best.bounds, 0);
    int from = leaf * 3 * LEAF;
    int count = 0;
    for (int slot = 0; slot < LEAF; slot++) {
      FloatVector dx = x.sub(offsets[from + slot]);
      FloatVector dy = y.sub(offsets[from + LEAF + slot]);
      FloatVector dz = z.sub(offsets[from + 2 * LEAF + slot]);
      IntVector keys = dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts();
      keys.intoArray(best.waiting, count * LANES);
      best.positions[best.firstTicket + count] = leaf * LEAF + slot;
      count += -keys.lt(worst).trueCount() >>> 31;
    }
    return count;
  }

  private int siftInMany(int leaf) {
    int box = tree.box(2 * leaf);
    for (int axis = 0; axis < axes; axis++) {
      FloatVector.fromArray(FLOATS, queries, axis * LANES)
          .sub(face(box + axis, axis))
          .intoArray(shifted, axis * LANES);
    }
    int count = 0;
    for (int slot = 0; slot < LEAF; slot += 8) {
      if (measureEight(leaf * axes * LEAF + slot)) {
        count = siftEight(leaf * LEAF + slot, count);
      }
    }
    return count;
  }

  /** Puts eight points' keys in {@link #leafKeys}, unless no lane wants any of them. */
  private boolean measureEight(int from) {
    FloatVector s0 = FloatVector.zero(FLOATS);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    FloatVector s4 = s0;
    FloatVector s5 = s0;
    FloatVector s6 = s0;
    FloatVector s7 = s0;
    for (int axis = 0; axis < axes; axis++) {
      FloatVector query = FloatVector.fromArray(FLOATS, shifted, axis * LANES);
      int at = from + axis * LEAF;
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
      return false;
    }
    k0.intoArray(leafKeys, 0);
    k1.intoArray(leafKeys, LANES);
    k2.intoArray(leafKeys, 2 * LANES);
    k3.intoArray(leafKeys, 3 * LANES);
    k4.intoArray(leafKeys, 4 * LANES);
    k5.intoArray(leafKeys, 5 * LANES);
    k6.intoArray(leafKeys, 6 * LANES);
    k7.intoArray(leafKeys, 7 * LANES);
    return true;
  }

  private int siftEight(int firstPosition, int count) {
    IntVector worst = IntVector.fromArray(INTS, best.bounds, 0);
    for (int i = 0; i < 8; i++) {
      IntVector keys = IntVector.fromArray(INTS, leafKeys, i * LANES);
      keys.intoArray(best.waiting, count * LANES);
      best.positions[best.firstTicket + count] = firstPosition + i;
      count += -keys.lt(worst).trueCount() >>> 31;
    }
    return count;
  }
}
