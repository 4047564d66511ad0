package allknn.api.internal;

/** Measures any two points of one set in one metric, with the bits that a graph would hold. */
@FunctionalInterface
public interface PairDistance {
  /** Returns the distance between the points of these indices. */
  double between(int a, int b);
}
