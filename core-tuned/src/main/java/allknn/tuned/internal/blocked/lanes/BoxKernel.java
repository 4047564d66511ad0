package allknn.tuned.internal.blocked.lanes;

import static allknn.tuned.internal.blocked.lanes.WideTree.FAN;
import static allknn.tuned.internal.simd.Kernels.LANES;
import static allknn.tuned.internal.simd.Species.FLOATS;
import static allknn.tuned.internal.simd.Species.INTS;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Measures a vector of queries against a branch's children, one child to a lane. One thread owns
 * it.
 *
 * <p>A child's <em>priority</em> is the least, over the queries, of its box's key less the query's
 * bound, both taken as ints, with the child's number in the lowest bits. It is negative if some
 * query reaches the box, lower for nearer boxes, and can only rise as the bounds tighten.
 */
final class BoxKernel {
  private static final int[] CHILD_NUMBERS = IntStream.range(0, FAN).toArray();

  private final WideTree wide;
  private final float[] faces;
  private final int axes;
  private final LaneQueries queries;
  private final int[] bounds;

  /** For one vector of children, the least of key less bound over the queries so far. */
  private final int[] excesses = new int[LANES];

  BoxKernel(WideTree wide, LaneQueries queries, LaneBest best) {
    this.wide = wide;
    this.queries = queries;
    faces = wide.faces;
    axes = queries.axes;
    bounds = best.bounds;
  }

  /** Returns the lowest of the 16 priorities from an offset on. */
  static int lowest(int[] priorities, int at) {
    IntVector least = IntVector.fromArray(INTS, priorities, at);
    for (int child = LANES; child < FAN; child += LANES) {
      least = least.min(IntVector.fromArray(INTS, priorities, at + child));
    }
    return least.reduceLanes(VectorOperators.MIN);
  }

  /** Raises the 16 priorities from an offset on to what the present bounds make them. */
  void raise(int branch, int[] priorities, int at) {
    queries.moveTo(wide.box(branch));
    int from = wide.facesOf(branch);
    for (int child = 0; child < FAN; child += LANES) {
      IntVector.broadcast(INTS, Integer.MAX_VALUE).intoArray(excesses, 0);
      for (int query = 0; query < LANES; query += 4) {
        measureFour(from + child, query);
      }
      IntVector.fromArray(INTS, excesses, 0)
          .and(-FAN)
          .or(IntVector.fromArray(INTS, CHILD_NUMBERS, child))
          .max(IntVector.fromArray(INTS, priorities, at + child))
          .intoArray(priorities, at + child);
    }
  }

  // Faces are not negative, so a query is clamped between them by comparing bits as ints.
  private void measureFour(int from, int query) {
    float[] moved = queries.moved;
    FloatVector s0 = FloatVector.zero(FLOATS);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    for (int axis = 0; axis < axes; axis++) {
      int face = from + axis * 2 * FAN;
      IntVector low = FloatVector.fromArray(FLOATS, faces, face).reinterpretAsInts();
      IntVector high = FloatVector.fromArray(FLOATS, faces, face + FAN).reinterpretAsInts();
      FloatVector x = FloatVector.broadcast(FLOATS, moved[axis * LANES + query]);
      x = x.sub(x.reinterpretAsInts().max(low).min(high).reinterpretAsFloats());
      s0 = x.fma(x, s0);
      x = FloatVector.broadcast(FLOATS, moved[axis * LANES + query + 1]);
      x = x.sub(x.reinterpretAsInts().max(low).min(high).reinterpretAsFloats());
      s1 = x.fma(x, s1);
      x = FloatVector.broadcast(FLOATS, moved[axis * LANES + query + 2]);
      x = x.sub(x.reinterpretAsInts().max(low).min(high).reinterpretAsFloats());
      s2 = x.fma(x, s2);
      x = FloatVector.broadcast(FLOATS, moved[axis * LANES + query + 3]);
      x = x.sub(x.reinterpretAsInts().max(low).min(high).reinterpretAsFloats());
      s3 = x.fma(x, s3);
    }
    IntVector.fromArray(INTS, excesses, 0)
        .min(s0.reinterpretAsInts().sub(bounds[query]))
        .min(s1.reinterpretAsInts().sub(bounds[query + 1]))
        .min(s2.reinterpretAsInts().sub(bounds[query + 2]))
        .min(s3.reinterpretAsInts().sub(bounds[query + 3]))
        .intoArray(excesses, 0);
  }
}
