package allknn.api;

/** Which pairs a symmetric graph joins. */
public enum Symmetry {
  /** Two points are joined if either is among the other's k nearest. */
  UNION,

  /** Two points are joined if each is among the other's k nearest. */
  MUTUAL
}
