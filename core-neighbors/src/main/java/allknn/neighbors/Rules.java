package allknn.neighbors;

/**
 * The geometry in which Ma and Li's algorithm differs from Vaidya's. {@link Refinement} does the
 * rest. Bounds may be in any unit that grows with distance, and are rounded outward already.
 */
interface Rules {
  /** Returns the fewest points that an inner node must have not to be replaced by its leaves. */
  int smallestKeptNode();

  /** Returns an inner node's priority in the heap: the largest is split first. */
  double extent(int node);

  /** Bounds from above the distance between two points of one inner node. */
  double diameter(int node);

  /** Evaluates one distance between two nodes, for {@link #gap} and {@link #quality} to share. */
  double separation(int owner, int member);

  /** Returns a member's key in kNbr. It is never above the member's {@link #quality}. */
  double gap(double separation, int member);

  /**
   * Returns the largest gap of a member that may have a point within a threshold of the owner's.
   */
  double reach(int owner, double threshold);

  /** Bounds from above the distance from an owner's point to {@link #weight} of a member's. */
  double quality(double separation, int owner, int member);

  /** Returns how many of a member's points lie within its {@link #quality} for certain. */
  int weight(int member);
}
