package allknn.api;

/** The tree slot: splits points recursively, until each leaf has one. */
public interface TreeBuilder extends Part {
  /**
   * Builds a tree with {@link SplitTree#builder}. Any tree gives the exact graph; one whose nodes
   * are compact gives it sooner.
   *
   * @param points distinct and scaled, as {@link KnnAlgorithm#search} receives them
   * @param run takes the count {@link RunStats#TREE_POINTS_TOUCHED}
   */
  SplitTree build(PointSet points, Run run);
}
