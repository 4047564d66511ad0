package allknn.tuned.internal.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shapes of all kernels. Load it only if {@link Kernels#VECTOR} is true.
 *
 * <p>No kernel passes a vector to or from a method, as it would be boxed unless the call were
 * inlined. Keys are compared as ints, since float min and max must look for NaN and are slower.
 */
public final class Species {
  private static final VectorShape SHAPE = VectorShape.forBitSize(Kernels.LANES * Float.SIZE);

  public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_128.withShape(SHAPE);
  public static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(SHAPE);

  private Species() {}
}
