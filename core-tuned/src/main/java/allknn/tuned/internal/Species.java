package allknn.tuned.internal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shapes of all kernels. Load it only if {@link Kernels#VECTOR} is true. */
final class Species {
  private static final VectorShape SHAPE = VectorShape.forBitSize(Kernels.LANES * Float.SIZE);

  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_128.withShape(SHAPE);
  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(SHAPE);

  private Species() {}
}
