package allknn.tuned.internal.tree;

/** One thread's way to find the rows of a tree's own points, and write them in input order. */
public interface LeafSearch {
  /** Writes the rows of the points in leaves [from, to), and returns the distance evaluations. */
  long search(int from, int to);
}
